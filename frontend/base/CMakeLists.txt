add_library(mpc_base STATIC
  diagnostics.cpp name.cpp pasted.cpp render.cpp source.cpp spelling.cpp text_file.cpp)
target_include_directories(mpc_base PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(mpc_base PRIVATE mpc_llvm_support)
