mp_add_runtime_room(debug SOURCES support.cpp)
set_source_files_properties(support.cpp PROPERTIES COMPILE_OPTIONS "-gdwarf-4;-fstandalone-debug")

# What --sanitize adds to the runtime.
add_library(mp_sanitize STATIC heap.cpp race.cpp race_host.cpp symbolizer.cpp)
target_link_libraries(mp_sanitize PRIVATE mp_rt_flags)
target_compile_options(mp_sanitize PRIVATE -fno-exceptions -fno-rtti)
set_target_properties(mp_sanitize PROPERTIES
  OUTPUT_NAME mpsanitize ARCHIVE_OUTPUT_DIRECTORY ${MPC_LIBRARY_DIR})
add_dependencies(mp_runtime mp_sanitize)
install(TARGETS mp_sanitize ARCHIVE DESTINATION ${MPC_LIBRARY_SUBDIR})
