configure_file(mpc-gdb ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/mpc-gdb COPYONLY)
configure_file(modulap.py ${MPC_LIBRARY_DIR}/gdb/modulap.py COPYONLY)

install(PROGRAMS mpc-gdb TYPE BIN)
install(FILES modulap.py DESTINATION ${MPC_LIBRARY_SUBDIR}/gdb)
