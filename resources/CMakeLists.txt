# The build tree mirrors an installation, so the programs find their data the same way in both.
file(GLOB examples CONFIGURE_DEPENDS examples/*)
foreach(example ${examples})
    cmake_path(GET example FILENAME name)
    configure_file(${example} ${PROJECT_BINARY_DIR}/share/twinpath/examples/${name} COPYONLY)
endforeach()
configure_file(land/outlines.txt ${PROJECT_BINARY_DIR}/share/twinpath/land/outlines.txt COPYONLY)
