#include "tools/mpc/header/names.h"

namespace mpc::driver::header {

using namespace tree;

namespace {

// Calls `visit(part, name)` for each type that `type` is made of.
template <typename Visit> void forEachPart(const Type &type, Visit visit) {
  const auto visitIfAny = [&](const Type *part, std::string_view name) {
    if (part)
      visit(*part, name);
  };
  if (const auto *ordinal = type.as<OrdinalType>()) {
    visitIfAny(ordinal->host, "Base");
  } else if (const auto *pointer = type.as<PointerType>()) {
    visitIfAny(pointer->target, "Target");
  } else if (const auto *channel = type.as<ChannelType>()) {
    visitIfAny(channel->message, "Message");
  } else if (const auto *set = type.as<SetType>()) {
    visit(*set->element, "Element");
  } else if (const auto *array = type.as<ArrayType>()) {
    visit(*array->index, "Index");
    visit(*array->element, "Element");
  } else if (const auto *open = type.as<OpenArrayType>()) {
    visit(*open->element, "Element");
  } else if (const auto *record = type.as<RecordType>()) {
    for (const Field &field : record->fields)
      visit(*field.type, field.name);
  } else if (const auto *procedure = type.as<ProcedureType>()) {
    for (const Parameter &parameter : procedure->parameters)
      visit(*parameter.type, "Parameter");
    visitIfAny(procedure->result, "Result");
  }
}

} // namespace

Names::Names(std::span<const Module *const> offered) {
  // A namespace cannot have the name of a function. These of C and POSIX are likely names of
  // modules.
  for (const char *name :
       {"main",   "abs",    "accept", "alarm",  "bind",   "clock",  "close",  "connect", "div",
        "exit",   "exp",    "fork",   "free",   "index",  "kill",   "link",   "listen",  "log",
        "open",   "pause",  "pipe",   "poll",   "pow",    "printf", "qsort",  "raise",   "rand",
        "random", "read",   "recv",   "remove", "rename", "round",  "select", "send",    "signal",
        "sleep",  "socket", "sqrt",   "stat",   "sync",   "system", "time",   "wait",    "write"})
    global.forbid(name);
  for (const Module *module : offered)
    enter(*module);
  for (const Module *module : offered)
    require(*module);
}

const NamedType *Names::find(const Type &type) const {
  auto found = types.find(&type);
  return found != types.end() ? &found->second : nullptr;
}

std::vector<RecordPart> Names::partsOf(const RecordType &record) const {
  const auto &records = types.at(&record).module->interface->records;
  if (auto found = records.find(&record); found != records.end())
    return found->second;
  std::vector<RecordPart> parts; // It is predeclared.
  parts.reserve(record.fields.size());
  for (std::size_t index = 0; index < record.fields.size(); ++index)
    parts.push_back({index, {}, {}});
  return parts;
}

void Names::enter(const Module &module) {
  auto [entry, isNew] = namespaces.try_emplace(&module);
  if (!isNew)
    return;
  Namespace &space = entry->second;
  space.name = global.declare(module.name.substr(0, module.name.find('-')));
  const Interface &interface = *module.interface;
  for (const Declaration &declaration : interface.declarations)
    space.scope.reserve(declaration.name);
  for (const Declaration &declaration : interface.declarations) {
    std::string &name = space.members[declaration.name] = space.scope.declare(declaration.name);
    if (declaration.kind != Declaration::Kind::Type || !declaration.isOriginal)
      continue;
    types[declaration.type] = {&module, name, &declaration};
    space.types.push_back(declaration.type);
  }

  for (const Module *import : interface.imports)
    enter(*import);
  for (const Declaration &declaration : interface.declarations) {
    std::string name(declaration.name);
    if (declaration.kind == Declaration::Kind::Type && declaration.isOriginal)
      forEachPart(*declaration.type, [&](const Type &part, std::string_view role) {
        nameParts(part, module, name + '_' + std::string(role));
      });
    else if (declaration.kind != Declaration::Kind::Constant)
      nameParts(*declaration.type, module, name + "_Type");
  }
}

void Names::nameParts(const Type &type, const Module &module, const std::string &suggestion) {
  if (types.contains(&type))
    return;
  if (type.is<RecordType>() || isEnumeration(type)) {
    types[&type] = {&module, of(module).scope.invent(suggestion), nullptr};
    of(module).types.push_back(&type);
  }
  forEachPart(type, [&](const Type &part, std::string_view role) {
    nameParts(part, module, suggestion + '_' + std::string(role));
  });
}

void Names::require(const Module &module) {
  if (!required.insert(&module).second)
    return;
  for (const Declaration &declaration : module.interface->declarations)
    requireOwners(*declaration.type);
  modules.push_back(&module);
}

void Names::requireOwners(const Type &type) {
  if (!required.insert(&type).second)
    return;
  if (const NamedType *named = find(type))
    require(*named->module);
  forEachPart(type, [&](const Type &part, std::string_view) { requireOwners(part); });
}

} // namespace mpc::driver::header
