# The C++ half of stdlib/. A file holds one job, so that the linker takes only what a program uses.
mp_add_runtime_room(lib SOURCES
  argument_tables.cpp
  arguments.cpp
  calendar.cpp
  convert.cpp
  device_space.cpp
  devices.cpp
  file_status.cpp
  files.cpp
  input.cpp
  misuse.cpp
  output.cpp
  paths.cpp
  real_numeral.cpp
  storage.cpp
  stream.cpp)

add_subdirectory(pascal)
