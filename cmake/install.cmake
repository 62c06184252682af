# The components are: command, manual, library, and in python/ the module. A wheel has the first and
# the last.
include(CMakePackageConfigHelpers)

set_target_properties(swarmtsp_cli PROPERTIES INSTALL_RPATH $ORIGIN/../${private_libraries})
install(TARGETS swarmtsp_cli DESTINATION bin COMPONENT command)
if(TARGET swarmtsp_mpi)
  set_target_properties(swarmtsp_mpi PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS swarmtsp_mpi DESTINATION ${private_libraries} COMPONENT command)
endif()

# What the command itself prints, so that it cannot fall behind the flags.
function(install_printed destination name)
  set(file ${PROJECT_BINARY_DIR}/printed/${name})
  add_custom_command(OUTPUT ${file} DEPENDS swarmtsp_cli
    COMMAND ${CMAKE_COMMAND} -E env SWARMTSP_ALONE=1 $<TARGET_FILE:swarmtsp_cli> ${ARGN} > ${file})
  target_sources(swarmtsp_manual PRIVATE ${file})
  install(FILES ${file} DESTINATION ${CMAKE_INSTALL_DATADIR}/${destination} COMPONENT manual)
endfunction()

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/printed)
add_custom_target(swarmtsp_manual ALL)
install_printed(man/man1 swarmtsp.1 manual)
install_printed(bash-completion/completions swarmtsp completion bash)
install_printed(zsh/vendor-completions _swarmtsp completion zsh)
install_printed(fish/vendor_completions.d swarmtsp.fish completion fish)
install(FILES README.md CHANGELOG.md LICENSE CITATION.cff CONTRIBUTING.md TYPE DOC COMPONENT manual)
install(DIRECTORY docs examples TYPE DOC COMPONENT manual PATTERN __pycache__ EXCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/swarmtsp)
install(TARGETS swarmtsp EXPORT swarmtspTargets COMPONENT library
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/swarmtsp TYPE INCLUDE COMPONENT library)
install(EXPORT swarmtspTargets NAMESPACE swarmtsp:: DESTINATION ${package_folder} COMPONENT library)
write_basic_package_version_file(swarmtspConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/swarmtspConfig.cmake swarmtspConfig.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/swarmtspConfig.cmake ${PROJECT_BINARY_DIR}/swarmtspConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT library)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The swarmtsp authors")
  set(CPACK_PACKAGE_DESCRIPTION "The command, its manual, and the C++ library with its headers.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # For programs that link the static library. The command's own needs are found from it.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libexpat1-dev, libfmt-dev, libhwy-dev, libminizip-dev, libtbb-dev, zlib1g-dev")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
  include(CPack)
endif()
