find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.9 CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(swarmtsp_python NO_EXTRAS ${binding_sources})
target_link_libraries(swarmtsp_python PRIVATE swarmtsp swarmtsp_internal Threads::Threads)
target_compile_options(swarmtsp_python PRIVATE -O1) # builds sooner, and only passes calls on
compile_by_folder(swarmtsp_python)

# The build folder gets a package that can be imported, with the sources linked into it.
set(package ${CMAKE_CURRENT_BINARY_DIR}/swarmtsp)
set_target_properties(swarmtsp_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} INSTALL_RPATH $ORIGIN/${private_libraries})
file(GLOB package_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/swarmtsp swarmtsp/*.*)
file(MAKE_DIRECTORY ${package}/bin)
foreach(source IN LISTS package_sources)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/swarmtsp/${source} ${package}/${source} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/swarmtsp ${package}/bin/swarmtsp SYMBOLIC)

# Another module may have the same libraries in other versions.
target_link_options(swarmtsp_python PRIVATE LINKER:--exclude-libs,ALL)

install(TARGETS swarmtsp_python DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
