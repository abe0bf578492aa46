find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(ICU REQUIRED IMPORTED_TARGET icu-uc icu-i18n)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)

twinpath_sources(sources .)
add_library(twinpath_core STATIC ${sources})
twinpath_unity(twinpath_core)
target_precompile_headers(twinpath_core PRIVATE ${standard_headers})
# Its `using enum` would hide the types Cost and Scheme from the files after it.
set_source_files_properties(io/import/column_roles.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(twinpath_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(twinpath_core
    PUBLIC fmt::fmt Threads::Threads
    PRIVATE Boost::headers nlohmann_json::nlohmann_json pugixml::pugixml
            PkgConfig::UCHARDET PkgConfig::ICU PkgConfig::LIBZIP)
set_source_files_properties(io/installation.cpp PROPERTIES
    COMPILE_DEFINITIONS TWINPATH_VERSION="${PROJECT_VERSION}")
