mpc_add_python_folder(debugging)
mpc_add_python_test(debugging races run_programs.py --flags=--sanitize=thread debugging/races)
mpc_add_python_test(debugging no-races run_programs.py --flags=--sanitize=thread --workers=2
  programs/concurrent programs/papers)
