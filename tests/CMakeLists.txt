find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)
include(GoogleTest)

twinpath_sources(support support)
add_library(twinpath_test_support STATIC ${support})
target_link_libraries(twinpath_test_support PUBLIC twinpath_core GTest::gtest GTest::gmock)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
target_link_libraries(twinpath_test_support PRIVATE PkgConfig::LIBZIP)
set_source_files_properties(support/test_files.cpp PROPERTIES
    COMPILE_DEFINITIONS TWINPATH_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")

# One test program from every source in `folder`, linked to the libraries that follow.
function(twinpath_tests folder)
    twinpath_sources(sources ${folder})
    if(NOT sources)
        return()
    endif()
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE twinpath_test_support ${ARGN})
    target_compile_options(${folder}_tests PRIVATE -O0)
    target_precompile_headers(${folder}_tests PRIVATE <gmock/gmock.h> <filesystem> <fmt/format.h>)
    gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                         PROPERTIES TIMEOUT 300 ENVIRONMENT TWINPATH_CHECK_INVARIANTS=1)
endfunction()

twinpath_tests(core GTest::gtest_main nlohmann_json::nlohmann_json)
twinpath_tests(solver GTest::gtest_main twinpath_solver)
if(TWINPATH_WINDOW)
    twinpath_tests(cli GTest::gtest_main nlohmann_json::nlohmann_json)
    add_dependencies(cli_tests twinpath-cli)
    find_package(Qt6 REQUIRED COMPONENTS Test)
    twinpath_tests(ui twinpath_ui Qt6::Test)
    target_precompile_headers(ui_tests PRIVATE <QApplication> <QGraphicsView> <QLabel> <QMainWindow>
                              <QMenu> <QTableView> <QTest> <QUndoStack>)
    add_dependencies(ui_tests twinpath)
    # GCC 13 and later take a widget that is found by a temporary name for a part of that name.
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
        target_compile_options(ui_tests PRIVATE -Wno-dangling-reference)
    endif()
endif()

# Each file is one benchmark program, built on request: ninja benchmarks
add_custom_target(benchmarks)
file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
foreach(source ${benchmarks})
    cmake_path(GET source STEM name)
    add_executable(${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(${name} PRIVATE twinpath_test_support twinpath_solver
                          $<TARGET_NAME_IF_EXISTS:twinpath_ui>)
    add_dependencies(benchmarks ${name})
endforeach()
