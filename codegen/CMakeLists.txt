add_library(mpc_codegen STATIC
  alt.cpp
  arithmetic.cpp
  backend.cpp
  batch_emitter.cpp
  builder.cpp
  call.cpp
  check.cpp
  codegen.cpp
  debug_info.cpp
  expression.cpp
  loop.cpp
  loop_prover.cpp
  optimizer.cpp
  par.cpp
  plan.cpp
  procedure.cpp
  scanner.cpp
  set.cpp
  signature.cpp
  small_if.cpp
  statement.cpp
  sync.cpp
  walk.cpp
  wrappers.cpp
  x86_64.cpp)
target_link_libraries(mpc_codegen PUBLIC mpc_tree mpc_base PRIVATE mpc_llvm_codegen)
