# find_package(ModulaP). The tree may have moved, or be reached through a link such as /lib.

file(REAL_PATH "${CMAKE_CURRENT_LIST_DIR}" _modulap_folder)
cmake_path(SET _modulap_prefix NORMALIZE "${_modulap_folder}/../../..")
include("${CMAKE_CURRENT_LIST_DIR}/ModulaPFunctions.cmake")
_modulap_import("${_modulap_prefix}")
unset(_modulap_folder)
unset(_modulap_prefix)
