include(${PROJECT_SOURCE_DIR}/cmake/SystemFiles.cmake)
set(targets ${LLVM_TARGETS_TO_BUILD})
list(REMOVE_ITEM targets X86)
list(TRANSFORM targets REPLACE ".+" "X(\\0)")
list(JOIN targets " " MPC_OTHER_TARGETS)
if(TARGET mp_cluster)
  set(MPC_MPI_LIBRARIES "${MPI_C_LIBRARIES}")
endif()
configure_file(configuration.h.in configuration.h @ONLY)

find_program(MPC_TABLEGEN llvm-tblgen HINTS ${LLVM_TOOLS_BINARY_DIR} REQUIRED)
add_custom_command(OUTPUT options.inc
  COMMAND ${MPC_TABLEGEN} -gen-opt-parser-defs -I ${LLVM_INCLUDE_DIR}
          ${CMAKE_CURRENT_SOURCE_DIR}/options.td -o options.inc
  DEPENDS options.td
  VERBATIM)

# A target of its own, so that its tests link without the rest of the compiler.
add_library(mpc_stack_bounds STATIC stack_bounds.cpp)
target_link_libraries(mpc_stack_bounds PUBLIC mpc_llvm_support LLVMObject)

# What every command of ours needs: its messages, and outputs that are whole or absent.
add_library(mpc_tool_support STATIC failure.cpp files.cpp)
target_link_libraries(mpc_tool_support PUBLIC mpc_llvm_support PRIVATE mpc_base)

add_executable(mpc
  absent_targets.cpp
  build_executable.cpp
  build_library.cpp
  build_modules.cpp
  cache.cpp
  cluster.cpp
  command_line.cpp
  compile.cpp
  header/constants.cpp
  header/header.cpp
  header/names.cpp
  header/text.cpp
  header/type_writer.cpp
  installation.cpp
  interfaces.cpp
  link.cpp
  link_errors.cpp
  link_inputs.cpp
  loaded_program.cpp
  main.cpp
  options.inc
  phase.cpp
  progress.cpp
  sanitizer.cpp
  threads.cpp
  trial/bench.cpp
  trial/explore.cpp
  trial/flags.cpp
  trial/network_picture.cpp
  trial/page.cpp
  trial/results.cpp
  trial/speed_up_picture.cpp
  trial/subject.cpp
  trial/timeline_picture.cpp)
target_include_directories(mpc PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(mpc PRIVATE
  mpc_codegen mpc_modula mpc_pascal mpc_stack_bounds mpc_tool_support mpc_llvm_linker)
# With next to nothing to load or relocate, mpc starts in a few milliseconds. The cache tells builds
# of the compiler apart by their build id.
target_link_options(mpc PRIVATE -no-pie -static-libstdc++ -static-libgcc LINKER:--build-id=fast)
add_dependencies(mpc mp_runtime)

if(TARGET mp_cluster)
  add_dependencies(mpc mp_cluster)
endif()

install(TARGETS mpc)
