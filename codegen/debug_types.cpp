#include "codegen/debug_types.h"

#include "codegen/plan.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Module.h>

namespace mpc::codegen {

using namespace tree;
namespace dwarf = llvm::dwarf;

namespace {

constexpr llvm::StringLiteral setsName = "mpc.sets";

// Where an open array's descriptor has the last index of a dimension.
std::uint64_t boundOffset(unsigned dimension) { return 8 + 4 * dimension; }

std::string spell(const OrdinalType &type, Integer value) {
  const OrdinalType &host = type.host != nullptr ? *type.host : type;
  const auto number = static_cast<std::int64_t>(value);
  if (host.family == OrdinalType::Family::Enumeration)
    return std::string(host.enumerators[number]);
  if (host.family == OrdinalType::Family::Boolean)
    return number != 0 ? "TRUE" : "FALSE";
  if (host.family == OrdinalType::Family::Character && llvm::isPrint(static_cast<char>(number)))
    return {'\'', static_cast<char>(number), '\''};
  return std::to_string(number);
}

} // namespace

llvm::DIType *DebugTypes::of(const Type &type) {
  // While it is being made it counts as unknown, which ends `TYPE P = POINTER TO P`.
  if (const auto [known, isNew] = types.try_emplace(&type, nullptr); !isNew)
    return known->second != nullptr ? known->second : builder.createUnspecifiedType(type.name);
  llvm::DIType *made = create(type);
  if (!type.name.empty() && made->getName() != llvm::StringRef(type.name))
    made = builder.createTypedef(made, type.name, nullptr, 0, nullptr);
  return types[&type] = made;
}

// gdb has a convention for Modula-2's open arrays, but version 13 crashes when it prints one.
llvm::DIType *DebugTypes::ofOpenArray(const Type &type) {
  llvm::SmallVector<llvm::Metadata *> dimensions;
  for (unsigned dimension = 0; dimension < openRank(type); ++dimension)
    dimensions.push_back(builder.getOrCreateSubrange(
        nullptr, builder.createExpression({dwarf::DW_OP_lit0}),
        builder.createExpression({dwarf::DW_OP_push_object_address, dwarf::DW_OP_plus_uconst,
                                  boundOffset(dimension), dwarf::DW_OP_deref_size, 4}),
        nullptr));
  return builder.createArrayType(
      0, 0, of(openElement(type)), builder.getOrCreateArray(dimensions),
      builder.createExpression({dwarf::DW_OP_push_object_address, dwarf::DW_OP_deref}));
}

llvm::DIType *DebugTypes::ofDescriptor(const Type &type) {
  const unsigned rank = openRank(type);
  llvm::DIType *bound = createUnsigned("CARDINAL", 4);
  if (rank > 1)
    bound = builder.createArrayType(std::uint64_t{32} * rank, 0, bound,
                                    builder.getOrCreateArray(builder.getOrCreateSubrange(0, rank)));
  return recordOf({}, boundOffset(rank),
                  {{"first", builder.createPointerType(of(openElement(type)), 64), 0},
                   {"high", bound, boundOffset(0)}});
}

llvm::DIType *DebugTypes::recordOf(std::string_view name, std::uint64_t size,
                                   llvm::ArrayRef<Member> members) {
  return builder.createStructType(nullptr, name, nullptr, 0, 8 * size, 0, llvm::DINode::FlagZero,
                                  nullptr, createMembers(nullptr, members));
}

llvm::DINodeArray DebugTypes::createMembers(llvm::DIScope *record, llvm::ArrayRef<Member> members) {
  llvm::SmallVector<llvm::Metadata *> nodes;
  for (const Member &member : members)
    if (!member.name.empty())
      nodes.push_back(builder.createMemberType(record, member.name, nullptr, 0, 0, 0,
                                               8 * member.offset, llvm::DINode::FlagZero,
                                               member.type));
  return builder.getOrCreateArray(nodes);
}

llvm::DIType *DebugTypes::createUnsigned(llvm::StringRef name, std::uint64_t size) {
  return builder.createBasicType(name, 8 * size, dwarf::DW_ATE_unsigned);
}

llvm::DIType *DebugTypes::createOrdinal(const OrdinalType &type) {
  if (type.host != nullptr)
    return of(*type.host);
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
  return createEnumeration(type, type.low, type.high);
}

// Of whole numbers only the ends are named; gdb prints the others as numbers.
llvm::DIType *DebugTypes::createEnumeration(const OrdinalType &type, Integer low, Integer high) {
  const bool isWhole = type.family == OrdinalType::Family::Whole;
  llvm::SmallVector<llvm::Metadata *> values;
  for (Integer value = low; value <= high; value = isWhole && value < high ? high : value + 1)
    values.push_back(builder.createEnumerator(spell(type, value), static_cast<std::uint64_t>(value),
                                              !type.isSigned));
  return builder.createEnumerationType(nullptr, type.host != nullptr || isWhole ? "" : type.name,
                                       nullptr, 0, 8 * type.size, 0,
                                       builder.getOrCreateArray(values), nullptr);
}

// gdb takes a set's first bit for the least value of its base. LLVM cannot describe a subrange, so
// an enumeration stands for one.
llvm::DIType *DebugTypes::createSet(const SetType &type) {
  const OrdinalType &element = *type.element;
  const bool isWholeBase = element.host == nullptr && element.family != OrdinalType::Family::Whole;
  llvm::DIType *set = builder.createSetType(
      nullptr, {}, nullptr, 0, 8 * type.size, 0,
      isWholeBase ? of(element) : createEnumeration(element, type.origin, element.high));
  module.getOrInsertNamedMetadata(setsName)->addOperand(set);
  return set;
}

llvm::DIType *DebugTypes::createRecord(const RecordType &type) {
  llvm::DICompositeType *record = builder.createReplaceableCompositeType(
      dwarf::DW_TAG_structure_type, type.name, nullptr, nullptr, 0, 0, 8 * type.size, 0,
      llvm::DINode::FlagZero);
  record = llvm::MDNode::replaceWithDistinct(llvm::TempDICompositeType(record));
  openRecords.emplace_back(&type, record);
  return record;
}

llvm::DIType *DebugTypes::create(const Type &type) {
  const std::uint64_t bits = 8 * type.size;
  switch (type.kind) {
  case TypeKind::Ordinal:
    return createOrdinal(type.cast<OrdinalType>());
  case TypeKind::Real:
    return builder.createBasicType(type.name.empty() ? "REAL" : type.name, bits,
                                   dwarf::DW_ATE_float);
  case TypeKind::Pointer: {
    const Type *target = type.cast<PointerType>().target;
    return builder.createPointerType(target != nullptr ? of(*target) : nullptr, bits);
  }
  case TypeKind::Procedure: // A closure starts with its code.
    return builder.createPointerType(builder.createSubroutineType(builder.getOrCreateTypeArray({})),
                                     64);
  case TypeKind::Array: {
    const auto &array = type.cast<ArrayType>();
    return builder.createArrayType(
        bits, 0, of(*array.element),
        builder.getOrCreateArray(builder.getOrCreateSubrange(
            static_cast<std::int64_t>(array.index->low),
            static_cast<std::int64_t>(array.index->high - array.index->low + 1))));
  }
  case TypeKind::OpenArray: // Behind a pointer, and with no known bound.
    return builder.createArrayType(
        0, 0, of(openElement(type)),
        builder.getOrCreateArray(builder.getOrCreateSubrange(0, std::int64_t{0})));
  case TypeKind::Record:
    return createRecord(type.cast<RecordType>());
  case TypeKind::Set:
    return createSet(type.cast<SetType>());
  case TypeKind::Channel:
    return createUnsigned("CHANNEL", type.size);
  case TypeKind::Gate:
    return recordOf("GATE", type.size,
                    {{"identity", createUnsigned("LONGCARD", 8), 0},
                     {"max", createUnsigned("CARDINAL", 4), 8}});
  case TypeKind::Word:
  case TypeKind::Error:
    break;
  }
  return createUnsigned(type.name.empty() ? "WORD" : type.name, type.size);
}

void DebugTypes::finish() {
  while (!openRecords.empty()) {
    auto [type, record] = openRecords.back();
    openRecords.pop_back();
    llvm::SmallVector<Member> members;
    for (const Field &field : type->fields)
      members.push_back({field.name, of(*field.type), field.offset});
    builder.replaceArrays(record, createMembers(record, members));
  }
}

void shieldSets(llvm::Module &module) {
  llvm::NamedMDNode *sets = module.getNamedMetadata(setsName);
  if (sets == nullptr)
    return;
  llvm::DIBuilder builder(module);
  for (llvm::MDNode *node : sets->operands()) {
    auto *base = llvm::cast<llvm::DIDerivedType>(node)->getBaseType();
    if (base->getTag() != dwarf::DW_TAG_enumeration_type)
      continue;
    const auto *operand = llvm::find(node->operands(), base);
    const llvm::StringRef name = base->getName().empty() ? "a subrange" : base->getName();
    node->replaceOperandWith(operand - node->op_begin(),
                             builder.createTypedef(base, name, nullptr, 0, nullptr));
  }
}

} // namespace mpc::codegen
