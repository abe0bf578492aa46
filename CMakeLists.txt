cmake_minimum_required(VERSION 3.25)
project(Twinpath VERSION 2.0.0 LANGUAGES CXX
        DESCRIPTION "Workbench for designing survivable optical networks")

option(TWINPATH_TESTS "Build the tests and benchmarks" ON)
option(TWINPATH_WINDOW "Build the parts that need Qt" ON)
option(TWINPATH_UNITY "Compile each folder as one unit" ON)
option(TWINPATH_WERROR "Fail on any warning, as scripts/test does" OFF)
set(TWINPATH_SANITIZE "" CACHE STRING "Value for -fsanitize, such as address,undefined or thread")
set(TWINPATH_CONTACT "The Twinpath project" CACHE STRING "The package's maintainer, as: Name <address>")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
        ${CCACHE_PROGRAM})
endif()
find_program(MOLD_PROGRAM mold)
if(MOLD_PROGRAM AND NOT TWINPATH_SANITIZE)
    add_link_options(-fuse-ld=mold)
endif()

# Designated initialisers leave members at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers)
if(TWINPATH_WERROR)
    add_compile_options(-Werror)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports false overlaps inside std::string (GCC bug 105329).
    add_compile_options(-Wno-restrict)
else()
    # Clang alone folds this into -Wconversion; indices are signed throughout, as in Qt.
    add_compile_options(-Wno-sign-conversion)
endif()
if(TWINPATH_SANITIZE)
    add_compile_options(-fsanitize=${TWINPATH_SANITIZE} -fno-sanitize-recover=all -g1)
    add_link_options(-fsanitize=${TWINPATH_SANITIZE})
    # Instrumented code gives GCC false alarms of this kind, as in std::stop_source.
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt REQUIRED)
if(TWINPATH_WINDOW)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)
endif()

# Sets `variable` to every source and header under the given folders of the calling directory.
function(twinpath_sources variable)
    set(patterns)
    foreach(folder ${ARGN})
        cmake_path(ABSOLUTE_PATH folder NORMALIZE)
        list(APPEND patterns ${folder}/*.cpp ${folder}/*.h)
    endforeach()
    file(GLOB_RECURSE found CONFIGURE_DEPENDS ${patterns})
    list(TRANSFORM found REPLACE "//" "/")
    set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Compiles each folder of the target as one unit, since most of a file's time goes into the headers
# and templates that its neighbours use too. So file-local names must differ within a folder.
# With WHOLE, the target is one unit.
function(twinpath_unity target)
    get_target_property(sources ${target} SOURCES)
    foreach(source ${sources})
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME group)
        if(ARGN STREQUAL "WHOLE")
            set(group whole)
        endif()
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${TWINPATH_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Installs a file compressed as Debian wants it: fully, and with no time stamp.
function(twinpath_install_gzipped file destination)
    cmake_path(GET file FILENAME name)
    set(packed ${CMAKE_CURRENT_BINARY_DIR}/${name}.gz)
    execute_process(COMMAND gzip -9nc ${file} OUTPUT_FILE ${packed} COMMAND_ERROR_IS_FATAL ANY)
    install(FILES ${packed} DESTINATION ${destination})
endfunction()

set(standard_headers <algorithm> <array> <chrono> <cmath> <filesystem> <functional> <map> <memory>
    <optional> <set> <span> <stop_token> <unordered_map> <variant> <vector> <fmt/format.h>)

add_subdirectory(core)
add_subdirectory(solver)
if(TWINPATH_WINDOW)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
add_subdirectory(resources)
if(TWINPATH_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
