# Within another project, as by FetchContent or add_subdirectory.
#
# mpc gets a build of its own, so it is always optimised and compiled by Clang, whatever compiler,
# build type and flags that project has; and none of our settings reach it. The project sees what
# find_package(ModulaP) would give it.

include(ExternalProject)
include(${CMAKE_CURRENT_LIST_DIR}/package/ModulaPFunctions.cmake)

set(MPC_BUILD_DIR "${CMAKE_CURRENT_BINARY_DIR}/toolchain" CACHE PATH "Where mpc is built")
find_program(MPC_CXX_COMPILER clang++-19 DOC "The C++ compiler that builds mpc" REQUIRED)
find_program(MPC_C_COMPILER clang-19 DOC "The C compiler that builds mpc" REQUIRED)

set(settings
  -DMPC_BUILD_TESTS:BOOL=OFF -DCMAKE_BUILD_TYPE:STRING=Release
  "-DCMAKE_C_COMPILER:FILEPATH=${MPC_C_COMPILER}" "-DCMAKE_CXX_COMPILER:FILEPATH=${MPC_CXX_COMPILER}")
# These would come from the environment.
foreach(flags C CXX ASM EXE_LINKER SHARED_LINKER MODULE_LINKER)
  list(APPEND settings -DCMAKE_${flags}_FLAGS:STRING=)
endforeach()
foreach(name CMAKE_CXX_COMPILER_LAUNCHER CMAKE_PREFIX_PATH LLVM_DIR)
  if(${name})
    list(APPEND settings "-D${name}:STRING=${${name}}")
  endif()
endforeach()

find_program(MPC_NINJA ninja)
if(MPC_NINJA)
  set(generator Ninja)
  list(APPEND settings "-DCMAKE_MAKE_PROGRAM:FILEPATH=${MPC_NINJA}")
else()
  set(generator "Unix Makefiles")
endif()

file(MAKE_DIRECTORY "${MPC_BUILD_DIR}/include")
_modulap_import("${MPC_BUILD_DIR}")
set(targets ModulaP::mpc ModulaP::mpc-bindgen ModulaP::runtime)
get_target_property(products ModulaP::mpc MODULAP_LINK_FILES)
foreach(target IN LISTS targets)
  get_target_property(file ${target} IMPORTED_LOCATION)
  list(APPEND products "${file}")
endforeach()

ExternalProject_Add(modulap_toolchain
  SOURCE_DIR "${CMAKE_CURRENT_SOURCE_DIR}"
  BINARY_DIR "${MPC_BUILD_DIR}"
  CMAKE_GENERATOR "${generator}"
  CMAKE_CACHE_ARGS ${settings}
  BUILD_ALWAYS ON
  BUILD_BYPRODUCTS ${products}
  USES_TERMINAL_BUILD ON
  INSTALL_COMMAND "")
foreach(target IN LISTS targets)
  add_dependencies(${target} modulap_toolchain)
endforeach()
