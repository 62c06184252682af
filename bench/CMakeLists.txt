find_package(benchmark REQUIRED)
add_executable(swarmtsp_bench steps.cpp)
target_link_libraries(swarmtsp_bench PRIVATE swarmtsp swarmtsp_internal benchmark::benchmark)
