add_executable(twinpath main.cpp)
target_link_libraries(twinpath PRIVATE twinpath_ui)
