add_library(mpc_tree INTERFACE)
target_link_libraries(mpc_tree INTERFACE mpc_base)
