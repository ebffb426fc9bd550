# The runtime for C++ hosts. It is shared, so that all Modula-P libraries of a process have the same.
#
# It is the runtime of programs, compiled again to reach thread-local variables as a shared library
# must, and the files of this folder.

get_target_property(sources mp_runtime MP_SOURCES)
add_library(mp_host_runtime SHARED ${sources} calls.cpp channels.cpp errors.cpp libraries.cpp)
set_source_files_properties(../debug/support.cpp PROPERTIES COMPILE_OPTIONS "${mp_debug_types}")
target_compile_definitions(mp_host_runtime PRIVATE MP_HOSTED)
target_compile_options(mp_host_runtime PRIVATE
  -ftls-model=initial-exec -fvisibility=protected ${mp_common_flags})
target_link_libraries(mp_host_runtime PRIVATE $<TARGET_PROPERTY:mp_runtime,INTERFACE_LINK_LIBRARIES>)
target_include_directories(mp_host_runtime INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/rt/include> $<INSTALL_INTERFACE:include>)
# Its threads outlive any dlclose, and binding a symbol at its first call could overrun a stack.
target_link_options(mp_host_runtime PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:-Bsymbolic
  LINKER:-znow LINKER:-znodelete LINKER:-zdefs)
set_target_properties(mp_host_runtime PROPERTIES
  OUTPUT_NAME modulap SOVERSION 0 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/rt/include/modulap.hpp
  ${PROJECT_BINARY_DIR}/include/modulap.hpp SYMBOLIC)

install(TARGETS mp_host_runtime LIBRARY DESTINATION lib)
install(FILES ${PROJECT_SOURCE_DIR}/rt/include/modulap.hpp DESTINATION include)
