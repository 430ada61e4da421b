# docs/install.md states these minimums, and which of them were tried.
find_package(Boost 1.74 REQUIRED)
find_package(CLI11 2 REQUIRED)
find_package(CURL 7.76 REQUIRED)
# Eigen 5 refuses a request for 3.4, and 3.4 does not know ranges of versions.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed, and ${Eigen3_DIR} has ${Eigen3_VERSION}")
endif()
find_package(fmt 8 REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(pugixml REQUIRED)
find_package(spectra 1.0 REQUIRED)
find_package(SQLite3 3.37 REQUIRED)  # for STRICT tables
find_package(TBB 2021 REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp 0.6.3 REQUIRED)
find_package(ZLIB REQUIRED)

find_package(PkgConfig REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash>=0.8)
pkg_check_modules(zstd REQUIRED IMPORTED_TARGET libzstd)
include(${CMAKE_CURRENT_LIST_DIR}/nauty.cmake)

# yaml-cpp's target has a namespace only from 0.8 on.
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
