# Starting a job takes about half a second, so each suite runs in only a few settings here.
set(programs ${CMAKE_CURRENT_SOURCE_DIR}/programs)
mpc_add_python_test(cluster programs run_programs.py --jobs=1 --ranks=3 ${programs})
mpc_add_python_test(cluster tcp run_programs.py --jobs=1 --ranks=2 --tcp --workers=1
  --flags=--check-stack-bounds ${programs})
mpc_add_python_test(cluster papers run_programs.py --jobs=1 --ranks=1,2,3 --workers=2
  programs/papers)
mpc_add_python_test(cluster concurrent run_programs.py --ranks=2 --workers=2 programs/concurrent)
mpc_add_python_test(cluster generated run_generated.py spread --jobs=1 --ranks=3 --workers=1,2
  --count=5)
mpc_add_python_test(cluster bench ${PROJECT_SOURCE_DIR}/bench/ranks.py --runs=1 --scale=0.001)
mpc_add_python_folder(cluster)
