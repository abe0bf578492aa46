# The build tree mirrors an installation, so the programs find their data the same way in both.
file(GLOB examples CONFIGURE_DEPENDS examples/*)
foreach(example ${examples})
    cmake_path(GET example FILENAME name)
    configure_file(${example} ${PROJECT_BINARY_DIR}/share/twinpath/examples/${name} COPYONLY)
endforeach()
configure_file(land/outlines.txt ${PROJECT_BINARY_DIR}/share/twinpath/land/outlines.txt COPYONLY)

install(DIRECTORY examples land DESTINATION share/twinpath)
install(FILES desktop/twinpath.desktop DESTINATION share/applications)
install(FILES desktop/twinpath.xml DESTINATION share/mime/packages)
install(FILES icons/twinpath.svg DESTINATION share/icons/hicolor/scalable/apps)
foreach(page twinpath.1 twinpath-cli.1)
    file(ARCHIVE_CREATE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/${page}.gz
         PATHS ${CMAKE_CURRENT_SOURCE_DIR}/man/${page} FORMAT raw COMPRESSION GZip COMPRESSION_LEVEL 9)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS man/${page})
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${page}.gz DESTINATION share/man/man1)
endforeach()
