# LLVM and lld, linked statically: loading the shared LLVM takes longer than most of our builds.
#
#   mpc_llvm_support   the headers, Support and ADT
#   mpc_llvm_codegen   IR, the optimiser and the x86 back end
#   mpc_llvm_linker    lld for ELF, and the readers of objects and archives

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19/lib/cmake/llvm)
find_library(MPC_ZLIB libz.a REQUIRED)
find_library(MPC_ZSTD libzstd.a REQUIRED)
find_library(MPC_LLD_ELF liblldELF.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)
find_library(MPC_LLD_COMMON liblldCommon.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)

# As packaged, these bring in shared libraries and Polly, which would all be set up at each start.
set_target_properties(LLVMSupport PROPERTIES
  INTERFACE_LINK_LIBRARIES "LLVMDemangle;${MPC_ZLIB};${MPC_ZSTD}")
set_target_properties(LLVMExtensions PROPERTIES INTERFACE_LINK_LIBRARIES LLVMSupport)

add_library(mpc_llvm_support INTERFACE)
target_include_directories(mpc_llvm_support SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(mpc_llvm_support INTERFACE mpc_compiler_flags LLVMSupport)

add_library(mpc_llvm_codegen INTERFACE)
llvm_map_components_to_libnames(libraries
  Analysis BitReader BitWriter CodeGen Core IRReader Linker MC Passes Target TargetParser
  TransformUtils X86AsmParser X86CodeGen X86Desc X86Info)
target_link_libraries(mpc_llvm_codegen INTERFACE mpc_llvm_support ${libraries})

add_library(mpc_llvm_linker INTERFACE)
llvm_map_components_to_libnames(libraries DebugInfoDWARF LTO Object Option)
target_link_libraries(mpc_llvm_linker INTERFACE
  ${MPC_LLD_ELF} ${MPC_LLD_COMMON} mpc_llvm_codegen ${libraries})
