# What Pascal programs call for their files and their heap.
mp_add_runtime_room(pascal SOURCES
  file.cpp
  heap.cpp
  read_text.cpp
  write_text.cpp)
