# What an installation has for other build systems and for readers, and the Debian package.

include(CMakePackageConfigHelpers)
set(sources ${CMAKE_CURRENT_LIST_DIR}/package)
set(package modula-p) # Debian's `mpc` is a music player's client.

foreach(name ModulaPConfig ModulaPFunctions)
  configure_file(${sources}/${name}.cmake lib/cmake/ModulaP/${name}.cmake COPYONLY)
endforeach()
write_basic_package_version_file(lib/cmake/ModulaP/ModulaPConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
configure_file(${sources}/modulap.pc.in lib/pkgconfig/modulap.pc @ONLY)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/cmake ${PROJECT_BINARY_DIR}/lib/pkgconfig DESTINATION lib)

# A command's page in docs/ is its manual page too.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
function(mpc_add_manual_page command summary)
  set(source ${PROJECT_SOURCE_DIR}/docs/${command}.md)
  set(page ${PROJECT_BINARY_DIR}/share/man/man1/${command}.1)
  add_custom_command(OUTPUT ${page}
    COMMAND Python3::Interpreter ${sources}/manual_page.py ${source} ${page}
            --summary ${summary} --version ${PROJECT_VERSION}
    DEPENDS ${sources}/manual_page.py ${source}
    VERBATIM)
  add_custom_target(${command}-manual ALL DEPENDS ${page})
  install(FILES ${page} DESTINATION share/man/man1)
endfunction()
mpc_add_manual_page(mpc "compile and run Modula-P programs")
mpc_add_manual_page(mpc-bindgen "write a Modula-P module for a C header")
mpc_add_manual_page(pwam "run PARLOG-style programs on parallel abstract machines")

install(DIRECTORY docs/ DESTINATION share/doc/${package})
install(FILES LICENSE DESTINATION share/doc/${package} RENAME copyright)

# mpc opens these as it runs, so the package depends on whichever packages hold them.
include(${CMAKE_CURRENT_LIST_DIR}/SystemFiles.cmake)
get_cmake_property(names VARIABLES)
list(FILTER names INCLUDE REGEX "^MPC_FILE_")
list(FILTER names EXCLUDE REGEX "_so_[0-9]+$") # dpkg-shlibdeps finds those.
set(CPACK_MPC_SYSTEM_FILES ${LLVM_LIBRARY_DIR}/clang/${LLVM_VERSION_MAJOR}/include/stddef.h)
foreach(name IN LISTS names)
  list(APPEND CPACK_MPC_SYSTEM_FILES ${${name}})
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PROJECT_CONFIG_FILE ${sources}/DebianDepends.cmake)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_NAME ${package})
set(CPACK_PACKAGE_CONTACT "The mpc project" CACHE STRING "The maintainer of the package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler for Modula-P, which is Modula-2 with CSP processes")
set(CPACK_PACKAGE_DESCRIPTION "\
mpc compiles Modula-P, Modula-2 and Path Pascal to native code. The package has
the compiler, its runtime and library, mpc-bindgen, mpc-gdb, the Parlog system
pwam, and the files for CMake and pkg-config.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_CONFLICTS mpc) # It has a /usr/bin/mpc too.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gdb, libclang-rt-19-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.25), libopenmpi-dev, openmpi-bin, pkgconf")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
