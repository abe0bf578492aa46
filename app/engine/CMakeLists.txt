pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)

# The only program that links CBC. It takes just the protocol's headers from the solver.
twinpath_sources(sources .)
add_executable(twinpath-engine ${sources})
twinpath_unity(twinpath-engine)
target_include_directories(twinpath-engine PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(twinpath-engine PRIVATE PkgConfig::CBC Threads::Threads)
add_dependencies(twinpath_solver twinpath-engine)
