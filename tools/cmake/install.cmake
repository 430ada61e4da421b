# What `cmake --install` puts in place, and the Debian package that `cpack` makes of it.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS cnrg)

# The library is shared, so that its users need none of its dependencies' headers.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cnrg)
install(TARGETS cnrg_library EXPORT cnrg INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY engine/library/include/ TYPE INCLUDE)
install_nauty(cnrg_library ${CMAKE_INSTALL_LIBDIR} cnrg)
install(EXPORT cnrg NAMESPACE cnrg:: FILE cnrg-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(cnrg-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/cnrg-config-version.cmake DESTINATION ${package_folder})

# The bundle's bin/cnrg, where the system has the static libraries for it.
include(CheckLinkerFlag)
check_linker_flag(CXX -static CNRG_LINKS_STATICALLY)
if(CNRG_LINKS_STATICALLY AND CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CNRG_SANITIZE)
  add_executable(launcher tools/packaging/launcher.cpp)
  target_link_options(launcher PRIVATE -static)
endif()

# This component goes into the bundle too.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME shared_files)
add_custom_command(OUTPUT completion.bash COMMAND cnrg completion > completion.bash
  DEPENDS cnrg VERBATIM)
add_custom_target(completion ALL DEPENDS completion.bash)
install(FILES ${PROJECT_BINARY_DIR}/completion.bash RENAME cnrg
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

install(DIRECTORY experiments results/queries docs/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/cnrg
  PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
install(DIRECTORY configs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/cnrg/configs)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES NOTICE CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Unspecified)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cnrg developers" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
  "cnrg learns vertex replacement grammars from graphs, generates graphs from
them, scores those, and runs whole studies of this from one YAML file into one
SQLite file. This package has the program, the C++ library and its header.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The schema's STRICT tables need a newer SQLite than the linked symbols show.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libsqlite3-0 (>= 3.37)")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ca-certificates)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, graphviz, sqlite3")
include(CPack)
