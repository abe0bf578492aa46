twinpath_sources(sources .)
add_library(twinpath_solver STATIC ${sources})
twinpath_unity(twinpath_solver)
target_link_libraries(twinpath_solver PUBLIC twinpath_core PRIVATE Boost::filesystem)
# No fused multiply-add, so that a seed gives the same design on every processor.
set_source_files_properties(model/kernels.cpp PROPERTIES
    COMPILE_OPTIONS "-O3;-fopenmp-simd;-ffp-contract=off")
