# The targets and functions that a project gets. docs/cmake.md describes them.

cmake_policy(VERSION 3.25)

set(CMAKE_ModulaP_FLAGS "" CACHE STRING "Flags for mpc in all build types")
set(CMAKE_ModulaP_FLAGS_DEBUG "-g -O0" CACHE STRING "Flags for mpc in Debug builds")
set(CMAKE_ModulaP_FLAGS_RELWITHDEBINFO "-g -O2" CACHE STRING "Flags for mpc in RelWithDebInfo builds")
mark_as_advanced(CMAKE_ModulaP_FLAGS CMAKE_ModulaP_FLAGS_DEBUG CMAKE_ModulaP_FLAGS_RELWITHDEBINFO)

# mpc makes its best code when it compiles and links a whole program in one step. So to CMake it is
# the linker of a language, and a program is an ordinary executable target. A rule is the same for
# all targets, so each has a script with its own arguments.
set(CMAKE_ModulaP_LINK_EXECUTABLE
  "sh \"${CMAKE_BINARY_DIR}/ModulaP/<TARGET_NAME>/link\" <FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>"
  CACHE INTERNAL "")
foreach(_modulap_kind EXECUTABLE SHARED_LIBRARY) # `install` edits a run path only if both are set.
  set(CMAKE_${_modulap_kind}_RUNTIME_ModulaP_FLAG "-Wl,-rpath," CACHE INTERNAL "")
  set(CMAKE_${_modulap_kind}_RUNTIME_ModulaP_FLAG_SEP ":" CACHE INTERNAL "")
endforeach()

function(_modulap_import prefix)
  if(TARGET ModulaP::mpc)
    return()
  endif()
  string(REGEX REPLACE "/$" "" prefix "${prefix}")
  foreach(command mpc mpc-bindgen)
    add_executable(ModulaP::${command} IMPORTED GLOBAL)
    set_target_properties(ModulaP::${command} PROPERTIES IMPORTED_LOCATION "${prefix}/bin/${command}")
  endforeach()
  # What every program is linked with, beside its sources.
  set_target_properties(ModulaP::mpc PROPERTIES MODULAP_LINK_FILES "${prefix}/lib/mpc/libmprt.a")

  add_library(ModulaP::runtime SHARED IMPORTED GLOBAL)
  set_target_properties(ModulaP::runtime PROPERTIES
    IMPORTED_LOCATION "${prefix}/lib/libmodulap.so.0"
    IMPORTED_SONAME libmodulap.so.0
    INTERFACE_INCLUDE_DIRECTORIES "${prefix}/include"
    INTERFACE_COMPILE_FEATURES cxx_std_17)
endfunction()

# Reads the `arg_` variables of its caller, and gives it `sources`, `arguments` (for mpc) and
# `config_flags`.
function(_modulap_read_arguments function target)
  if(arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "${function}(${target}): ${arg_KEYWORDS_MISSING_VALUES} needs a value")
  elseif(NOT arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "${function}(${target}): no source file is named")
  endif()

  set(sources "")
  foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
    if(source MATCHES "\\.(c|cc|cpp|cxx|h|hpp)$")
      message(FATAL_ERROR "${function}(${target}): add ${source} with target_sources()")
    endif()
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    list(APPEND sources "${source}")
  endforeach()
  set(arguments ${sources})
  foreach(folder IN LISTS arg_IMPORT_DIRECTORIES)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    list(APPEND arguments "-I${folder}")
  endforeach()
  list(APPEND arguments ${arg_OPTIONS})

  separate_arguments(config_flags UNIX_COMMAND "${CMAKE_ModulaP_FLAGS}")
  set(configs ${CMAKE_CONFIGURATION_TYPES} ${CMAKE_BUILD_TYPE})
  list(REMOVE_DUPLICATES configs)
  foreach(config IN LISTS configs)
    string(TOUPPER ${config} upper)
    separate_arguments(flags UNIX_COMMAND "${CMAKE_ModulaP_FLAGS_${upper}}")
    list(TRANSFORM flags REPLACE ".+" "$<$<CONFIG:${config}>:\\0>")
    list(APPEND config_flags ${flags})
  endforeach()
  return(PROPAGATE sources arguments config_flags)
endfunction()

function(modulap_add_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "STATIC;SHARED" HEADER "IMPORT_DIRECTORIES;OPTIONS;DEPENDS")
  _modulap_read_arguments(modulap_add_library ${target})
  if(NOT CMAKE_CXX_COMPILER_LOADED)
    message(FATAL_ERROR "modulap_add_library(${target}): the project must enable the language CXX")
  endif()
  set(kind "")
  if(arg_STATIC)
    set(kind STATIC)
  elseif(arg_SHARED)
    set(kind SHARED)
  endif()
  if(NOT arg_HEADER)
    list(GET sources 0 first)
    cmake_path(GET first STEM arg_HEADER)
    string(APPEND arg_HEADER .hpp)
  endif()

  set(folder "${CMAKE_BINARY_DIR}/ModulaP/${target}")
  if(CMAKE_CONFIGURATION_TYPES)
    string(APPEND folder "/$<CONFIG>")
  endif()
  set(object "${folder}/${target}.o")
  set(header "${folder}/include/${arg_HEADER}")
  cmake_path(GET header PARENT_PATH header_folder)
  # The header changes its time only with its text, so an edited body recompiles no C++.
  add_custom_command(OUTPUT "${object}" BYPRODUCTS "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${header_folder}"
    COMMAND ModulaP::mpc --library ${config_flags} ${arguments} -o "${object}"
            --header "${folder}/header" --depfile "${object}.d"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${folder}/header" "${header}"
    DEPENDS ModulaP::mpc ${sources} ${arg_DEPENDS}
    DEPFILE "${object}.d"
    COMMENT "Building Modula-P library ${target}"
    COMMAND_EXPAND_LISTS VERBATIM)

  add_library(${target} ${kind} "${object}")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}/include>")
  # As properties, so that the caller may use either form of target_link_libraries.
  set_target_properties(${target} PROPERTIES
    LINKER_LANGUAGE CXX
    LINK_LIBRARIES ModulaP::runtime
    INTERFACE_LINK_LIBRARIES ModulaP::runtime
    PUBLIC_HEADER "${header}")
endfunction()

function(modulap_add_executable target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "IMPORT_DIRECTORIES;OPTIONS;DEPENDS")
  _modulap_read_arguments(modulap_add_executable ${target})
  set(folder "${CMAKE_BINARY_DIR}/ModulaP/${target}")

  # A link has no dependency file. So a check of the sources has it, and the link follows that.
  set(stamp "${folder}/checked")
  add_custom_command(OUTPUT "${stamp}"
    COMMAND ModulaP::mpc -fsyntax-only -w ${config_flags} ${arguments} -o "${stamp}"
            --depfile "${stamp}.d"
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS ModulaP::mpc ${sources} ${arg_DEPENDS}
    DEPFILE "${stamp}.d"
    COMMENT "Checking Modula-P program ${target}"
    COMMAND_EXPAND_LISTS VERBATIM)

  get_target_property(mpc ModulaP::mpc IMPORTED_LOCATION)
  set(command "${mpc}" ${arguments})
  list(TRANSFORM command REPLACE "'" "'\\\\''")
  list(JOIN command "' '" command)
  file(GENERATE OUTPUT "${folder}/link" CONTENT "\
case \"$*\" in */libmodulap.so*)
  echo 'error: ${target} links a target of modulap_add_library, which is for C++.' \\
    'A program imports the modules themselves: name their folder in IMPORT_DIRECTORIES.' >&2
  exit 1
esac
exec '${command}' \"$@\"
")

  get_target_property(link_files ModulaP::mpc MODULAP_LINK_FILES)
  add_executable(${target} "${stamp}")
  set_target_properties(${target} PROPERTIES
    LINKER_LANGUAGE ModulaP LINK_DEPENDS "${stamp};${folder}/link;${link_files}")
endfunction()
