// Each test assembles a call graph with chosen frame sizes, and reads the need that gets patched
// in.

#include "tools/mpc/stack_bounds.h"

#include "codegen/symbols.h"

#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"

#include <gmock/gmock.h>

namespace mpc::driver {
namespace {

using codegen::symbols::leafAllowance;
using Names = std::vector<std::string>;

constexpr std::uint32_t noBound = ~std::uint32_t{0};

std::string unsized(const std::string &name, const Names &callees = {}) {
  std::string text =
      llvm::formatv(".section \".text.{0}\",\"ax\"\n.type {0},@function\n{0}:\n", name);
  for (const std::string &callee : callees)
    text += "call " + callee + "\n";
  return text + "ret\n";
}

std::string function(const std::string &name, std::uint64_t frame, const Names &callees = {}) {
  return unsized(name, callees) +
         llvm::formatv(".section .stack_sizes,\"o\",@progbits,{0}\n.quad {0}\n.uleb128 {1}\n", name,
                       frame)
             .str();
}

std::string global(const std::string &name, std::uint64_t frame, const Names &callees = {}) {
  return ".globl " + name + "\n" + function(name, frame, callees);
}

// The function `name$process`, with its slot.
std::string component(const std::string &name, std::uint64_t frame, const Names &callees = {}) {
  return function(name + "$process", frame, callees) + ".data\n" + name +
         "$process$need: .long -1\n";
}

Object assemble(const std::string &text) {
  LLVMInitializeX86TargetInfo();
  LLVMInitializeX86Target();
  LLVMInitializeX86TargetMC();
  LLVMInitializeX86AsmPrinter();
  LLVMInitializeX86AsmParser();
  const char *triple = "x86_64-linux-gnu";
  std::string error;
  std::unique_ptr<llvm::TargetMachine> machine(
      llvm::TargetRegistry::lookupTarget(triple, error)
          ->createTargetMachine(triple, "", "", {}, llvm::Reloc::PIC_));

  llvm::LLVMContext context;
  llvm::Module module("test", context);
  module.setDataLayout(machine->createDataLayout());
  module.setModuleInlineAsm(text);
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream stream(bytes);
  llvm::legacy::PassManager passes;
  machine->addPassesToEmitFile(passes, stream, nullptr, llvm::CodeGenFileType::ObjectFile);
  passes.run(module);
  return {"test.o", bytes.str().str()};
}

std::uint32_t needOf(const std::string &name, const Object &object) {
  auto file = llvm::cantFail(
      llvm::object::ObjectFile::createObjectFile(llvm::MemoryBufferRef(object.bytes, "")));
  for (const llvm::object::SymbolRef &symbol : file->symbols())
    if (llvm::cantFail(symbol.getName()) == name + "$process$need") {
      llvm::StringRef data = llvm::cantFail(llvm::cantFail(symbol.getSection())->getContents());
      return llvm::support::endian::read32le(data.data() + llvm::cantFail(symbol.getValue()));
    }
  ADD_FAILURE() << name << " has no slot";
  return 0;
}

std::vector<Object> bounded(const Names &texts) {
  std::vector<Object> objects;
  for (const std::string &text : texts)
    objects.push_back(assemble(text));
  EXPECT_EQ(llvm::toString(boundStacks(objects)), "");
  return objects;
}

// The need of component P, which is in the first object.
std::uint32_t needOfP(const Names &texts) { return needOf("P", bounded(texts).front()); }

TEST(StackBounds, ALeafNeedsItsFrameAndReturnAddress) {
  EXPECT_EQ(needOfP({component("P", 40)}), 48U);
}

TEST(StackBounds, TheDeepestCalleeCounts) {
  EXPECT_EQ(needOfP({component("P", 24, {"a", "b", "c"}) + function("a", 100) +
                     function("b", 8, {"c"}) + function("c", 1000)}),
            32U + 16 + 1008);
}

TEST(StackBounds, CallsCrossObjectsButLocalNamesDoNot) {
  EXPECT_EQ(needOfP({component("P", 8, {"far", "helper"}) + function("helper", 16),
                     global("far", 24, {"helper"}) + function("helper", 200)}),
            16U + 32 + 208);
  EXPECT_EQ(needOfP({component("P", 8, {"far"}), function("far", 24)}), noBound);
}

TEST(StackBounds, OfTwoDefinitionsTheLargerCounts) {
  EXPECT_EQ(needOfP({component("P", 8, {"f"}), global("f", 24), global("f", 88), global("f", 8)}),
            16U + 96);
}

TEST(StackBounds, ACallOfAComponentAddsNothing) {
  std::vector<Object> objects =
      bounded({component("P", 8, {"Q$process", "R$process"}) + component("Q", 504, {"P$process"})});
  EXPECT_EQ(needOf("P", objects[0]), 16U);
  EXPECT_EQ(needOf("Q", objects[0]), 512U);
}

TEST(StackBounds, AGlobalComponentIsBoundedToo) {
  EXPECT_EQ(needOfP({".globl P$process\n.hidden P$process\n" + component("P", 56)}), 64U);
}

TEST(StackBounds, TheCallsOfAGuardAreNotFollowed) {
  EXPECT_EQ(needOfP({component("P", 8, {"f$guard"}) + function("f$guard", 24, {"printf", "g"}) +
                     function("g", 8, {"f$guard"})}),
            16 + 32 + leafAllowance);
}

TEST(StackBounds, StubsAndMemoryFunctionsGetTheAllowance) {
  for (const char *name : {"mp_stub_send", "memcpy", "memmove", "memset", "memcmp", "bcmp"})
    EXPECT_EQ(needOfP({component("P", 8, {name})}), 16 + leafAllowance) << name;
}

TEST(StackBounds, AnOperationOfTheRuntimeAddsNothing) {
  EXPECT_EQ(needOfP({component("P", 8, {"mp_op_send"})}), 16U);
}

TEST(StackBounds, AnUnknownCalleeLeavesNoBound) {
  EXPECT_EQ(needOfP({component("P", 8, {"f"}) + function("f", 8, {"printf"})}), noBound);
  EXPECT_EQ(needOfP({component("P", 8, {"f"}) + unsized("f")}), noBound);
}

TEST(StackBounds, TwoFunctionsInOneSectionLeaveNoBound) {
  EXPECT_EQ(needOfP({component("P", 8, {"f"}) + function("f", 8) +
                     ".section .text.f\n.type g,@function\ng: ret\n"}),
            noBound);
}

TEST(StackBounds, ACycleSpoilsOnlyThoseThatReachIt) {
  std::vector<Object> objects =
      bounded({component("P", 8, {"a"}) + component("Q", 8, {"b"}) + component("R", 8, {"c"}) +
               function("a", 8, {"c", "b"}) + function("b", 8, {"a"}) + function("c", 8)});
  EXPECT_EQ(needOf("P", objects[0]), noBound);
  EXPECT_EQ(needOf("Q", objects[0]), noBound);
  EXPECT_EQ(needOf("R", objects[0]), 32U);
}

TEST(StackBounds, ASumPastFourBytesLeavesNoBound) {
  EXPECT_EQ(needOfP({component("P", 3U << 30, {"f"}) + function("f", 3U << 30)}), noBound);
  EXPECT_EQ(needOfP({component("P", ~std::uint64_t{0})}), noBound);
}

// There are 2^25000 paths, and more sections than ELF's short indices can name.
TEST(StackBounds, ALongChainOfDoubleCalls) {
  constexpr unsigned length = 25'000;
  auto name = [](unsigned index) { return "f" + std::to_string(index); };
  std::string text = component("P", 8, {name(1)}) + function(name(length), 8);
  for (unsigned index = 1; index < length; ++index)
    text += function(name(index), 8, {name(index + 1), name(index + 1)});
  EXPECT_EQ(needOfP({text}), 16 * (length + 1));
}

TEST(StackBounds, ADamagedObjectIsAnError) {
  std::vector<Object> objects = {assemble(component("P", 8))};
  objects[0].bytes.resize(objects[0].bytes.size() - 16);
  EXPECT_THAT(llvm::toString(boundStacks(objects)), testing::HasSubstr("test.o"));
}

} // namespace
} // namespace mpc::driver
