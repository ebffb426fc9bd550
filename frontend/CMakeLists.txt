add_subdirectory(base)
add_subdirectory(tree)
add_subdirectory(modula)
add_subdirectory(pascal)
