#include "codegen/debug_info.h"

#include "rt/abi.h"
#include "rt/debug/abi.h"

#include <llvm/IR/Module.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

namespace mpc::codegen {

using namespace tree;
using llvm::DISubprogram;
namespace dwarf = llvm::dwarf;

namespace {

// Without -g nothing of the build's folder is kept, and reports spell paths as the user did.
std::string folderFor(const Options &options) {
  llvm::SmallString<128> current;
  return options.debugInfo && !llvm::sys::fs::current_path(current) ? std::string(current) : "";
}

// A module may be declared in an interface, but its lines are where its procedures end.
Location homeOf(const Module &member) {
  for (const Procedure *procedure : member.procedures)
    if (procedure->end)
      return procedure->end;
  return member.location;
}

void prepareAtStart(llvm::Module &module) {
  llvm::FunctionCallee prepare = module.getOrInsertFunction(
      "mp_prepare_for_debugger", llvm::Type::getVoidTy(module.getContext()));
  constexpr int usualPriority = 65535;
  llvm::appendToGlobalCtors(module, llvm::cast<llvm::Function>(prepare.getCallee()), usualPriority);
}

} // namespace

DebugInfo::DebugInfo(const Plan &plan, llvm::Module &module, const Module &last)
    : plan(plan), module(module), folder(folderFor(plan.options)),
      types(module, unitOf(last).builder) {
  module.addModuleFlag(llvm::Module::Max, "Dwarf Version", 4);
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
}

DebugInfo::Unit &DebugInfo::unitOf(const Module &member) {
  std::unique_ptr<Unit> &found = units[plan.options.debugInfo ? &member : nullptr];
  if (found == nullptr) {
    found = std::make_unique<Unit>(module);
    found->node = found->builder.createCompileUnit(
        member.language == Language::Pascal ? dwarf::DW_LANG_Pascal83 : dwarf::DW_LANG_Modula2,
        fileOf(homeOf(member)), "mpc", plan.options.optimization != 0, "", 0, "",
        llvm::DICompileUnit::FullDebug, 0, true, false,
        llvm::DICompileUnit::DebugNameTableKind::None);
  }
  return *found;
}

llvm::DIFile *DebugInfo::fileOf(Location location) {
  const SourceFile &source = plan.sources.fileOf(location);
  llvm::DIFile *&file = files[&source];
  if (file == nullptr)
    file = llvm::DIFile::get(module.getContext(), source.path, folder);
  return file;
}

DISubprogram *DebugInfo::describeAs(const Procedure &procedure, std::string_view name,
                                    DISubprogram::DISPFlags flags) {
  unit = &unitOf(*procedure.module);
  names.clear();
  // A procedure may be declared in an interface, but its end is where its body is.
  llvm::DIFile *file = fileOf(procedure.end ? procedure.end : procedure.location);
  const unsigned line = plan.sources.position(procedure.location).line;
  llvm::SmallVector<llvm::Metadata *> signature;
  if (plan.options.debugInfo && procedure.type->result != nullptr)
    signature.push_back(types.of(*procedure.type->result));
  llvm::DIBuilder &builder = unit->builder;
  return builder.createFunction(
      file, name, "", file, line,
      builder.createSubroutineType(builder.getOrCreateTypeArray(signature)), line,
      llvm::DINode::FlagZero,
      flags | DISubprogram::toSPFlags(procedure.linkage == Linkage::Internal, true,
                                      plan.options.optimization != 0));
}

DISubprogram *DebugInfo::describe(const Procedure &procedure) {
  const bool isMain =
      procedure.module->kind == Module::Kind::Main && procedure.module->body == &procedure;
  return describeAs(procedure,
                    procedure.role == Procedure::Role::Component ? mp::abi::componentName
                                                                 : procedure.name,
                    isMain ? DISubprogram::SPFlagMainSubprogram : DISubprogram::SPFlagZero);
}

void DebugInfo::describeEntry(const Procedure &procedure, Builder &builder) {
  if (!isForStepping(plan.options))
    return;
  DISubprogram *scope = describeAs(procedure, mp::abi::entryName, DISubprogram::SPFlagZero);
  builder.function.setSubprogram(scope);
  builder.SetCurrentDebugLocation(locate(procedure.location, scope));
}

llvm::DILocation *DebugInfo::locate(Location location, DISubprogram *scope) {
  const Position position = plan.sources.position(location);
  return llvm::DILocation::get(scope->getContext(), position.line,
                               plan.options.debugInfo ? position.column : 0, scope);
}

// The first to take a name hides all later ones.
void DebugInfo::declare(std::string_view name, llvm::DIType *type, unsigned number, Value *base,
                        const Steps &steps, Builder &builder) {
  if (name.empty() || !names.insert(name).second)
    return;
  DISubprogram *scope = builder.function.getSubprogram();
  llvm::DIFile *file = scope->getFile();
  const unsigned line = scope->getLine();
  llvm::DIBuilder &nodes = unit->builder;
  nodes.insertDeclare(
      base,
      number != 0 ? nodes.createParameterVariable(scope, name, number, file, line, type, true)
                  : nodes.createAutoVariable(scope, name, file, line, type, true),
      nodes.createExpression(steps), llvm::DILocation::get(module.getContext(), line, 0, scope),
      builder.GetInsertBlock());
}

// `steps` lead from `base` to the block in which the variable's storage lies at `offset`.
void DebugInfo::declare(const Variable &variable, unsigned number, Value *base, Steps steps,
                        std::uint64_t offset, Builder &builder) {
  if (!variable.location)
    return;
  llvm::DIExpression::appendOffset(steps, static_cast<std::int64_t>(offset));
  const Type &type = *variable.type;
  if (plan.isIndirect(variable) && !type.is<OpenArrayType>())
    steps.push_back(dwarf::DW_OP_deref);
  declare(variable.name,
          !type.is<OpenArrayType>()        ? types.of(type)
          : plan.options.optimization == 0 ? types.ofOpenArray(type)
                                           : types.ofDescriptor(type),
          number, base, steps, builder);
}

void DebugInfo::describeLocal(const Variable &variable, unsigned number, Value *base,
                              std::uint64_t offset, Builder &builder) {
  if (plan.options.debugInfo)
    declare(variable, number, base, {}, offset, builder);
}

void DebugInfo::describeGlobal(const Variable &variable, llvm::GlobalVariable &global) {
  if (!plan.options.debugInfo || plan.isIndirect(variable) || variable.name.empty() ||
      !variable.location)
    return;
  if (isForStepping(plan.options))
    kept.push_back(&global);
  Unit &home = unitOf(*variable.module);
  global.addDebugInfo(home.builder.createGlobalVariableExpression(
      home.node, variable.name, "", fileOf(variable.location),
      plan.sources.position(variable.location).line, types.of(*variable.type),
      variable.linkage == Linkage::Internal));
}

llvm::DIType *DebugInfo::typeOfInstance(const Module &member) {
  llvm::DIType *&type = instanceTypes[&member];
  if (type == nullptr) {
    llvm::SmallVector<DebugTypes::Member> fields;
    for (const Variable *variable : member.variables)
      if (!plan.isIndirect(*variable))
        fields.push_back({variable->name, types.of(*variable->type), plan.of(*variable).offset});
    type = types.recordOf({}, plan.instanceSize(member), fields);
  }
  return type;
}

void DebugInfo::describeSurroundings(const Procedure &procedure, Value *link,
                                     llvm::function_ref<Value *(const Module &)> instanceOf,
                                     Builder &builder) {
  if (!plan.options.debugInfo)
    return;
  // A location must start from the frame to hold throughout the procedure.
  llvm::DenseMap<Value *, Value *> slots;
  const auto slotFor = [&](Value *address) {
    Value *&slot = slots[address];
    if (slot == nullptr)
      builder.store(address, slot = builder.allocate(builder.getPtrTy()));
    return slot;
  };

  Steps steps;
  for (const Procedure *outer = procedure.parent; outer != nullptr; outer = outer->parent) {
    steps.push_back(dwarf::DW_OP_deref);
    for (const Variable *variable :
         llvm::concat<const Variable *const>(outer->parameters, outer->locals))
      if (const VariableFacts &facts = plan.of(*variable);
          facts.isCaptured || outer->frame != nullptr)
        declare(*variable, 0, slotFor(link), steps, facts.offset, builder);
      else
        names.insert(variable->name);
  }

  const Module &home = *procedure.module;
  for (const Variable *variable :
       llvm::concat<const Variable *const>(home.variables, plan.of(procedure).moduleVariables))
    if (plan.instanceSize(*variable->module) != 0 && variable->linkage != Linkage::Foreign)
      declare(*variable, 0, slotFor(instanceOf(*variable->module)), {dwarf::DW_OP_deref},
              plan.of(*variable).offset, builder);
    else
      names.insert(variable->name);
  for (const Module *import : home.imports)
    if (!import->isLibrary && plan.instanceSize(*import) != 0)
      declare(import->name, typeOfInstance(*import), 0, slotFor(instanceOf(*import)),
              {dwarf::DW_OP_deref}, builder);
}

void DebugInfo::finish() {
  types.finish();
  for (const auto &[member, each] : units)
    each->builder.finalize();
  if (plan.options.debugInfo)
    prepareAtStart(module);
  if (!kept.empty())
    llvm::appendToUsed(module, kept);
}

} // namespace mpc::codegen
