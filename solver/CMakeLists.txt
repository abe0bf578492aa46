twinpath_sources(sources .)
add_library(twinpath_solver STATIC ${sources})
set_target_properties(twinpath_solver PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(twinpath_solver PUBLIC twinpath_core PRIVATE Boost::filesystem)
