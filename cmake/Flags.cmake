# The flags of all our C++.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_options(-Wall -Wextra -Werror -ffunction-sections -fdata-sections)
add_link_options(-fuse-ld=lld LINKER:--gc-sections LINKER:--as-needed)

# The compiler uses neither exceptions nor RTTI. The runtime chooses for itself.
add_library(mpc_compiler_flags INTERFACE)
target_compile_options(mpc_compiler_flags INTERFACE -fno-exceptions -fno-rtti)

if(MPC_FUZZ)
  target_compile_options(mpc_compiler_flags INTERFACE
    -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all)
  target_link_options(mpc_compiler_flags INTERFACE -fsanitize=address,undefined)
endif()
