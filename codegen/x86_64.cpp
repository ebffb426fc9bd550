// What depends on the processor: the inline assembly, and the System V convention for C.

#include "codegen/builder.h"
#include "codegen/signature.h"
#include "codegen/walk.h"
#include "rt/abi.h"

#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/InlineAsm.h>

#include <array>

namespace mpc::codegen {

namespace {

using mp::abi::Thread;

// In a library, the register `base` must hold what `loadThreadBase` gives: the distance of
// mp_thread from %fs, which is the same on all threads. A program's is known to the linker.
std::string threadField(const Builder &builder, std::size_t offset, const std::string &base) {
  return builder.isInLibrary() ? "%fs:" + std::to_string(offset) + "(" + base + ")"
                               : "%fs:mp_thread@tpoff+" + std::to_string(offset);
}

std::string loadThreadBase(const Builder &builder, const std::string &base) {
  return builder.isInLibrary() ? "movq mp_thread@gottpoff(%rip), " + base + "\n" : "";
}

std::string callOfRuntime(const Builder &builder, const std::string &name) {
  return builder.isInLibrary() ? "callq *" + name + "@GOTPCREL(%rip)\n" : "callq " + name + "\n";
}

llvm::CallInst *assemble(Builder &builder, llvm::Type *result, const std::string &text,
                         const std::string &constraints, llvm::ArrayRef<Value *> arguments,
                         llvm::MemoryEffects effects) {
  llvm::SmallVector<llvm::Type *> types;
  for (const Value *argument : arguments)
    types.push_back(argument->getType());
  auto *code = llvm::InlineAsm::get(llvm::FunctionType::get(result, types, false), text,
                                    constraints, !effects.doesNotAccessMemory());
  llvm::CallInst *call = builder.CreateCall(code, arguments);
  call->setDoesNotThrow();
  if (effects != llvm::MemoryEffects::unknown()) {
    call->setMemoryEffects(effects);
    call->addFnAttr(llvm::Attribute::WillReturn);
  }
  return call;
}

// Assembles `before`, a field of the Thread, and `after`, with a result or an argument as $0.
llvm::CallInst *accessThread(Builder &builder, llvm::Type *result, const std::string &before,
                             std::size_t offset, const std::string &after, std::string operand,
                             const std::string &clobbers, llvm::SmallVector<Value *, 2> arguments,
                             llvm::MemoryEffects effects) {
  const std::string field = threadField(builder, offset, operand.empty() ? "$0" : "$1");
  if (builder.isInLibrary()) {
    arguments.push_back(assemble(builder, builder.getInt64Ty(), loadThreadBase(builder, "$0"), "=r",
                                 {}, llvm::MemoryEffects::none()));
    operand += "r,";
  }
  return assemble(builder, result, before + field + after,
                  llvm::StringRef(operand + clobbers).rtrim(',').str(), arguments, effects);
}

const std::string &allRegisters() {
  static const std::string clobbers = [] {
    std::string list = "~{rax},~{rbx},~{rcx},~{rdx},~{rsi},~{rdi},~{memory},~{flags},~{fpsr}";
    const auto add = [&](const char *family, int first, int end) {
      for (int number = first; number < end; ++number)
        list += std::string(",~{") + family + std::to_string(number) + "}";
    };
    add("r", 8, 16);
    add("xmm", 0, 32);
    add("k", 0, 8);
    return list;
  }();
  return clobbers;
}

// In both sequences the resume address follows `mark`, which has 7 bytes.
std::string operateInline(const Builder &builder, const std::string &name,
                          const std::string &mark) {
  static_assert(offsetof(mp::abi::Context, frame) == 8 &&
                offsetof(mp::abi::Context, address) == 16);
  const std::string base = loadThreadBase(builder, "%r11");
  const std::string process = threadField(builder, offsetof(Thread, process), "%r11");
  return base + "movq " + process + ", %r10\n" +
         "leaq 1f(%rip), %rax\n"
         "movq %rsp, (%r10)\n"
         "movq %rbp, 8(%r10)\n"
         "movq %rax, 16(%r10)\n"
         "movq " +
         threadField(builder, offsetof(Thread, stack), "%r11") + ", %rsp\n" +
         callOfRuntime(builder, name) + base + "movq %rax, " + process + "\n" +
         "movq (%rax), %rsp\n"
         "movq 8(%rax), %rbp\n"
         "jmpq *16(%rax)\n" +
         mark + "1:";
}

// A debugger would step through the other sequence into another process. Here it sees a call, and
// waits at its return address: a short jump to the end, which the resumed process jumps back to.
std::string operateByStub(const Builder &builder, const std::string &name,
                          const std::string &mark) {
  return (builder.isInLibrary() ? "movq " + name + "@GOTPCREL" : "leaq " + name) +
         "(%rip), %r11\n" + callOfRuntime(builder, "mp_stub_operate") + ".byte 0xeb, 9\n" + mark +
         ".byte 0xeb, -11";
}

enum class RegisterClass : std::uint8_t { None, Vector, General };

void classify(const tree::Type &type, std::uint64_t offset, std::array<RegisterClass, 2> &classes) {
  if (type.size == 0)
    return;
  if (const auto *record = type.as<tree::RecordType>()) {
    for (const tree::Field &field : record->fields)
      classify(*field.type, offset + field.offset, classes);
  } else if (const auto *array = type.as<tree::ArrayType>()) {
    for (std::uint64_t part = 0; part < type.size; part += array->element->size)
      classify(*array->element, offset + part, classes);
  } else {
    const auto own = type.is<tree::RealType>() ? RegisterClass::Vector : RegisterClass::General;
    for (std::uint64_t piece = offset / 8; piece * 8 < offset + type.size; ++piece)
      classes.at(piece) = std::max(classes.at(piece), own);
  }
}

CSignature::Route routeOf(llvm::LLVMContext &context, const tree::Type &type) {
  if (type.size > 16)
    return {{}, true};
  std::array<RegisterClass, 2> classes{};
  classify(type, 0, classes);
  CSignature::Route route;
  for (std::uint64_t piece = 0; piece * 8 < type.size; ++piece)
    route.pieces.push_back(classes.at(piece) == RegisterClass::Vector
                               ? llvm::Type::getDoubleTy(context)
                               : llvm::Type::getInt64Ty(context));
  return route;
}

// C widens what is shorter than an int.
llvm::Attribute::AttrKind extensionOf(const tree::Type &type) {
  if (isAggregate(type) || type.size >= 4)
    return llvm::Attribute::None;
  return isSigned(type) ? llvm::Attribute::SExt : llvm::Attribute::ZExt;
}

} // namespace

void Builder::performOperation(llvm::StringRef name, llvm::ArrayRef<Value *> arguments,
                               llvm::Constant *site) {
  if (site == nullptr) {
    // Inline assembly is slow to compile, and pays only where processes switch often.
    llvm::SmallVector<Value *> words;
    for (Value *argument : arguments)
      words.push_back(argument->getType()->isPointerTy() ? CreatePtrToInt(argument, getInt64Ty())
                                                         : CreateZExt(argument, getInt64Ty()));
    words.resize(2, llvm::PoisonValue::get(getInt64Ty()));
    words.push_back(runtimeFunction(name, arguments).getCallee());
    callRuntime("mp_stub_perform", words);
    return;
  }

  static constexpr std::array registers = {"{rdi},", "{rsi},", "{rdx},", "{rcx},"};
  std::string constraints;
  llvm::SmallVector<Value *> operands(arguments);
  for (std::size_t index = 0; index < arguments.size(); ++index)
    constraints += registers.at(index);
  // The first three bytes make a no-op of it, for disassemblers.
  const std::string mark =
      ".byte 0x0f, 0x1f, 0x80\n.long ${" + std::to_string(operands.size()) + ":c} - .\n";
  const llvm::DISubprogram *lines = function.getSubprogram();
  const std::string text = lines != nullptr && !lines->isOptimized()
                               ? operateByStub(*this, name.str(), mark)
                               : operateInline(*this, name.str(), mark);
  constraints += "i,";
  operands.push_back(site);
  assemble(*this, getVoidTy(), text, constraints + allRegisters(), operands,
           llvm::MemoryEffects::unknown())
      ->addFnAttr(llvm::Attribute::NoMerge);
}

Value *Builder::currentProcess() {
  // A frame belongs to one process, so to the optimiser this is a constant.
  return accessThread(*this, getPtrTy(), "movq ", offsetof(Thread, process), ", $0", "=r,", "", {},
                      llvm::MemoryEffects::none());
}

Value *Builder::readThread(std::size_t offset) {
  return accessThread(*this, getPtrTy(), "movq ", offset, ", $0", "=r,", "", {},
                      llvm::MemoryEffects::inaccessibleMemOnly());
}

void Builder::writeThread(std::size_t offset, Value *value) {
  accessThread(*this, getVoidTy(), "movq $0, ", offset, "", "r,", "~{memory}", {value},
               llvm::MemoryEffects::unknown());
}

Value *Builder::isThreadFlagSet(std::size_t offset) {
  return CreateIsNotNull(accessThread(*this, getInt8Ty(), "cmpb $$0, ", offset, "", "={@ccne},",
                                      "~{flags}", {}, llvm::MemoryEffects::inaccessibleMemOnly()));
}

Value *Builder::isOnSignalStack() {
  Value *height =
      accessThread(*this, getInt64Ty(), "movq %rsp, $0\nsubq ", offsetof(Thread, signalStack),
                   ", $0", "=&r,", "~{flags}", {}, llvm::MemoryEffects::inaccessibleMemOnly());
  return CreateICmpULT(height, getInt64(mp::abi::signalStackSize));
}

void Builder::markForeignCall(bool isInside) {
  accessThread(*this, getVoidTy(), isInside ? "movb $$1, " : "movb $$0, ",
               offsetof(Thread, isInForeignCall), "", "", "~{memory}", {},
               llvm::MemoryEffects::unknown());
}

Value *Builder::programCounter() {
  return assemble(*this, getPtrTy(), "leaq 0(%rip), $0", "=r", {},
                  llvm::MemoryEffects::inaccessibleMemOnly());
}

void Builder::markAsWritten(Value *address) {
  assemble(*this, getVoidTy(), "", "r,~{memory}", {address}, llvm::MemoryEffects::argMemOnly())
      ->addParamAttr(0, llvm::Attribute::NoCapture);
}

CSignature cSignature(llvm::LLVMContext &context, const tree::ProcedureType &type) {
  CSignature signature;
  llvm::Type *pointer = llvm::PointerType::getUnqual(context);
  llvm::Type *result = llvm::Type::getVoidTy(context);
  llvm::SmallVector<llvm::Type *> types;
  const auto annotate = [&](llvm::Attribute attribute) {
    signature.attributes =
        signature.attributes.addParamAttribute(context, {unsigned(types.size())}, attribute);
  };
  const auto bytesOf = [&](const tree::Type &aggregate) {
    return llvm::ArrayType::get(llvm::Type::getInt8Ty(context), aggregate.size);
  };
  const auto fitInRegisters = [&](llvm::ArrayRef<llvm::Type *> pieces) {
    const auto isVector = std::mem_fn(&llvm::Type::isFloatingPointTy);
    const auto fits = [&](auto isOfClass, std::ptrdiff_t registers) {
      for (unsigned index = 0; index < types.size(); ++index)
        if (isOfClass(types[index]) && !signature.attributes.getParamByValType(index))
          --registers;
      return llvm::count_if(pieces, isOfClass) <= std::max<std::ptrdiff_t>(registers, 0);
    };
    return fits(isVector, 8) && fits(std::not_fn(isVector), 6);
  };

  if (type.result != nullptr && !isAggregate(*type.result)) {
    result = scalarType(context, *type.result);
    if (const auto extension = extensionOf(*type.result))
      signature.attributes = signature.attributes.addRetAttribute(context, extension);
  } else if (type.result != nullptr) {
    signature.result = routeOf(context, *type.result);
    if (signature.result.isInMemory) {
      annotate(llvm::Attribute::getWithStructRetType(context, bytesOf(*type.result)));
      types.push_back(pointer);
    } else if (!signature.result.pieces.empty()) {
      result = llvm::StructType::get(context, signature.result.pieces);
    }
  }

  for (const tree::Parameter &parameter : type.parameters) {
    CSignature::Route &route = signature.parameters.emplace_back();
    if (!isAggregateByValue(parameter)) {
      if (const auto extension = extensionOf(*parameter.type);
          extension && parameter.passing == tree::Passing::Value)
        annotate(llvm::Attribute::get(context, extension));
      appendParameterTypes(context, parameter, types);
      continue;
    }
    route = routeOf(context, *parameter.type);
    if (!route.isInMemory && fitInRegisters(route.pieces)) {
      types.append(route.pieces);
      continue;
    }
    route = {{}, true};
    annotate(llvm::Attribute::getWithByValType(context, bytesOf(*parameter.type)));
    annotate(llvm::Attribute::getWithAlignment(context, llvm::Align(8)));
    types.push_back(pointer);
  }
  signature.type = llvm::FunctionType::get(result, types, type.isVariadic);
  return signature;
}

} // namespace mpc::codegen
