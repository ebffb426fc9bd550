# CPack runs this. It adds the packages that hold CPACK_MPC_SYSTEM_FILES to those that
# dpkg-shlibdeps finds.

if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(packages "")
foreach(file IN LISTS CPACK_MPC_SYSTEM_FILES)
  # dpkg knows some files of /usr/lib by their older place, /lib.
  string(REGEX REPLACE "^/usr/" "/" older_place ${file})
  execute_process(COMMAND dpkg-query --search ${file} ${older_place}
    OUTPUT_VARIABLE owners ERROR_QUIET)
  if(NOT owners MATCHES "^([a-z0-9.+-]+)[:,]")
    message(FATAL_ERROR "mpc needs ${file}, but no Debian package has installed it")
  endif()
  list(APPEND packages ${CMAKE_MATCH_1})
endforeach()
list(REMOVE_DUPLICATES packages)
list(SORT packages)
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
