# Needs no widgets, so the command line can draw with no display.
twinpath_sources(sources .)
add_library(twinpath_report STATIC ${sources})
target_link_libraries(twinpath_report PUBLIC twinpath_core Qt6::Gui PRIVATE Qt6::Svg)
twinpath_unity(twinpath_report)
