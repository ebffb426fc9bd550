# For `tools/dev lint`. clang-tidy, which loads it, has the symbols that it needs.
add_library(tidy_scope MODULE EXCLUDE_FROM_ALL tidy_scope.cpp)
target_include_directories(tidy_scope SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
target_link_libraries(tidy_scope PRIVATE mpc_compiler_flags)
