mpc_add_unit_test(stack_bounds_test
  SOURCES stack_bounds_test.cpp
  LIBRARIES mpc_stack_bounds mpc_llvm_codegen)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  cmake_path(GET script STEM module)
  string(REGEX REPLACE "^test_" "" name ${module})
  mpc_add_python_test(driver ${name} -m unittest driver.${module})
endforeach()
