if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "The fuzzers need Clang: use the preset fuzz")
endif()

# Only the folders that read and write, so that this builds in a minute. The linker drops their
# functions that would call the rest.
set(host ${PROJECT_SOURCE_DIR}/host)
file(GLOB_RECURSE reader_sources CONFIGURE_DEPENDS
     ${host}/instance/*.cpp ${host}/io/*.cpp ${host}/support/*.cpp)
add_library(swarmtsp_readers STATIC ${CMAKE_CURRENT_SOURCE_DIR}/checks.cpp ${reader_sources}
            ${host}/study/journal.cpp)
target_include_directories(swarmtsp_readers PUBLIC ${PROJECT_SOURCE_DIR}/include
                           ${PROJECT_BINARY_DIR}/host/generated)
target_compile_features(swarmtsp_readers PUBLIC cxx_std_20)
target_compile_options(swarmtsp_readers PUBLIC -fsanitize=fuzzer-no-link -ffunction-sections
                       -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/ignored.txt)
target_link_options(swarmtsp_readers INTERFACE -fsanitize=fuzzer -Wl,--gc-sections)
target_link_libraries(swarmtsp_readers PUBLIC
  swarmtsp_internal ${tbb_target} EXPAT::EXPAT xlsxwriter::xlsxwriter minizip::minizip ZLIB::ZLIB)
compile_by_folder(swarmtsp_readers)

add_custom_target(fuzzers)
file(GLOB readers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/*)
foreach(reader IN LISTS readers)
  if(NOT EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${reader}.cpp)
    set(reader any_format)
  endif()
  if(NOT TARGET fuzz_${reader})
    add_executable(fuzz_${reader} ${reader}.cpp)
    target_link_libraries(fuzz_${reader} PRIVATE swarmtsp_readers)
    add_dependencies(fuzzers fuzz_${reader})
  endif()
endforeach()
