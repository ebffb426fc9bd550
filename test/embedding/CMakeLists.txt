# C++ hosts of Modula-P libraries. test/driver/test_library.py builds more, with other compilers.

# A header needs only mpc, so that clang-tidy can have them all without the libraries.
add_custom_target(mpc_host_headers ALL)
function(add_host_header name)
  add_custom_command(OUTPUT ${name}.hpp
    COMMAND mpc ${ARGN} --header ${name}.hpp --depfile ${name}.hpp.d
    DEPENDS mpc DEPFILE ${name}.hpp.d VERBATIM)
  add_custom_target(mpc_${name}_header DEPENDS ${name}.hpp)
  add_dependencies(mpc_host_headers mpc_${name}_header)
endfunction()

set(work Work.def Fresh.def Tally.def)
list(TRANSFORM work PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
add_host_header(Work ${work})
add_custom_command(OUTPUT libwork.a
  COMMAND mpc --library ${work} -o libwork.a --depfile libwork.d --no-cache
  DEPENDS mpc DEPFILE libwork.d VERBATIM)

add_executable(embedding_test errors_test.cpp host_test.cpp libwork.a)
add_dependencies(embedding_test mpc_Work_header)
target_include_directories(embedding_test SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(embedding_test PRIVATE
  ${CMAKE_CURRENT_BINARY_DIR}/libwork.a mp_host_runtime TBB::tbb GTest::gtest_main)
set_target_properties(embedding_test PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test/bin)
foreach(workers 1 2 8)
  add_test(NAME embedding_test.workers${workers} COMMAND embedding_test)
  set_tests_properties(embedding_test.workers${workers} PROPERTIES
    ENVIRONMENT MP_WORKERS=${workers} LABELS unit TIMEOUT 300)
endforeach()

# Never built: it tells clang-tidy how to read the hosts that scripts build.
add_host_header(Kinds ${CMAKE_CURRENT_SOURCE_DIR}/Kinds.def)
add_host_header(Sum ${PROJECT_SOURCE_DIR}/docs/examples/embedding/Sum.def)
add_host_header(Calls ${PROJECT_SOURCE_DIR}/bench/embedding/Calls.def)
add_library(mpc_other_hosts OBJECT EXCLUDE_FROM_ALL kinds.cpp
  ${PROJECT_SOURCE_DIR}/docs/examples/embedding/main.cpp
  ${PROJECT_SOURCE_DIR}/bench/embedding/calls.cpp)
target_include_directories(mpc_other_hosts SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(mpc_other_hosts PRIVATE mp_host_runtime)
