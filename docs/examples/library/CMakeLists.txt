cmake_minimum_required(VERSION 3.16)
project(learn LANGUAGES CXX)

find_package(cnrg 0.1 REQUIRED)

add_executable(learn learn.cpp)
target_link_libraries(learn PRIVATE cnrg::cnrg)
