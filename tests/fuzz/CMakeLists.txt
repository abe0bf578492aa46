# A project of its own, because libFuzzer needs Clang and only part of core. scripts/fuzz runs it.
cmake_minimum_required(VERSION 3.25)
project(TwinpathFuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET icu-uc icu-i18n libzip pugixml uchardet)

add_compile_options(-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined
                    -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)

file(GLOB_RECURSE nested CONFIGURE_DEPENDS
     ${root}core/io/import/*.cpp ${root}core/io/export/*.cpp ${root}core/io/text/*.cpp)
file(GLOB flat CONFIGURE_DEPENDS
     ${root}core/io/*.cpp ${root}core/system/*.cpp
     ${root}core/design/*.cpp ${root}core/geo/*.cpp ${root}core/graph/*.cpp ${root}core/model/*.cpp)
list(FILTER flat EXCLUDE REGEX installation)
list(FILTER nested EXCLUDE REGEX gnpy_export)
add_library(fuzzed STATIC ${nested} ${flat} ${root}tests/support/workbooks.cpp fuzz_target.cpp)
# As in the main project, each folder is one unit, which builds much faster.
foreach(source ${nested} ${flat})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
set_target_properties(fuzzed PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(fuzzed PUBLIC ${root})
target_link_libraries(fuzzed PUBLIC fmt::fmt PkgConfig::LIBRARIES)

file(GLOB targets CONFIGURE_DEPENDS *_fuzzer.cpp)
foreach(source ${targets})
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE fuzzed)
endforeach()
