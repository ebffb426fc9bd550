cmake_minimum_required(VERSION 3.25)
project(example CXX)

find_package(ModulaP REQUIRED)
modulap_add_library(sum Sum.def)
add_executable(app main.cpp)
target_link_libraries(app PRIVATE sum)
