# docs/contributing.md describes the kinds of test.

# Python runs with these arguments in test/, and finds the compiler in $MPC.
function(mpc_add_python_test label name)
  add_test(NAME ${label}.${name} COMMAND Python3::Interpreter -B ${ARGN}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/test)
  set_tests_properties(${label}.${name} PROPERTIES
    LABELS ${label}
    TIMEOUT 1200
    ENVIRONMENT "MPC=$<TARGET_FILE:mpc>;CC=${CMAKE_C_COMPILER}")
endfunction()

# A test for each test_*.py of the folder, which is also their label.
function(mpc_add_python_folder folder)
  file(GLOB scripts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/test/${folder}/test_*.py)
  foreach(script ${scripts})
    cmake_path(GET script STEM module)
    string(REGEX REPLACE "^test_" "" name ${module})
    mpc_add_python_test(${folder} ${name} -m unittest ${folder}.${module})
  endforeach()
endfunction()

function(mpc_add_program_suite folder)
  cmake_path(GET folder FILENAME suite)
  mpc_add_python_test(programs ${suite}.O0 run_programs.py --flags=-O0 ${folder})
  mpc_add_python_test(programs ${suite}.O2 run_programs.py --flags=-O2 ${folder})
  mpc_add_python_test(programs ${suite}.stacks run_programs.py --flags=--check-stack-bounds ${folder})
endfunction()

file(GLOB suites LIST_DIRECTORIES true CONFIGURE_DEPENDS programs/*)
foreach(folder ${suites} ${PROJECT_SOURCE_DIR}/docs/examples)
  mpc_add_program_suite(${folder})
endforeach()

mpc_add_python_test(generated sequential run_generated.py sequential --count 60)
mpc_add_python_test(generated network run_generated.py network --count 20)
mpc_add_python_test(generated paths run_generated.py paths --count 4)
# Every promise of the language holds under a seed, in a simulation, and on pinned workers.
set(seeds "--each=MP_SEED=1 MP_SEED=2 MP_SEED=3 MP_SEED=4")
set(suites programs/concurrent programs/concurrent-traps programs/foreign)
mpc_add_python_test(programs seeded run_programs.py --workers=1 ${seeds} ${suites})
mpc_add_python_test(programs paths.seeded run_programs.py --workers=1 ${seeds} programs/paths)
mpc_add_python_test(programs simulated run_programs.py --workers=1 --flags=--simulate ${suites})
mpc_add_python_test(programs pinned run_programs.py --each=MP_PLACEMENT=strict ${suites})
mpc_add_python_test(generated seeded run_generated.py network --count 10 --workers=1 ${seeds})

mpc_add_python_test(bench programs run_programs.py --workers=2
  ${PROJECT_SOURCE_DIR}/bench/parallel ${PROJECT_SOURCE_DIR}/bench/sequential
  ${PROJECT_SOURCE_DIR}/bench/pascal)

mpc_add_python_folder(bindgen)
mpc_add_python_folder(driver)
mpc_add_python_folder(package)
mpc_add_python_folder(pwam)
if(TARGET mp_cluster)
  mpc_add_python_test(pwam ranks -m unittest pwam.ranks)
endif()

add_subdirectory(debugging)
add_subdirectory(driver)
add_subdirectory(embedding)
add_subdirectory(frontend)
add_subdirectory(rt)
if(TARGET mp_cluster)
  add_subdirectory(cluster)
endif()
