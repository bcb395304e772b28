include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# All that `cmake --install` needs, without the tests or the Python package.
add_custom_target(graphmatch_installed)
add_dependencies(graphmatch_installed graphmatch_command graphmatch_modules)
if(GRAPHMATCH_MINIZINC)
  add_dependencies(graphmatch_installed graphmatch_minizinc)
endif()

install(TARGETS graphmatch_command)
install(TARGETS graphmatch ${graphmatch_parts} EXPORT graphmatch_targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

# The headers directly in a folder are the library's whole interface. All others are in namespace graphmatch::internal.
foreach(folder IN LISTS graphmatch_layers)
  file(GLOB public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.hpp)
  install(FILES ${public_headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/graphmatch/${folder})
endforeach()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/graphmatch)
install(EXPORT graphmatch_targets NAMESPACE graphmatch:: FILE graphmatch-targets.cmake DESTINATION ${package_dir})
# A program written for one version works with every later one.
write_basic_package_version_file(graphmatch-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/graphmatch-config.cmake ${PROJECT_BINARY_DIR}/graphmatch-config-version.cmake
  DESTINATION ${package_dir})

# Made with the command, so that whatever builds the command leaves a tree that can be installed.
add_custom_command(TARGET graphmatch_command POST_BUILD
  COMMAND graphmatch_command manual > graphmatch.1
  COMMAND graphmatch_command completion > graphmatch.bash
  BYPRODUCTS graphmatch.1 graphmatch.bash)
install(FILES ${PROJECT_BINARY_DIR}/graphmatch.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/graphmatch.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME graphmatch)
install(FILES README.md CONTRIBUTING.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)
install(DIRECTORY instances/examples DESTINATION ${CMAKE_INSTALL_DOCDIR}/instances)
install(DIRECTORY bench/speed DESTINATION ${CMAKE_INSTALL_DOCDIR}/bench)

include(${CMAKE_CURRENT_LIST_DIR}/debian.cmake)
