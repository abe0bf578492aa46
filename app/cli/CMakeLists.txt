find_package(CLI11 REQUIRED)

twinpath_sources(sources .)
add_executable(twinpath-cli ${sources})
target_link_libraries(twinpath-cli PRIVATE twinpath_solver twinpath_report CLI11::CLI11)
# The commands only parse and print; optimising them would just lengthen the build.
target_compile_options(twinpath-cli PRIVATE -O0)
target_precompile_headers(twinpath-cli PRIVATE <CLI/CLI.hpp> <fmt/format.h>)
