#include "tools/mpc-bindgen/type_writer.h"

namespace mpc::bindgen {

using Kind = Type::Kind;

class RecordWriter {
public:
  RecordWriter(TypeWriter &types, const std::string &record) : types(types), record(record) {}

  std::string write(const std::vector<Slot> &slots) {
    // First the names that stay as they are, so that no made-up one takes the place of one.
    keepNames(slots);
    return lines(slots, "    ");
  }

private:
  void keepNames(const std::vector<Slot> &slots) {
    for (const Slot &slot : slots) {
      for (const Member &member : slot.members)
        if (isIdentifier(member.name))
          fields.take(member.name);
      for (const std::vector<Slot> &variant : slot.variants)
        keepNames(variant);
    }
  }

  std::string lines(const std::vector<Slot> &slots, const std::string &indent) {
    std::string text;
    for (const Slot &slot : slots) {
      if (slot.kind != Slot::Kind::Variants) {
        text += indent + field(slot) + "\n";
        continue;
      }
      text += indent + "CASE : INTEGER OF\n";
      for (std::size_t i = 0; i < slot.variants.size(); ++i) {
        std::string label = indent + (i == 0 ? "  " : "| ") + std::to_string(i) + ": ";
        std::string inner = lines(slot.variants[i], std::string(label.size(), ' '));
        text += label + (inner.empty() ? "\n" : inner.substr(label.size()));
      }
      text += indent + "END;\n";
    }
    return text;
  }

  std::string field(const Slot &slot) {
    if (slot.kind == Slot::Kind::Padding || slot.kind == Slot::Kind::Aligner)
      return fields.take(slot.kind == Slot::Kind::Padding ? "padding" : "alignment") + ": " +
             storage(slot) + ";";
    if (slot.kind == Slot::Kind::Bits)
      return fields.take("bits") + ": " + storage(slot) + "; " + comment(bitFields(slot));

    const Member &member = slot.members.front();
    std::string name = isIdentifier(member.name) ? member.name : fields.take(member.name);
    if (slot.kind == Slot::Kind::Place)
      return name + ": RECORD END; " + comment(member.typeText + ", which starts here");
    if (slot.kind == Slot::Kind::Bytes)
      return name + ": " + storage(slot) + "; " +
             comment("the bytes of " + member.typeText + ": " +
                     TypeWriter::obstacleToStoring(*member.type).value_or("it is not aligned"));
    std::string type = types.denote(*member.type, record + "_" + member.name);
    return name + ": " + type + (type == "ADDRESS" ? "; " + comment(member.typeText) : ";");
  }

  std::string storage(const Slot &slot) {
    std::string unit = types.wholeNumber(slot.unit, false);
    if (slot.size == 0)
      return "RECORD END";
    return slot.size == slot.unit
               ? unit
               : "ARRAY [0.." + std::to_string(slot.size / slot.unit - 1) + "] OF " + unit;
  }

  static std::string bitFields(const Slot &slot) {
    std::string text;
    for (const Member &member : slot.members) {
      text += (text.empty() ? "bit fields: " : ", ") + member.name + " " +
              std::to_string(member.bitOffset);
      if (member.bitWidth > 1)
        text += ".." + std::to_string(member.bitOffset + member.bitWidth - 1);
    }
    return text;
  }

  TypeWriter &types;
  const std::string &record;
  Names fields;
};

TypeWriter::TypeWriter(const std::deque<Type> &types, Names &names, ModuleText &text)
    : names(names), text(text) {
  for (const Type &type : types)
    if (type.kind != Kind::Other && !type.nameIsTag && names.isFree(type.name))
      typeNames[&type] = names.take(type.name);
}

std::optional<std::string> TypeWriter::obstacleToStoring(const Type &type) {
  const Type &own = type.resolved();
  if (Layouts::canStore(own))
    return std::nullopt;
  if (own.kind == Kind::Array)
    return own.count == 0 ? "an array has no length" : obstacleToStoring(*own.inner);
  if (own.kind == Kind::Record)
    return "the header does not show the fields of " + own.name;
  return own.kind == Kind::Void ? "void has no values" : "Modula-P does not have " + own.name;
}

std::optional<std::string> TypeWriter::obstacleToCalling(const Type &function) {
  if (function.kind != Kind::Function)
    return obstacleToStoring(function);
  std::vector<const Type *> passed;
  if (function.inner->resolved().kind != Kind::Void)
    passed.push_back(function.inner);
  for (const Member &parameter : function.members)
    passed.push_back(parameter.type);
  for (const Type *type : passed) {
    if (!Layouts::canStore(*type))
      return obstacleToStoring(*type);
    if (!layouts.canPass(*type))
      return "it passes " + (type->name.empty() ? "a record" : type->name) +
             " by value, which is packed, padded or aligned as no RECORD is";
  }
  return std::nullopt;
}

std::string TypeWriter::nameOf(const Type &type, const std::string &hint) {
  std::string &name = typeNames[&type];
  if (name.empty()) {
    const char *prefix = type.kind == Kind::Enumeration ? "enum_"
                         : type.isUnion                 ? "union_"
                                                        : "struct_";
    name = names.take(type.name.empty()                            ? hint
                      : type.nameIsTag && !names.isFree(type.name) ? prefix + type.name
                                                                   : type.name);
  }
  return name;
}

std::string TypeWriter::wholeNumber(std::uint64_t size, bool isSigned) {
  switch (size) {
  case 1:
    return text.fromSystem(isSigned ? "INTEGER8" : "CARDINAL8");
  case 2:
    return isSigned ? "SHORTINT" : "SHORTCARD";
  case 4:
    return isSigned ? "INTEGER" : "CARDINAL";
  default:
    return isSigned ? "LONGINT" : "LONGCARD";
  }
}

std::string TypeWriter::denote(const Type &type, const std::string &hint) {
  switch (type.kind) {
  case Kind::Boolean:
    return "BOOLEAN";
  case Kind::Character:
    return "CHAR";
  case Kind::Signed:
  case Kind::Unsigned:
    return wholeNumber(type.size, type.kind == Kind::Signed);
  case Kind::Real:
    return type.size == 4 ? "SHORTREAL" : "REAL";
  case Kind::Pointer:
    return pointerTo(*type.inner, hint);
  case Kind::Array:
    return "ARRAY [0.." + std::to_string(type.count - 1) + "] OF " + denote(*type.inner, hint);
  default:
    break;
  }
  if (type.kind == Kind::Enumeration && type.name.empty())
    return denote(*type.inner, hint);
  std::string name = nameOf(type, hint);
  if (written.insert(&type).second)
    writeNamed(type, name);
  return name;
}

void TypeWriter::writeNamed(const Type &type, const std::string &name) {
  if (type.kind == Kind::Record)
    return writeRecord(type, name);
  const Type *meaning = type.inner->kind == Kind::Pointer ? type.inner->inner : type.inner;
  if (meaning->kind == Kind::Function)
    putOff.emplace_back([=, this] { writeProcedureType(*meaning, name); });
  else
    text.addType(name + " = " + denote(*type.inner, name + "_item") + ";");
}

std::string TypeWriter::pointerTo(const Type &target, const std::string &hint) {
  if (target.resolved().kind == Kind::Record)
    return pointerToRecord(target, hint);
  if (target.resolved().kind != Kind::Function)
    return text.fromSystem("ADDRESS");
  if (target.kind == Kind::Alias)
    return denote(target, hint);
  std::string name = names.take(hint);
  putOff.emplace_back([=, this, &target] { writeProcedureType(target, name); });
  return name;
}

std::string TypeWriter::pointerToRecord(const Type &target, const std::string &hint) {
  if (auto found = pointerNames.find(&target); found != pointerNames.end())
    return found->second;
  std::string record = nameOf(target, hint);
  std::string name = pointerNames[&target] = names.take(record + "_ptr");
  if (target.kind == Kind::Alias)
    text.addType(name + " = " + pointerToRecord(*target.inner, hint) + ";");
  else if (target.isComplete)
    text.addType(name + " = POINTER TO " + record + ";");
  else
    text.addType(name + "; " + comment("points to " + target.name + ", whose fields C hides"));
  if (target.isComplete)
    putOff.emplace_back([=, this, &target] { denote(target, hint); });
  return name;
}

void TypeWriter::writeProcedureType(const Type &function, const std::string &name) {
  std::optional<std::string> obstacle =
      function.isVariadic ? "a procedure type cannot be variadic" : obstacleToCalling(function);
  if (obstacle)
    return text.addType(name + " = " + text.fromSystem("ADDRESS") + "; " +
                        comment("of a function: " + *obstacle));

  std::string heading = "PROCEDURE (";
  for (std::size_t i = 0; i < function.members.size(); ++i)
    heading += (i == 0 ? "" : ", ") +
               denote(*function.members[i].type, name + "_p" + std::to_string(i + 1));
  heading += ")";
  if (function.inner->resolved().kind != Kind::Void)
    heading += ": " + denote(*function.inner, name + "_result");
  text.addType(name + " = " + heading + ";");
}

void TypeWriter::writeRecord(const Type &record, const std::string &name) {
  const Layout &layout = layouts.of(record);
  std::string fields = RecordWriter(*this, name).write(layout.slots);
  std::string note = record.alignment > layout.alignment && record.size > 0
                         ? " " + comment("C needs it at a multiple of " +
                                         std::to_string(record.alignment) + " bytes")
                         : "";
  text.addType(name + " = RECORD" + note + "\n" + fields + "  END;");
}

void TypeWriter::declare(const Type &type) {
  const Type &own = type.resolved();
  if (own.kind == Kind::Record && !own.isComplete)
    pointerToRecord(type, type.name);
  else if (own.kind == Kind::Function || Layouts::canStore(own))
    denote(type, type.name);
  else
    text.omit(type.name, *obstacleToStoring(own));
}

void TypeWriter::finish() {
  for (; !putOff.empty(); putOff.pop_front())
    putOff.front()();
}

} // namespace mpc::bindgen
