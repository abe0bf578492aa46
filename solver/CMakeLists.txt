twinpath_sources(sources .)
add_library(twinpath_solver STATIC ${sources})
twinpath_unity(twinpath_solver)
target_link_libraries(twinpath_solver PUBLIC twinpath_core PRIVATE Boost::headers)
target_precompile_headers(twinpath_solver PRIVATE ${standard_headers})
# No fused multiply-add, so that a seed gives the same design on every processor.
set_source_files_properties(support/kernels.cpp support/slot_kernels.cpp
    support/window_kernels.cpp PROPERTIES
    COMPILE_OPTIONS "-O3;-fopenmp-simd;-ffp-contract=off;-fno-trapping-math" SKIP_PRECOMPILE_HEADERS ON)
