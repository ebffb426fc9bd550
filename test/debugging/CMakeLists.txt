mpc_add_python_folder(debugging)
mpc_add_python_test(debugging races run_programs.py --flags=--sanitize=thread debugging/races)

# Other suites have programs that are too large for the detector.
file(GLOB path_programs CONFIGURE_DEPENDS ../programs/paths/path_*.pas ../programs/paths/obj_*.pas)
mpc_add_python_test(debugging no-races run_programs.py --flags=--sanitize=thread --workers=2
  programs/concurrent programs/papers/PrimeUnit ${path_programs})
