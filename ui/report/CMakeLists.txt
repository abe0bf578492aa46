# Needs no widgets, so the command line can draw with no display.
twinpath_sources(sources .)
add_library(twinpath_report STATIC ${sources})
target_link_libraries(twinpath_report PUBLIC twinpath_core Qt6::Gui PRIVATE Qt6::Svg)
twinpath_unity(twinpath_report)
# As for the window: the time goes into Qt's own code.
target_compile_options(twinpath_report PRIVATE -O1)
