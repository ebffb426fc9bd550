#include "codegen/batch_emitter.h"

#include "codegen/procedure_emitter.h"
#include "codegen/symbols.h"
#include "frontend/tree/interface.h"
#include "rt/cluster/abi.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/MDBuilder.h>

namespace mpc::codegen {

using namespace tree;
using llvm::GlobalValue;
using llvm::GlobalVariable;

namespace {

llvm::StructType *descriptorType(llvm::LLVMContext &context) {
  llvm::Type *pointer = llvm::PointerType::getUnqual(context);
  llvm::Type *half = llvm::Type::getInt32Ty(context);
  constexpr std::size_t runtimePart = sizeof(mp::abi::Module) - offsetof(mp::abi::Module, slot);
  static_assert(offsetof(mp::abi::Module, slot) == 40);
  return llvm::StructType::get(pointer, pointer, pointer, half, half,
                               llvm::Type::getInt64Ty(context),
                               llvm::ArrayType::get(llvm::Type::getInt8Ty(context), runtimePart));
}

} // namespace

BatchEmitter::BatchEmitter(const Plan &plan, llvm::Module &module,
                           std::span<const Module *const> memberList)
    : plan(plan), module(module), context(module.getContext()),
      debug(plan, module, *memberList.back()), memberList(memberList),
      members(memberList.begin(), memberList.end()),
      isWholeProgram(plan.options.wholeProgram && llvm::count_if(plan.program.modules, hasCode) ==
                                                      llvm::count_if(memberList, hasCode)) {}

void BatchEmitter::emit() {
  for (const Module *member : llvm::make_filter_range(memberList, hasCode)) {
    for (const Procedure *procedure : member->procedures)
      if (plan.of(*procedure).isReachable && !plan.isLibrary() && procedure->parent == nullptr)
        functionOf(*procedure);
    if (plan.instanceSize(*member) == 0)
      for (const Variable *variable : member->variables)
        globalOf(*variable);
    emitDescriptor(*member);
    if (member->kind == Module::Kind::Main)
      emitMain(*member);
  }
  if (plan.isLibrary())
    emitLibrary();
  else if (!plan.options.wholeProgram)
    recordInterfaces();
  for (std::size_t next = 0; next != bodiesToEmit.size(); ++next) // NOLINT(modernize-loop-convert)
    emitProcedure(*bodiesToEmit[next], *functions[bodiesToEmit[next]]);
  debug.finish();
}

void BatchEmitter::setLinkage(GlobalValue &symbol, bool isDefinedHere,
                              bool isNamedElsewhere) const {
  if (isDefinedHere && (isWholeProgram || !isNamedElsewhere))
    return symbol.setLinkage(GlobalValue::InternalLinkage);
  symbol.setLinkage(GlobalValue::ExternalLinkage);
  symbol.setVisibility(GlobalValue::HiddenVisibility);
}

llvm::Function *BatchEmitter::createFunction(llvm::FunctionType *type, const llvm::Twine &name,
                                             GlobalValue::LinkageTypes linkage) {
  llvm::Function *function = llvm::Function::Create(type, linkage, name, module);
  llvm::AttrBuilder attributes(context);
  attributes.addAttribute(llvm::Attribute::NoUnwind)
      .addUWTableAttr(llvm::UWTableKind::Default)
      // A frame must be all the stack that the function uses, and no larger than LLVM reports.
      .addAttribute(llvm::Attribute::NoRedZone)
      .addAttribute("no-realign-stack")
      .addAttribute("probe-stack", "inline-asm")
      .addAttribute("frame-pointer", plan.isConcurrent ? "all" : "non-leaf");
  if (plan.options.checks) // Call chains stay whole, and endless recursion ends.
    attributes.addAttribute("disable-tail-calls", "true");
  if (plan.options.sanitizer != Sanitizer::None)
    attributes.addAttribute(plan.options.sanitizer == Sanitizer::Thread
                                ? llvm::Attribute::SanitizeThread
                                : llvm::Attribute::SanitizeAddress);
  function->addFnAttrs(attributes);
  return function;
}

llvm::Function *BatchEmitter::functionOf(const Procedure &procedure) {
  llvm::Function *&function = functions[&procedure];
  if (function != nullptr)
    return function;
  const ProcedureFacts &facts = plan.of(procedure);
  const bool isComponent = procedure.role == Procedure::Role::Component;
  llvm::Type *pointer = llvm::PointerType::getUnqual(context);
  function = createFunction(
      isComponent
          ? llvm::FunctionType::get(llvm::Type::getVoidTy(context), {pointer, pointer}, false)
          : nativeType(context, *procedure.type, procedure.parent != nullptr, facts.returnsJump),
      facts.symbol, GlobalValue::ExternalLinkage);
  const bool isOurs = isMember(*procedure.module);
  setLinkage(*function, isOurs, procedure.linkage == Linkage::Exported || facts.isShared);
  if (isComponent)
    function->addFnAttr(llvm::Attribute::NoInline);
  if (!isOurs && facts.isCopied)
    function->setLinkage(GlobalValue::AvailableExternallyLinkage);
  if (isOurs || facts.isCopied)
    bodiesToEmit.push_back(&procedure);
  return function;
}

void BatchEmitter::emitProcedure(const Procedure &procedure, llvm::Function &function) {
  llvm::Function *body = &function;
  if (isUnitEntry(procedure)) {
    body = createFunction(function.getFunctionType(), function.getName() + "$body",
                          GlobalValue::InternalLinkage);
    emitUnitEntry(procedure, function, *body);
  }
  ProcedureEmitter(*this, procedure, *body).emit();
}

llvm::FunctionCallee BatchEmitter::foreignFunctionOf(const Procedure &procedure,
                                                     llvm::FunctionType *type) {
  return module.getOrInsertFunction(procedure.name, type);
}

llvm::Constant *BatchEmitter::globalOf(const Variable &variable) {
  llvm::Constant *&known = globals[&variable];
  if (known != nullptr)
    return known;
  llvm::Type *type =
      llvm::ArrayType::get(llvm::Type::getInt8Ty(context), plan.storageSize(variable));
  if (variable.linkage == Linkage::Foreign) {
    if (plan.isLibrary()) // So that the stack bounds do not take a use of it for a call.
      module.appendModuleInlineAsm(".type \"" + std::string(variable.name) + "\", @object");
    return known = module.getOrInsertGlobal(variable.name, type);
  }
  if (!plan.isIndirect(variable) && !isAggregate(*variable.type))
    type = scalarType(context, *variable.type);

  const bool isOurs = isMember(*variable.module);
  auto *global = new GlobalVariable(module, type, false, GlobalValue::ExternalLinkage,
                                    isOurs ? llvm::Constant::getNullValue(type) : nullptr,
                                    plan.symbolOf(variable));
  setLinkage(*global, isOurs, variable.linkage == Linkage::Exported || plan.of(variable).isShared);
  constexpr std::uint64_t vector = 16;
  global->setAlignment(
      llvm::Align(plan.storageSize(variable) >= vector ? vector : plan.storageAlignment(variable)));
  if (isOurs)
    debug.describeGlobal(variable, *global);
  return known = global;
}

GlobalVariable *BatchEmitter::descriptorOf(const Module &member) {
  const std::string name = std::string(member.name) + std::string(symbols::moduleSuffix);
  auto *descriptor =
      llvm::cast<GlobalVariable>(module.getOrInsertGlobal(name, descriptorType(context)));
  if (plan.isLibrary())
    descriptor->setLinkage(GlobalValue::InternalLinkage);
  else
    descriptor->setVisibility(GlobalValue::HiddenVisibility);
  return descriptor;
}

void BatchEmitter::emitDescriptor(const Module &member) {
  llvm::IRBuilder<> constants(context);
  const auto address = [&](const Procedure *procedure) -> llvm::Constant * {
    if (procedure == nullptr)
      return llvm::ConstantPointerNull::get(constants.getPtrTy());
    return functionOf(*procedure);
  };
  std::vector<llvm::Constant *> imports;
  if (member.kind == Module::Kind::Main && plan.options.sanitizer == Sanitizer::Thread)
    imports.push_back(module.getOrInsertGlobal("mp_race_main", descriptorType(context)));
  for (const Module *import : member.imports)
    if (import->kind != Module::Kind::Foreign)
      imports.push_back(descriptorOf(*import));
  llvm::StructType *type = descriptorType(context);
  descriptorOf(member)->setInitializer(llvm::ConstantStruct::get(
      type, address(member.body), address(member.finalizer),
      constant(llvm::ConstantArray::get(llvm::ArrayType::get(constants.getPtrTy(), imports.size()),
                                        imports)),
      constants.getInt32(imports.size()), constants.getInt32(member.kind == Module::Kind::Unit),
      constants.getInt64(plan.instanceSize(member)),
      llvm::Constant::getNullValue(type->elements().back())));
}

void BatchEmitter::emitMain(const Module &main) {
  llvm::Type *integer = llvm::Type::getInt32Ty(context);
  llvm::Function *function = createFunction(
      llvm::FunctionType::get(integer, {integer, llvm::PointerType::getUnqual(context)}, false),
      "main", GlobalValue::ExternalLinkage);
  Builder builder(*function);
  const std::uint32_t flags =
      (plan.options.stackCanaries ? mp::abi::checkStackBounds : 0) |
      (plan.mayBeCalledAnyTime() && !plan.options.mpi ? mp::abi::takesCallbacks : 0) |
      (plan.options.mpi && plan.mayBeCalledAnyTime() ? mp::abi::hasForeignFrames : 0);
  builder.callRuntime(
      plan.options.simulates ? "mp_run_simulated"
      : plan.isConcurrent    ? "mp_run_concurrent"
                             : "mp_run",
      {function->getArg(0), function->getArg(1), descriptorOf(main), builder.getInt32(flags)});
  builder.CreateUnreachable();
}

void BatchEmitter::recordInterfaces() {
  for (const Module *used : plan.program.modules)
    if (used->interface != nullptr && used->kind != Module::Kind::Foreign)
      module.appendModuleInlineAsm(".set \"" + std::string(used->name) +
                                   std::string(symbols::interfaceInfix) +
                                   llvm::utohexstr(used->interface->digest) + "\", 0");
}

GlobalVariable *BatchEmitter::needOf(const llvm::Function &component) {
  const std::string name = (component.getName() + llvm::StringRef(symbols::needSuffix)).str();
  if (GlobalVariable *known = module.getNamedGlobal(name))
    return known;
  llvm::Type *type = llvm::Type::getInt32Ty(context);
  auto *need = new GlobalVariable(module, type, false, GlobalValue::InternalLinkage,
                                  llvm::ConstantInt::get(type, mp::abi::unboundedNeed), name);
  need->setExternallyInitialized(true);
  return need;
}

GlobalVariable *BatchEmitter::constant(llvm::Constant *value, std::uint64_t alignment) {
  GlobalVariable *&global = constants[value];
  if (global == nullptr) {
    global = new GlobalVariable(module, value->getType(), true, GlobalValue::PrivateLinkage, value);
    global->setUnnamedAddr(GlobalValue::UnnamedAddr::Global);
  }
  global->setAlignment(std::max(global->getAlign().valueOrOne(), llvm::Align(alignment)));
  return global;
}

llvm::Constant *BatchEmitter::bytes(const BytesConstant &value) {
  // The zeros at the end take no room in the compiler. One more closes a string for C.
  const std::uint64_t given = std::min<std::uint64_t>(value.bytes.size(), value.type->size);
  llvm::Type *zeros =
      llvm::ArrayType::get(llvm::Type::getInt8Ty(context), value.type->size - given + 1);
  return constant(llvm::ConstantStruct::getAnon({llvm::ConstantDataArray::getString(
                                                     context, {value.bytes.data(), given}, false),
                                                 llvm::Constant::getNullValue(zeros)}),
                  value.type->alignment);
}

llvm::Constant *BatchEmitter::string(std::string_view text) {
  return constant(llvm::ConstantDataArray::getString(context, text), 1);
}

llvm::Constant *BatchEmitter::site(Location location, std::string_view text) {
  // A name may run over several lines, or hold a comment with any bytes in it.
  std::string tidy;
  for (const char letter : text)
    if (static_cast<unsigned char>(letter) > ' ' && letter != '\x7f')
      tidy += letter;
    else if (!tidy.ends_with(' '))
      tidy += ' ';
  const Position position = plan.sources.position(location);
  llvm::Type *number = llvm::Type::getInt32Ty(context);
  return llvm::ConstantStruct::getAnon({string(position.path), string(tidy),
                                        llvm::ConstantInt::get(number, position.line),
                                        llvm::ConstantInt::get(number, position.column)});
}

llvm::MDNode *BatchEmitter::aliasTag(const Variable *variable) {
  if (plan.options.optimization == 0)
    return nullptr;
  llvm::MDNode *&tag = aliasTags[variable];
  if (tag == nullptr) {
    llvm::MDBuilder metadata(context);
    llvm::MDNode *kind = metadata.createTBAAScalarTypeNode(std::to_string(aliasTags.size()),
                                                           metadata.createTBAARoot("mpc"));
    tag = metadata.createTBAAStructTagNode(kind, kind, 0);
  }
  return tag;
}

} // namespace mpc::codegen
