add_library(mpc_tree STATIC builder.cpp)
target_link_libraries(mpc_tree PUBLIC mpc_base PRIVATE mpc_compiler_flags)
