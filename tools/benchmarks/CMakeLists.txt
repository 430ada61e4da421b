# Built only on request: `cmake --build build --target cnrg_bench`, which tools/bench does.
add_executable(cnrg_bench EXCLUDE_FROM_ALL)
add_folders(cnrg_bench ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(cnrg_bench PRIVATE cnrg_engine huge_pages Boost::headers)
