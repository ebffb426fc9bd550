# Finds the system's part of every program that mpc links, so that mpc need not search for it.
#
#   MPC_FILE_<name>       the path of each file below, its name made an identifier
#   MPC_LIBRARY_FOLDERS   where -l looks, as a list of C++ strings

set(folders /usr/local/lib)
foreach(name
    Scrt1.o crti.o crtn.o crtbeginS.o crtendS.o libbacktrace.a libgcc.a libgcc_eh.a libgcc_s.so.1
    libc.so libm.so libstdc++.so libtbb.so)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${name}
    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  if(NOT IS_ABSOLUTE "${path}")
    message(FATAL_ERROR "${CMAKE_C_COMPILER} cannot find ${name}, which mpc links programs with")
  endif()
  cmake_path(GET path PARENT_PATH folder)
  file(REAL_PATH ${folder} folder)
  string(MAKE_C_IDENTIFIER ${name} identifier)
  set(MPC_FILE_${identifier} ${folder}/${name})
  list(APPEND folders ${folder})
endforeach()

list(APPEND folders /usr/lib)
list(REMOVE_DUPLICATES folders)
list(TRANSFORM folders REPLACE ".+" "\"\\0\"")
list(JOIN folders ", " MPC_LIBRARY_FOLDERS)
