#include "tools/mpc/header/type_writer.h"

#include "codegen/walk.h"
#include "frontend/base/diagnostics.h"
#include "tools/mpc/failure.h"

#include "llvm/ADT/StringExtras.h"

namespace mpc::driver::header {

using namespace tree;

namespace {

// Whether its C++ type has a default constructor that does something.
bool hasConstructor(const Type &type) {
  if (const auto *array = type.as<ArrayType>())
    return hasConstructor(*array->element);
  if (const auto *record = type.as<RecordType>())
    return llvm::any_of(record->fields,
                        [](const Field &field) { return hasConstructor(*field.type); });
  return type.is<ChannelType>() || type.is<GateType>();
}

std::string enumerationHead(const Type &type, const std::string &name) {
  return "enum " + name + " : " + numberType(type.size, false);
}

} // namespace

std::string numberType(std::uint64_t size, bool isSigned) {
  return (isSigned ? "std::int" : "std::uint") + std::to_string(8 * size) + "_t";
}

bool isBitset(const SetType &type, const Names &names) {
  return !type.name.empty() && !names.find(type);
}

std::string TypeWriter::commentAt(Location name, std::string_view indent) const {
  auto found = current->interface->comments.find(name);
  return found != current->interface->comments.end() ? docComment(found->second, indent) : "";
}

std::string TypeWriter::declare(const Module &module) {
  current = &module;
  begun.insert(&module);
  Namespace &space = names.of(module);
  for (const Type *type : space.types)
    if (type->is<RecordType>())
      text += "struct " + names.find(*type)->name + ";\n";

  for (const Declaration &declaration : module.interface->declarations) {
    if (declaration.kind == Declaration::Kind::Constant && !declaration.isOriginal) {
      defineConstant(declaration);
    } else if (declaration.kind == Declaration::Kind::Type && declaration.isOriginal) {
      define(*declaration.type);
    } else if (declaration.kind == Declaration::Kind::Type) {
      std::string meaning = spell(*declaration.type);
      text += '\n' + commentAt(declaration.location) + "using " + space.members[declaration.name] +
              " = " + meaning + ";\n";
    }
  }
  for (const Type *type : space.types)
    define(*type);
  return std::exchange(text, {});
}

std::string TypeWriter::qualified(const Module &owner, const std::string &name,
                                  const NameScope *inner) {
  bool isVisible = &owner == current && !(inner && inner->has(name));
  return isVisible ? name : "::" + names.of(owner).name + "::" + name;
}

std::string TypeWriter::spell(const Type &type, const NameScope *inner) {
  const NamedType *named = names.find(type);
  if (!named)
    return spellOut(type, inner);
  bool isAlias = !type.is<RecordType>() && !isEnumeration(type);
  if (auto state = states.find(&type);
      isAlias && state != states.end() && state->second == State::Open)
    return type.is<ChannelType>() ? "mp::Channel<mp::Any>"
           : type.is<ArrayType>() ? "void"
                                  : "void *";

  if (begun.contains(named->module)) {
    if (!type.is<RecordType>())
      define(type);
  } else if (isAlias && !named->isOpaque()) {
    states[&type] = State::Open;
    std::string meaning = spellOut(type, inner);
    states.erase(&type);
    return meaning;
  } else {
    announce(type, *named);
  }
  return qualified(*named->module, named->name, inner);
}

std::string TypeWriter::spellOut(const Type &type, const NameScope *inner) {
  if (const auto *ordinal = type.as<OrdinalType>()) {
    using enum OrdinalType::Family;
    return ordinal->family == Enumeration ? spell(*ordinal->host, inner)
           : ordinal->family == Boolean   ? "bool"
           : ordinal->family == Character ? "char"
                                          : numberType(type.size, ordinal->isSigned);
  }
  if (type.is<RealType>())
    return type.size == 4 ? "float" : "double";
  if (const auto *pointer = type.as<PointerType>())
    return declarator(pointer->target ? spell(*pointer->target, inner) : "void", "*");
  if (const auto *procedure = type.as<ProcedureType>()) {
    std::vector<std::string> parameters = spellParameters(*procedure, false, inner);
    if (procedure->isVariadic)
      parameters.emplace_back("...");
    return "std::add_pointer_t<" + (procedure->result ? spell(*procedure->result, inner) : "void") +
           "(" + llvm::join(parameters, ", ") + ")>";
  }
  if (const auto *channel = type.as<ChannelType>())
    return "mp::Channel<" + (channel->message ? spell(*channel->message, inner) : "mp::Any") + ">";
  if (type.is<GateType>())
    return "mp::Gate";
  if (const auto *set = type.as<SetType>(); set && !isBitset(*set, names)) {
    const OrdinalType &element = *set->element;
    std::string elementType = spell(element, inner);
    return "mp::Set<" + elementType + ", " + spellOrdinal(element, element.low, inner) + ", " +
           spellOrdinal(element, element.high, inner) + ", " + std::to_string(type.size) + ">";
  }
  if (const auto *array = type.as<ArrayType>()) {
    std::string element = spell(*array->element, inner);
    return element == "void" ? element
                             : "std::array<" + element + ", " +
                                   toDecimal(array->index->high - array->index->low + 1) + ">";
  }
  return type.is<WordType>() && type.size == 1 ? "std::byte" : numberType(type.size, false);
}

std::vector<std::string> TypeWriter::spellParameters(const ProcedureType &type,
                                                     bool isOwnConvention, const NameScope *inner) {
  std::vector<std::string> parameters;
  for (const Parameter &parameter : type.parameters) {
    const Type *element = parameter.type;
    unsigned rank = 0;
    for (; element->is<OpenArrayType>(); ++rank)
      element = element->cast<OpenArrayType>().element;
    std::string spelt = spell(*element, inner);
    bool isValue = parameter.passing == Passing::Value;
    if (rank != 0 || !isValue || (isOwnConvention && codegen::isAggregate(*element))) {
      if (isValue)
        spelt = spelt.ends_with('*') ? spelt + "const" : "const " + spelt;
      spelt = declarator(spelt, rank != 0 ? "*" : "&");
    }
    parameters.push_back(spelt);
    parameters.insert(parameters.end(), parameter.passesBounds ? rank : 0, "std::uint32_t");
  }
  return parameters;
}

void TypeWriter::announce(const Type &type, const NamedType &named) {
  announcements +=
      "namespace " + names.of(*named.module).name + " { " +
      (named.isOpaque()      ? "using " + named.name + " = struct " + named.name + "_Opaque *"
       : isEnumeration(type) ? enumerationHead(type, named.name)
                             : "struct " + named.name) +
      "; }\n";
}

// Does nothing unless the type has a name and its declaration is still to come.
void TypeWriter::define(const Type &type) {
  const NamedType *named = names.find(type);
  if (!named || !states.try_emplace(&type, State::Open).second)
    return;
  if (const auto *record = type.as<RecordType>()) {
    defineRecord(*record, *named);
  } else if (isEnumeration(type)) {
    defineEnumeration(type.cast<OrdinalType>(), *named);
  } else {
    std::string meaning =
        named->isOpaque() ? "struct " + named->name + "_Opaque *" : spellOut(type, nullptr);
    text += '\n' + commentAt(named->declaration->location) + "using " + named->name + " = " +
            meaning + ';';
    const auto *array = type.as<ArrayType>();
    if (const auto *range = type.as<OrdinalType>();
        range && range->family == OrdinalType::Family::Whole)
      text += " // " + toDecimal(range->low) + ".." + toDecimal(range->high);
    else if (array && array->index->low != 0)
      text += " // Element 0 has the index " + toDecimal(array->index->low) + " in Modula-P.";
    text += '\n';
  }
  states[&type] = State::Written;
}

// Defines the records that a value of the type holds.
void TypeWriter::complete(const Type &type) {
  if (const auto *array = type.as<ArrayType>())
    return complete(*array->element);
  if (!type.is<RecordType>())
    return;
  const NamedType &named = *names.find(type);
  if (!begun.contains(named.module))
    fail("cannot write the header: " + quote(current->name) + " holds the record " +
         quote(named.name) + " of " + quote(named.module->name) +
         ", whose definition needs its types in turn; move the record to a module of its own");
  define(type);
}

void TypeWriter::defineEnumeration(const OrdinalType &type, const NamedType &named) {
  text += '\n' + (named.declaration ? commentAt(named.declaration->location) : "") +
          enumerationHead(type, named.name) + " {\n";
  for (const Declaration &constant : current->interface->declarations)
    if (constant.kind == Declaration::Kind::Constant && constant.isOriginal &&
        constant.type == &type)
      text += commentAt(constant.location, "  ") + "  " +
              names.of(*current).members[constant.name] + ",\n";
  text += "};\n";
}

void TypeWriter::defineRecord(const RecordType &record, const NamedType &named) {
  NameScope scope;
  scope.forbid(named.name);
  for (const Field &field : record.fields) {
    scope.reserve(field.name);
    complete(*field.type);
  }
  std::vector<std::string> fields;
  fields.reserve(record.fields.size());
  for (const Field &field : record.fields)
    fields.push_back(scope.declare(field.name));
  fieldNames.insert(fields.begin(), fields.end());

  std::string body = spellParts(record, names.partsOf(record), fields, scope, "  ");
  text += '\n' + (named.declaration ? commentAt(named.declaration->location) : "") + "struct " +
          named.name + " {\n" + body + "};\n";
  if (record.size == 0) // C++ has no such type.
    return;
  text += "static_assert(sizeof(" + named.name + ") == " + std::to_string(record.size) +
          " && alignof(" + named.name + ") == " + std::to_string(record.alignment) + ");\n";
  for (auto [field, name] : llvm::zip_equal(record.fields, fields))
    if (field.type->size != 0)
      text += "static_assert(offsetof(" + named.name + ", " + name +
              ") == " + std::to_string(field.offset) + ");\n";
}

std::string TypeWriter::spellParts(const RecordType &record, const std::vector<RecordPart> &parts,
                                   const std::vector<std::string> &fields, const NameScope &scope,
                                   const std::string &indent) {
  bool isInVariant = indent.size() > 2;
  std::string body;
  for (const RecordPart &part : parts) {
    if (const Type *type = part.field ? record.fields[*part.field].type : nullptr;
        type && type->size != 0) {
      std::string spelt = spell(*type, &scope);
      if (isInVariant && hasConstructor(*type))
        spelt = "mp::Stored<" + spelt + ">";
      body += commentAt(part.location, indent) + indent + declarator(spelt, fields[*part.field]) +
              ";\n";
    }
    std::string variants;
    for (const std::vector<RecordPart> &variant : part.variants)
      if (std::string own = spellParts(record, variant, fields, scope, indent + "    ");
          !own.empty())
        variants += indent + "  struct {\n" + own + indent + "  };\n";
    if (!variants.empty())
      body += indent + "__extension__ union {\n" + variants + indent + "};\n";
  }
  return body;
}

} // namespace mpc::driver::header
