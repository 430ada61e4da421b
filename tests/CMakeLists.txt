find_package(GTest REQUIRED)
pkg_check_modules(igraph REQUIRED IMPORTED_TARGET igraph)  # an oracle, never in the product
include(GoogleTest)

# The tests themselves need only be quick to compile.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_library(test_support STATIC)
add_folders(test_support support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC cnrg_engine GTest::gtest)

# One program for each folder of engine/. Suites named Large* take too long under the sanitizers.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
add_custom_target(unit_tests)
foreach(folder IN LISTS folders)
  add_executable(${folder}_test)
  add_dependencies(unit_tests ${folder}_test)
  add_folders(${folder}_test ${folder})
  target_link_libraries(${folder}_test PRIVATE test_support GTest::gmock_main Boost::headers)
  gtest_discover_tests(${folder}_test TEST_FILTER "-Large*" DISCOVERY_MODE PRE_TEST PROPERTIES LABELS unit)
  gtest_discover_tests(${folder}_test TEST_FILTER "Large*" DISCOVERY_MODE PRE_TEST PROPERTIES LABELS large)
endforeach()
if(TARGET cluster_test)
  target_link_libraries(cluster_test PRIVATE PkgConfig::igraph)
endif()
