# The runtime's tests, on 1, 2 and 8 workers: as it ships, and under two sanitizers.

add_library(rt_tests OBJECT processes.cpp scheduler_test.cpp sync_test.cpp)
target_link_libraries(rt_tests PUBLIC GTest::gmock GTest::gtest_main)

set(tsan_options "halt_on_error=1 suppressions='${CMAKE_CURRENT_SOURCE_DIR}/tsan.supp'")

function(add_runtime_test name runtime)
  add_executable(${name} $<TARGET_OBJECTS:rt_tests>)
  target_link_libraries(${name} PRIVATE ${runtime} GTest::gmock GTest::gtest_main)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test/bin)
  foreach(workers 1 2 8)
    add_test(NAME ${name}.workers${workers} COMMAND ${name})
    set_tests_properties(${name}.workers${workers} PROPERTIES
      ENVIRONMENT "MP_WORKERS=${workers};TSAN_OPTIONS=${tsan_options}"
      LABELS unit TIMEOUT 300)
  endforeach()
endfunction()

add_runtime_test(rt_test mp_runtime)

foreach(sanitizer thread address)
  mp_add_sanitized_runtime(mp_runtime_${sanitizer} ${sanitizer})
  add_runtime_test(rt_${sanitizer}_test mp_runtime_${sanitizer})
endforeach()

mpc_add_unit_test(rt_parts_test SOURCES parts_test.cpp LIBRARIES mp_runtime)
