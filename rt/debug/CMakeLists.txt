mp_add_runtime_room(debug SOURCES support.cpp)
set(mp_debug_types -gdwarf-4 -fstandalone-debug)
set(mp_debug_types ${mp_debug_types} PARENT_SCOPE)
set_source_files_properties(support.cpp PROPERTIES COMPILE_OPTIONS "${mp_debug_types}")

# What --sanitize adds to the runtime.
add_library(mp_sanitize STATIC
  heap.cpp race.cpp race_host.cpp race_paths.cpp signals.cpp symbolizer.cpp)
target_link_libraries(mp_sanitize PRIVATE mp_rt_flags)
target_compile_options(mp_sanitize PRIVATE -fno-exceptions -fno-rtti)
set_target_properties(mp_sanitize PROPERTIES
  OUTPUT_NAME mpsanitize ARCHIVE_OUTPUT_DIRECTORY ${MPC_LIBRARY_DIR})
add_dependencies(mp_runtime mp_sanitize)
install(TARGETS mp_sanitize ARCHIVE DESTINATION ${MPC_LIBRARY_SUBDIR})
