# The programs find everything relative to themselves, so these folders are fixed and any prefix works.
install(TARGETS twinpath twinpath-cli DESTINATION bin)
install(TARGETS twinpath-engine DESTINATION libexec/twinpath)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/twinpath)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/twinpath)
install(FILES ${PROJECT_SOURCE_DIR}/docs/licences.md DESTINATION share/doc/twinpath RENAME copyright)

# Debian requires a changelog. The history is in git, so this has the one entry.
string(TIMESTAMP today "%a, %d %b %Y 00:00:00 +0000" UTC)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/changelog
     "twinpath (${PROJECT_VERSION}) unstable; urgency=medium\n\n"
     "  * Release ${PROJECT_VERSION}, which README.md describes.\n\n"
     " -- ${TWINPATH_CONTACT}  ${today}\n")
twinpath_install_gzipped(${CMAKE_CURRENT_BINARY_DIR}/changelog share/doc/twinpath)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME twinpath)
set(CPACK_PACKAGE_CONTACT ${TWINPATH_CONTACT})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Finds an active and a backup path for every circuit, which no single fault\ncuts together, on as few wavelengths as possible, and proves how close to\nthe optimum that is.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
include(CPack)
