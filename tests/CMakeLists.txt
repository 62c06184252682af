find_package(GTest REQUIRED)
include(GoogleTest)

set(SWARMTSP_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Holds instances/ with TSPLIB; tests that need it skip without it")

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX /faulty_runtime.cpp$)
list(APPEND test_sources ${PROJECT_SOURCE_DIR}/examples/iteration_best.cpp)
if(SWARMTSP_HAS_CUDA)
  list(APPEND test_sources ${CMAKE_CURRENT_SOURCE_DIR}/cuda/curand_test.cu)
  add_library(faulty_runtime MODULE cuda/faulty_runtime.cpp)
  target_compile_features(faulty_runtime PRIVATE cxx_std_20)
  target_link_libraries(faulty_runtime PRIVATE ${CMAKE_DL_LIBS})
endif()
add_executable(swarmtsp_tests ${test_sources})
target_include_directories(swarmtsp_tests PRIVATE .)
target_link_libraries(swarmtsp_tests PRIVATE
  swarmtsp swarmtsp_internal hwy::hwy ZLIB::ZLIB GTest::gmock_main util)
# These build sooner, above all with a sanitizer.
set(optimisation -O1)
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  set(optimisation -O0)
endif()
target_compile_options(swarmtsp_tests PRIVATE $<$<COMPILE_LANGUAGE:CXX>:${optimisation}>)
target_compile_definitions(swarmtsp_tests PRIVATE
  SWARMTSP_SHARED_DIR="${SWARMTSP_SHARED_DIR}"
  SWARMTSP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  SWARMTSP_PROGRAM="$<TARGET_FILE:swarmtsp_cli>")
add_dependencies(swarmtsp_tests swarmtsp_cli)
compile_by_folder(swarmtsp_tests)

add_library(swarmtsp_headers OBJECT)
target_include_directories(swarmtsp_headers PRIVATE ${PROJECT_BINARY_DIR}/host/generated)
target_link_libraries(swarmtsp_headers PRIVATE
  swarmtsp swarmtsp_internal hwy::hwy)
include_all_headers(swarmtsp_headers all_headers.cpp
  ${PROJECT_SOURCE_DIR}/include/*.hpp ${PROJECT_SOURCE_DIR}/host/*.hpp)
if(SWARMTSP_HAS_CUDA)
  include_all_headers(swarmtsp_headers all_cuda_headers.cu ${PROJECT_SOURCE_DIR}/cuda/*.cuh)
  set_target_properties(swarmtsp_headers PROPERTIES CUDA_ARCHITECTURES 75-virtual CUDA_STANDARD 20)
endif()

set(timeout 300)
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  set(timeout 3000)
endif()
# A test that needs a GPU has "cuda" in its name, in lower case.
gtest_discover_tests(swarmtsp_tests TEST_FILTER "-*cuda*" NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60
                     PROPERTIES TIMEOUT ${timeout})
gtest_discover_tests(swarmtsp_tests TEST_FILTER "*cuda*" NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60
                     PROPERTIES TIMEOUT 900 LABELS cuda)

add_test(NAME Examples.SolveFile
         COMMAND solve_file ${PROJECT_SOURCE_DIR}/instances/clustered500.tsp example.tour)
set_tests_properties(Examples.SolveFile PROPERTIES PASS_REGULAR_EXPRESSION "^[0-9]+ on cpu\n$")
add_test(NAME Examples.WatchAndStop COMMAND watch_and_stop)
set_tests_properties(Examples.WatchAndStop PROPERTIES
                     PASS_REGULAR_EXPRESSION "stopped by request at length 6\\.28")

# Debian's selenium is installed for the system's Python.
find_program(SWARMTSP_PYTHON python3 HINTS /usr/bin)
if(SWARMTSP_PYTHON)
  add_test(NAME Report.InABrowser
           COMMAND ${SWARMTSP_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/report/page_in_browser.py $<TARGET_FILE:swarmtsp_cli>)
  set_tests_properties(Report.InABrowser PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
endif()

if(SWARMTSP_PYTHON_MODULE)
  file(GLOB python_tests CONFIGURE_DEPENDS python/test_*.py)
  foreach(file IN LISTS python_tests)
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME Pytest.${name}
             COMMAND ${Python_EXECUTABLE} -B -m pytest -q -rs -p no:cacheprovider ${file})
    set_tests_properties(Pytest.${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "PYTHONPATH=${PROJECT_BINARY_DIR}/python;SWARMTSP_BUILD=${PROJECT_BINARY_DIR};SWARMTSP_SHARED=${SWARMTSP_SHARED_DIR}")
    if(name MATCHES cuda)
      set_tests_properties(Pytest.${name} PROPERTIES LABELS cuda COST 100) # the longest, so it starts first
    endif()
  endforeach()
endif()
