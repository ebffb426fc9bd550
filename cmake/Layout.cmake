# Where things lie. The build tree and an installation are alike, and either may be moved:
#
#   bin/mpc
#   lib/mpc/libmprt.a
#   lib/mpc/stdlib/

set(MPC_LIBRARY_SUBDIR lib/mpc)
set(MPC_LIBRARY_DIR ${PROJECT_BINARY_DIR}/${MPC_LIBRARY_SUBDIR})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# In the build tree the standard library is a link to its sources, so it is never out of date.
file(MAKE_DIRECTORY ${MPC_LIBRARY_DIR})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/stdlib ${MPC_LIBRARY_DIR}/stdlib SYMBOLIC)

install(DIRECTORY ${PROJECT_SOURCE_DIR}/stdlib DESTINATION ${MPC_LIBRARY_SUBDIR})
install(FILES ${MPC_LIBRARY_DIR}/libmprt.a DESTINATION ${MPC_LIBRARY_SUBDIR})
