# Found by pattern, so that a new method is one file and one line in the registry.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER library_sources EXCLUDE REGEX "/host/cli/[^/]*$")
if(NOT SWARMTSP_HAS_CUDA)
  list(APPEND library_sources ${PROJECT_SOURCE_DIR}/cuda/absent.cpp)
endif()

add_library(swarmtsp STATIC ${library_sources})
add_library(swarmtsp::swarmtsp ALIAS swarmtsp)
target_include_directories(swarmtsp PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(swarmtsp PUBLIC cxx_std_20)
# So that it can go into a shared library. Hidden functions are still inlined there.
set_target_properties(swarmtsp PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden CUDA_VISIBILITY_PRESET hidden)
link_dependencies(swarmtsp fmt::fmt hwy::hwy ${tbb_target} EXPAT::EXPAT xlsxwriter::xlsxwriter
  minizip::minizip ZLIB::ZLIB Clp::Clp Threads::Threads)
target_link_libraries(swarmtsp PRIVATE ${CMAKE_DL_LIBS}
  "$<BUILD_INTERFACE:swarmtsp_internal;nanoflann::nanoflann>")
# One header differs between the builds with and without CUDA, so a switch compiles little.
file(CONFIGURE OUTPUT generated/build_config.hpp CONTENT 
     "#cmakedefine01 SWARMTSP_HAS_CUDA\n#define SWARMTSP_VERSION \"@PROJECT_VERSION@\"\n")
target_include_directories(swarmtsp PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
compile_by_folder(swarmtsp)
file(GLOB_RECURSE fingerprinted CONFIGURE_DEPENDS *pp ../cuda/*.cu ../cuda/*.cuh)
set(fingerprint ${CMAKE_CURRENT_BINARY_DIR}/generated/fingerprint.cpp)
add_custom_command(OUTPUT ${fingerprint}
  DEPENDS ${fingerprinted} ../cmake/clp.cmake ../cmake/fingerprint.cmake
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${fingerprint}
          -P ${PROJECT_SOURCE_DIR}/cmake/fingerprint.cmake
  VERBATIM)
target_sources(swarmtsp PRIVATE ${fingerprint})
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  set_source_files_properties(support/thread_pool.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread)
endif()

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(swarmtsp_cli ${cli_sources})
set_target_properties(swarmtsp_cli PROPERTIES OUTPUT_NAME swarmtsp)
target_link_libraries(swarmtsp_cli PRIVATE swarmtsp swarmtsp_internal Threads::Threads ${CMAKE_DL_LIBS})
# Only the header: Debian's target would add ICU, which every start would then have to load.
target_include_directories(swarmtsp_cli SYSTEM PRIVATE
  $<TARGET_PROPERTY:cxxopts::cxxopts,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(swarmtsp_cli PRIVATE
  CXXOPTS_NO_REGEX SWARMTSP_PRIVATE_LIBRARIES="../${private_libraries}")
target_compile_options(swarmtsp_cli PRIVATE -O1) # builds sooner, and runs once
compile_by_folder(swarmtsp_cli)
