add_library(mpc_frontend_testing STATIC build.cpp verify.cpp)
target_compile_definitions(mpc_frontend_testing PUBLIC MPC_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(mpc_frontend_testing PUBLIC mpc_modula mpc_pascal mpc_llvm_support)

mpc_add_unit_test(frontend_base SOURCES base_test.cpp LIBRARIES mpc_base mpc_llvm_support)
mpc_add_unit_test(frontend_modula
  SOURCES diagnostics_test.cpp limits_test.cpp loader_test.cpp lowering_test.cpp recovery_test.cpp
  LIBRARIES mpc_frontend_testing)
mpc_add_unit_test(frontend_pascal SOURCES pascal_test.cpp LIBRARIES mpc_frontend_testing)

if(MPC_FUZZ)
  add_executable(mpc_fuzz fuzz/fuzz.cpp)
  target_link_libraries(mpc_fuzz PRIVATE mpc_frontend_testing)
  target_link_options(mpc_fuzz PRIVATE -fsanitize=fuzzer)
endif()
