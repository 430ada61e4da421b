# Values and functions that know nothing of YAML, SQLite or the terminal.
add_library(cnrg_algorithms STATIC)
add_folders(cnrg_algorithms core graph linalg cluster grammar io models models/cnrg metrics method)
target_include_directories(cnrg_algorithms PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(cnrg_algorithms PUBLIC fmt::fmt PRIVATE
  Boost::headers Eigen3::Eigen Spectra::Spectra TBB::tbb nauty PkgConfig::xxhash
  nlohmann_json::nlohmann_json LibArchive::LibArchive pugixml::pugixml ZLIB::ZLIB)
# Otherwise Eigen blocks its products by this machine's caches, which changes their rounding.
target_compile_definitions(cnrg_algorithms PRIVATE EIGEN_NO_CPUID)
set_source_files_properties(core/version.cpp PROPERTIES
  COMPILE_DEFINITIONS CNRG_VERSION="${PROJECT_VERSION}")
# nauty's header puts short macros and types in the global namespace.
set_source_files_properties(graph/canonical_nauty.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

include(${PROJECT_SOURCE_DIR}/tools/cmake/embed.cmake)
embed_files(embedded.cpp
  ${PROJECT_SOURCE_DIR}/configs/datasets.yaml
  ${PROJECT_SOURCE_DIR}/configs/graphs/*.txt
  ${PROJECT_SOURCE_DIR}/configs/clusters/*.yaml
  ${PROJECT_SOURCE_DIR}/results/queries/*.sql)

add_library(cnrg_engine STATIC ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
add_folders(cnrg_engine experiment store run slurm report)
target_link_libraries(cnrg_engine PUBLIC cnrg_algorithms PRIVATE
  Boost::headers SQLite::SQLite3 TBB::tbb Threads::Threads yaml-cpp::yaml-cpp PkgConfig::zstd
  CURL::libcurl nlohmann_json::nlohmann_json)
target_compile_options(cnrg_engine PRIVATE $<$<CONFIG:Release>:-O2>)

if(CNRG_SANITIZE)
  # oneTBB 2021.8's flow graph casts each task after destroying it, only to free its memory.
  target_compile_options(cnrg_engine PRIVATE -fno-sanitize=vptr)
endif()

add_library(huge_pages INTERFACE)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CNRG_SANITIZE)
  target_sources(huge_pages INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/huge_pages.cpp)
endif()

add_executable(cnrg)
add_folders(cnrg cli)
target_link_libraries(cnrg PRIVATE cnrg_engine huge_pages CLI11::CLI11)
# Parsing and printing only, so quick to compile matters more than quick to run.
target_compile_options(cnrg PRIVATE $<$<CONFIG:Release>:-O1>)

# The installed library: the algorithms behind one header.
add_library(cnrg_library SHARED)
add_folders(cnrg_library library)
target_include_directories(cnrg_library PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/library/include>)
target_compile_features(cnrg_library PUBLIC cxx_std_17)
target_compile_options(cnrg_library PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(cnrg_library PRIVATE cnrg_algorithms)
target_link_options(cnrg_library PRIVATE
  $<$<PLATFORM_ID:Linux>:LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/library/exports.map>)
set_target_properties(cnrg_library PROPERTIES OUTPUT_NAME cnrg EXPORT_NAME cnrg
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
# With hidden symbols, position-independent code is inlined as freely as a program's.
set_target_properties(cnrg_algorithms cnrg_engine PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

if(CNRG_PYTHON)
  add_subdirectory(python)
endif()
