# The runtime: an object library for each room, and one archive of them all.
#
# A program takes from the archive only the files that it uses. Those that a program without
# processes needs must use nothing of libstdc++.

find_package(TBB REQUIRED GLOBAL)

# libbacktrace comes with GCC, in a folder that Clang searches for libraries but not for headers.
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libbacktrace.a
  OUTPUT_VARIABLE backtrace_library OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
cmake_path(GET backtrace_library PARENT_PATH gcc_folder)

set(mp_common_flags -fno-omit-frame-pointer -momit-leaf-frame-pointer -fcf-protection=none
  "SHELL:-idirafter ${gcc_folder}/include")
add_library(mp_rt_flags INTERFACE)
target_compile_options(mp_rt_flags INTERFACE
  -fPIE -ftls-model=local-exec -fvisibility=hidden ${mp_common_flags})

add_library(mp_runtime STATIC)
target_link_libraries(mp_runtime INTERFACE TBB::tbb ${backtrace_library})
set_target_properties(mp_runtime PROPERTIES
  OUTPUT_NAME mprt ARCHIVE_OUTPUT_DIRECTORY ${MPC_LIBRARY_DIR} LINKER_LANGUAGE CXX)

# mp_add_runtime_room(name SOURCES file...)
function(mp_add_runtime_room name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" SOURCES)
  add_library(mp_rt_${name} OBJECT ${arg_SOURCES})
  target_link_libraries(mp_rt_${name} PRIVATE mp_rt_flags)
  target_compile_options(mp_rt_${name} PRIVATE -fno-exceptions -fno-rtti)
  target_sources(mp_runtime PRIVATE $<TARGET_OBJECTS:mp_rt_${name}>)
  list(TRANSFORM arg_SOURCES PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  set_property(TARGET mp_runtime APPEND PROPERTY MP_SOURCES ${arg_SOURCES})
endfunction()

# mp_add_sanitized_runtime(name sanitizer): one more archive of what the runtime's tests run. The rest
# comes from the plain one.
function(mp_add_sanitized_runtime name sanitizer)
  get_target_property(sources mp_runtime MP_SOURCES)
  list(FILTER sources EXCLUDE REGEX "/rt/(lib|debug)/[^/]*(/[^/]*)?$")
  list(FILTER sources EXCLUDE REGEX "/(replay|simulator|statistics|trace|json_file)\\.cpp$")
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PRIVATE mp_rt_flags INTERFACE mp_runtime)
  target_compile_options(${name} PRIVATE -fsanitize=${sanitizer} -O1 -gline-tables-only)
  target_link_options(${name} INTERFACE -fsanitize=${sanitizer})
endfunction()

mp_add_runtime_room(sched SOURCES
  sched/apart.cpp
  sched/balance.cpp
  sched/blocks.cpp
  sched/clock.cpp
  sched/director.cpp
  sched/family.cpp
  sched/fork.cpp
  sched/host_call.cpp
  sched/monitor.cpp
  sched/pages.cpp
  sched/patience.cpp
  sched/process_queue.cpp
  sched/program.cpp
  sched/replay.cpp
  sched/scheduler.cpp
  sched/settings.cpp
  sched/signal_stacks.cpp
  sched/simulated_time.cpp
  sched/stack.cpp
  sched/strangers.cpp
  sched/team.cpp
  sched/threads.cpp
  sched/timers.cpp
  sched/watch.cpp
  sched/worker.cpp
  sched/x86_64.cpp)
set_source_files_properties(sched/scheduler.cpp sched/strangers.cpp sched/threads.cpp PROPERTIES
  COMPILE_OPTIONS "-fexceptions;-frtti")

mp_add_runtime_room(sync SOURCES
  sync/alt.cpp
  sync/channel.cpp
  sync/choice.cpp
  sync/gate.cpp
  sync/interrupt.cpp
  sync/path.cpp
  sync/path_expression.cpp
  sync/wait_table.cpp)

mp_add_runtime_room(unit SOURCES unit/instance.cpp)

mp_add_runtime_room(net SOURCES
  net/affinity.cpp
  net/link.cpp
  net/network.cpp
  net/pinning.cpp
  net/placement.cpp
  net/simulator.cpp)

mp_add_runtime_room(report SOURCES
  report/blocked.cpp
  report/call_chain.cpp
  report/json_file.cpp
  report/lines.cpp
  report/object_waits.cpp
  report/recorder.cpp
  report/records.cpp
  report/report.cpp
  report/signals.cpp
  report/statistics.cpp
  report/trace.cpp
  report/trap.cpp)

add_subdirectory(debug)
add_subdirectory(lib)
add_subdirectory(host) # Last: it takes the sources of all rooms.
if(MPI_C_FOUND)
  add_subdirectory(cluster)
endif()
