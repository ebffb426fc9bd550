cmake_minimum_required(VERSION 3.25)

include(cmake/DefaultTools.cmake)
project(mpc VERSION 0.1.0 DESCRIPTION "A compiler for Modula-P" LANGUAGES C CXX ASM)

option(MPC_BUILD_TESTS "Build the tests" ON)
option(MPC_FUZZ "Build the front end with sanitizers, and its libFuzzer target" OFF)

include(cmake/Flags.cmake)
include(cmake/Llvm.cmake)
include(cmake/Layout.cmake)
if(MPC_BUILD_TESTS)
  enable_testing()
  include(cmake/Testing.cmake)
endif()

add_subdirectory(frontend)
add_subdirectory(codegen)
add_subdirectory(rt)
add_subdirectory(tools/mpc)
if(MPC_BUILD_TESTS)
  add_subdirectory(test)
endif()
