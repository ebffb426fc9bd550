#include "codegen/debug_info.h"

#include "rt/abi.h"

#include <llvm/IR/Module.h>
#include <llvm/Support/FileSystem.h>

namespace mpc::codegen {

using namespace tree;
namespace dwarf = llvm::dwarf;

DebugInfo::DebugInfo(const Plan &plan, llvm::Module &module, Location start)
    : plan(plan), builder(module) {
  // Without -g nothing of the build's folder is kept, and reports spell paths as the user did.
  if (llvm::SmallString<128> current;
      plan.options.debugInfo && !llvm::sys::fs::current_path(current))
    folder = current.str();
  unit = builder.createCompileUnit(dwarf::DW_LANG_Modula2, fileOf(start), "mpc",
                                   plan.options.optimization != 0, "", 0, "",
                                   llvm::DICompileUnit::FullDebug, 0, true, false,
                                   llvm::DICompileUnit::DebugNameTableKind::None);
  module.addModuleFlag(llvm::Module::Max, "Dwarf Version", 4);
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
}

llvm::DIFile *DebugInfo::fileOf(Location location) {
  const SourceFile &source = plan.sources.fileOf(location);
  llvm::DIFile *&file = files[&source];
  if (file == nullptr)
    file = builder.createFile(source.path, folder);
  return file;
}

llvm::DISubprogram *DebugInfo::describe(const Procedure &procedure) {
  // A procedure may be declared in an interface, but its end is where its body is.
  llvm::DIFile *file = fileOf(procedure.end ? procedure.end : procedure.location);
  const unsigned line = plan.sources.position(procedure.location).line;
  const std::string_view name =
      procedure.role == Procedure::Role::Component ? mp::abi::componentName : procedure.name;
  llvm::SmallVector<llvm::Metadata *> signature;
  if (plan.options.debugInfo && procedure.type->result != nullptr)
    signature.push_back(typeOf(*procedure.type->result));
  return builder.createFunction(
      file, name, "", file, line,
      builder.createSubroutineType(builder.getOrCreateTypeArray(signature)), line,
      llvm::DINode::FlagZero,
      llvm::DISubprogram::toSPFlags(procedure.linkage == Linkage::Internal, true,
                                    plan.options.optimization != 0));
}

llvm::DILocation *DebugInfo::locate(Location location, llvm::DISubprogram *scope) {
  const Position position = plan.sources.position(location);
  return llvm::DILocation::get(scope->getContext(), position.line,
                               plan.options.debugInfo ? position.column : 0, scope);
}

void DebugInfo::describeLocal(const Variable &variable, unsigned number, llvm::Value *base,
                              std::uint64_t offset, llvm::DISubprogram *scope,
                              llvm::BasicBlock *block) {
  if (!plan.options.debugInfo || variable.name.empty() || !variable.location)
    return;
  const unsigned line = plan.sources.position(variable.location).line;
  llvm::DIType *type = storageTypeOf(variable);
  llvm::DILocalVariable *local =
      number != 0
          ? builder.createParameterVariable(scope, variable.name, number, scope->getFile(), line,
                                            type, true)
          : builder.createAutoVariable(scope, variable.name, scope->getFile(), line, type, true);
  llvm::SmallVector<std::uint64_t> steps;
  llvm::DIExpression::appendOffset(steps, static_cast<std::int64_t>(offset));
  if (plan.isIndirect(variable) && !variable.type->is<OpenArrayType>())
    steps.push_back(dwarf::DW_OP_deref);
  builder.insertDeclare(base, local, builder.createExpression(steps),
                        locate(variable.location, scope), block);
}

void DebugInfo::describeGlobal(const Variable &variable, llvm::GlobalVariable &global) {
  if (plan.options.debugInfo && !plan.isIndirect(variable) && variable.location)
    global.addDebugInfo(builder.createGlobalVariableExpression(
        unit, variable.name, "", fileOf(variable.location),
        plan.sources.position(variable.location).line, typeOf(*variable.type),
        variable.linkage == Linkage::Internal));
}

// An open array shows as its address and its bounds.
llvm::DIType *DebugInfo::storageTypeOf(const Variable &variable) {
  const unsigned rank = openRank(*variable.type);
  if (rank == 0)
    return typeOf(*variable.type);
  const auto member = [&](const std::string &name, unsigned offset, llvm::DIType *type) {
    return builder.createMemberType(unit, name, nullptr, 0, type->getSizeInBits(), 0, 8 * offset,
                                    llvm::DINode::FlagZero, type);
  };
  llvm::SmallVector<llvm::Metadata *> members = {member(
      "_m2_contents", 0, builder.createPointerType(typeOf(openElement(*variable.type)), 64))};
  // gdb knows these names, and prints such a record as an array.
  for (unsigned dimension = 0; dimension < rank; ++dimension)
    members.push_back(member(dimension == 0 ? "_m2_high" : "_m2_high_" + std::to_string(dimension),
                             8 + 4 * dimension,
                             builder.createBasicType("CARDINAL", 32, dwarf::DW_ATE_unsigned)));
  return builder.createStructType(unit, "", nullptr, 0, 8 * plan.storageSize(variable), 0,
                                  llvm::DINode::FlagZero, nullptr,
                                  builder.getOrCreateArray(members));
}

llvm::DIType *DebugInfo::typeOf(const Type &type) {
  // While it is being made it counts as unknown, which ends `TYPE P = POINTER TO P`.
  if (const auto [known, isNew] = types.try_emplace(&type, nullptr); !isNew)
    return known->second != nullptr ? known->second : builder.createUnspecifiedType(type.name);
  llvm::DIType *made = createType(type);
  return types[&type] = made;
}

llvm::DIType *DebugInfo::createOrdinal(const OrdinalType &type) {
  if (type.host != nullptr)
    return typeOf(*type.host);
  const std::uint64_t bits = 8 * type.size;
  const llvm::StringRef name = type.name.empty() ? "INTEGER" : type.name;
  switch (type.family) {
  case OrdinalType::Family::Whole:
    return builder.createBasicType(name, bits,
                                   type.isSigned ? dwarf::DW_ATE_signed : dwarf::DW_ATE_unsigned);
  case OrdinalType::Family::Character:
    return builder.createBasicType(name, bits, dwarf::DW_ATE_unsigned_char);
  case OrdinalType::Family::Boolean:
    return builder.createBasicType(name, bits, dwarf::DW_ATE_boolean);
  case OrdinalType::Family::Enumeration:
    break;
  }
  llvm::SmallVector<llvm::Metadata *> values;
  for (const std::string_view enumerator : type.enumerators)
    values.push_back(builder.createEnumerator(enumerator, values.size(), true));
  return builder.createEnumerationType(unit, type.name, nullptr, 0, bits, 0,
                                       builder.getOrCreateArray(values), nullptr);
}

llvm::DIType *DebugInfo::createRecord(const RecordType &type) {
  llvm::DICompositeType *record =
      builder.createReplaceableCompositeType(dwarf::DW_TAG_structure_type, type.name, unit, nullptr,
                                             0, 0, 8 * type.size, 0, llvm::DINode::FlagZero);
  record = llvm::MDNode::replaceWithDistinct(llvm::TempDICompositeType(record));
  openRecords.emplace_back(&type, record);
  return record;
}

llvm::DIType *DebugInfo::createArray(const Type &element, std::int64_t low, std::uint64_t count) {
  return builder.createArrayType(8 * element.size * count, 0, typeOf(element),
                                 builder.getOrCreateArray({builder.getOrCreateSubrange(
                                     low, static_cast<std::int64_t>(count))}));
}

llvm::DIType *DebugInfo::createType(const Type &type) {
  const std::uint64_t bits = 8 * type.size;
  const auto raw = [&](llvm::StringRef fallback) -> llvm::DIType * {
    const llvm::StringRef name = type.name.empty() ? fallback : llvm::StringRef(type.name);
    if (type.size <= 8)
      return builder.createBasicType(name, bits, dwarf::DW_ATE_unsigned);
    return builder.createArrayType(
        bits, 0, builder.createBasicType(name, 64, dwarf::DW_ATE_unsigned),
        builder.getOrCreateArray(
            {builder.getOrCreateSubrange(0, static_cast<std::int64_t>(type.size / 8))}));
  };
  switch (type.kind) {
  case TypeKind::Ordinal:
    return createOrdinal(type.cast<OrdinalType>());
  case TypeKind::Real:
    return builder.createBasicType(type.name.empty() ? "REAL" : type.name, bits,
                                   dwarf::DW_ATE_float);
  case TypeKind::Pointer: {
    const Type *target = type.cast<PointerType>().target;
    return builder.createPointerType(target != nullptr ? typeOf(*target) : nullptr, bits);
  }
  case TypeKind::Procedure:
    return builder.createPointerType(builder.createSubroutineType(builder.getOrCreateTypeArray({})),
                                     bits);
  case TypeKind::Array: {
    const auto &array = type.cast<ArrayType>();
    return createArray(*array.element, static_cast<std::int64_t>(array.index->low),
                       static_cast<std::uint64_t>(array.index->high - array.index->low + 1));
  }
  case TypeKind::OpenArray:
    return createArray(openElement(type), 0, 0);
  case TypeKind::Record:
    return createRecord(type.cast<RecordType>());
  case TypeKind::Set:
    return raw("SET");
  case TypeKind::Channel:
    return raw("CHANNEL");
  case TypeKind::Gate:
  case TypeKind::Word:
  case TypeKind::Error:
    break;
  }
  return raw("WORD");
}

void DebugInfo::finish() {
  while (!openRecords.empty()) {
    auto [type, record] = openRecords.back();
    openRecords.pop_back();
    llvm::SmallVector<llvm::Metadata *> members;
    for (const Field &field : type->fields)
      members.push_back(builder.createMemberType(record, field.name, nullptr, 0,
                                                 8 * field.type->size, 0, 8 * field.offset,
                                                 llvm::DINode::FlagZero, typeOf(*field.type)));
    builder.replaceArrays(record, builder.getOrCreateArray(members));
  }
  builder.finalize();
}

} // namespace mpc::codegen
