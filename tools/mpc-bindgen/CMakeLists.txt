# Clang comes as a shared library, with a shared LLVM of its own. That stands first in the link, so
# nothing is taken from the static LLVM that mpc_base names.
find_library(MPC_CLANG_LIBRARY clang-cpp PATHS ${LLVM_LIBRARY_DIR} NO_DEFAULT_PATH REQUIRED)

add_executable(mpc-bindgen
  binding.cpp
  describe.cpp
  includes.cpp
  layout.cpp
  main.cpp
  module_text.cpp
  read.cpp
  spelling.cpp
  type_writer.cpp)
target_compile_definitions(mpc-bindgen PRIVATE
  MPC_VERSION="${PROJECT_VERSION}" MPC_CLANG_FOLDER="${LLVM_INSTALL_PREFIX}")
target_compile_options(mpc-bindgen PRIVATE -Wno-missing-field-initializers)
target_link_libraries(mpc-bindgen PRIVATE ${MPC_CLANG_LIBRARY} LLVM mpc_tool_support)

install(TARGETS mpc-bindgen)
