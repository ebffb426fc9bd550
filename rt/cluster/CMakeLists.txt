# The runtime's part for --mpi: an archive of its own, which exists only if Open MPI was found.

add_library(mp_cluster STATIC
  call.cpp
  deadlock.cpp
  ending.cpp
  input.cpp
  keeper.cpp
  lock.cpp
  operations.cpp
  output.cpp
  record.cpp
  router.cpp
  start.cpp
  trail.cpp
  transport.cpp
  turn.cpp
  wait.cpp)
target_link_libraries(mp_cluster PRIVATE mp_rt_flags)
target_include_directories(mp_cluster SYSTEM PRIVATE ${MPI_C_INCLUDE_DIRS})
target_compile_definitions(mp_cluster PRIVATE OMPI_SKIP_MPICXX)
target_compile_options(mp_cluster PRIVATE -fno-exceptions -fno-rtti)
set_target_properties(mp_cluster PROPERTIES
  OUTPUT_NAME mprt-mpi ARCHIVE_OUTPUT_DIRECTORY ${MPC_LIBRARY_DIR})
install(TARGETS mp_cluster ARCHIVE DESTINATION ${MPC_LIBRARY_SUBDIR})
