mpc_add_unit_test(stack_bounds_test
  SOURCES stack_bounds_test.cpp
  LIBRARIES mpc_stack_bounds mpc_llvm_codegen)
