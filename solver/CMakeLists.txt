twinpath_sources(sources .)
add_library(twinpath_solver STATIC ${sources})
twinpath_unity(twinpath_solver)
target_link_libraries(twinpath_solver PUBLIC twinpath_core PRIVATE Boost::headers)
target_precompile_headers(twinpath_solver PRIVATE ${standard_headers})
# No fused multiply-add, so that a seed gives the same design on every processor.
set(kernel_options -fopenmp-simd -ffp-contract=off -fno-trapping-math)
set_source_files_properties(support/slot_kernels.cpp support/window_kernels.cpp PROPERTIES
    COMPILE_OPTIONS "-O3;${kernel_options}" SKIP_PRECOMPILE_HEADERS ON)
# At -O3, GCC 12 fuses these files' loops over rows in pairs, and then cannot vectorise them.
set_source_files_properties(support/kernels.cpp support/path_kernels.cpp
    support/excess_kernels.cpp PROPERTIES
    COMPILE_OPTIONS "-O2;${kernel_options}" SKIP_PRECOMPILE_HEADERS ON)
