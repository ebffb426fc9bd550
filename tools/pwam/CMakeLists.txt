# pwam is written in Modula-P, so the mpc of this build compiles it.

file(GLOB sources CONFIGURE_DEPENDS *.def *.mod)
set(program ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/pwam)
add_custom_command(OUTPUT ${program}
  COMMAND mpc --no-cache -Werror Main.mod -o ${program}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS mpc mp_runtime ${sources}
  COMMENT "Compiling pwam with mpc"
  VERBATIM)
add_custom_target(pwam ALL DEPENDS ${program})

install(PROGRAMS ${program} TYPE BIN)
