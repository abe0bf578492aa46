find_package(CLI11 REQUIRED)

twinpath_sources(sources .)
add_executable(twinpath-cli ${sources})
target_link_libraries(twinpath-cli PRIVATE twinpath_solver twinpath_report CLI11::CLI11)
# Not -O0: the linker would take these files' copies of templates, such as std::sort, for all.
target_compile_options(twinpath-cli PRIVATE -Og)
twinpath_unity(twinpath-cli WHOLE)
