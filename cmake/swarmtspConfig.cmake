include(CMakeFindDependencyMacro)
foreach(package @linked_packages@)
  find_dependency(${package})
endforeach()

include(${CMAKE_CURRENT_LIST_DIR}/swarmtspTargets.cmake)
