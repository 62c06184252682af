# A project of its own, against an installed swarmtsp.
cmake_minimum_required(VERSION 3.22)
project(shortest CXX)

find_package(swarmtsp 0.1 REQUIRED)
add_executable(shortest shortest.cpp)
target_link_libraries(shortest PRIVATE swarmtsp::swarmtsp)
