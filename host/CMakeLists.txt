# Found by pattern, so that a new method is one file and one line in the registry.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     backend/*.cpp instance/*.cpp io/*.cpp methods/*.cpp run/*.cpp)
if(SWARMTSP_HAS_CUDA)
  list(FILTER library_sources EXCLUDE REGEX "/no_cuda\\.cpp$")
endif()

add_library(swarmtsp STATIC ${library_sources})
add_library(swarmtsp::swarmtsp ALIAS swarmtsp)
target_include_directories(swarmtsp PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_compile_features(swarmtsp PUBLIC cxx_std_20)
target_link_libraries(swarmtsp PRIVATE
  swarmtsp_internal hwy::hwy TBB::tbb nanoflann::nanoflann nlohmann_json::nlohmann_json)
# JSON is most of their compile time, and they run once.
set_source_files_properties(io/report.cpp io/algorithm_report.cpp cli/command.cpp PROPERTIES
  COMPILE_OPTIONS -O1)
set_source_files_properties(run/solve.cpp PROPERTIES
  COMPILE_DEFINITIONS SWARMTSP_VERSION="${PROJECT_VERSION}")

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(swarmtsp_cli ${cli_sources})
set_target_properties(swarmtsp_cli PROPERTIES OUTPUT_NAME swarmtsp)
target_link_libraries(swarmtsp_cli PRIVATE swarmtsp swarmtsp_internal Threads::Threads)
# Only the header: Debian's target would add ICU, which every start would then have to load.
target_include_directories(swarmtsp_cli SYSTEM PRIVATE
  $<TARGET_PROPERTY:cxxopts::cxxopts,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(swarmtsp_cli PRIVATE CXXOPTS_NO_REGEX)
