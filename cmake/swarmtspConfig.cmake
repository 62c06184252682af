include(CMakeFindDependencyMacro)
foreach(package Threads fmt hwy TBB ZLIB)
  find_dependency(${package})
endforeach()

include(${CMAKE_CURRENT_LIST_DIR}/swarmtspTargets.cmake)
