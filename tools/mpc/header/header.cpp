// A module has two parts in a header, each with an include guard of its own: its types and
// constants, and, if the library offers it, its variables and procedures. So the headers of
// libraries that share a module can be included together.

#include "tools/mpc/header/header.h"

#include "codegen/entries.h"
#include "codegen/walk.h"
#include "tools/mpc/header/type_writer.h"

#include "llvm/ADT/StringExtras.h"

namespace mpc::driver::header {

using namespace tree;

namespace {

constexpr std::string_view opening =
    "// Written by mpc from Modula-P definitions. Edits will be lost.\n"
    "\n"
    "#pragma once\n"
    "\n"
    "#include <modulap.hpp>\n";

// The variants of a record are unnamed structs, and an entry may return a reference or a set.
constexpr std::string_view silenceWarnings =
    "\n#ifdef __clang__\n"
    "#pragma clang diagnostic push\n"
    "#pragma clang diagnostic ignored \"-Wpedantic\"\n"
    "#pragma clang diagnostic ignored \"-Wreturn-type-c-linkage\"\n"
    "#endif\n";
constexpr std::string_view restoreWarnings = "\n#ifdef __clang__\n"
                                             "#pragma clang diagnostic pop\n"
                                             "#endif\n";

// Whether C++ can pass a value that is outside the type.
bool isNarrow(const OrdinalType &type) {
  return type.host || (type.family == OrdinalType::Family::Enumeration && type.high != 255);
}

// The entries of one module, and the functions that the host calls.
class EntryWriter {
public:
  EntryWriter(const Module &module, Names &names, TypeWriter &types)
      : module(module), space(names.of(module)), types(types) {}

  void addVariable(const Declaration &variable);
  void addProcedure(const Declaration &procedure);

  std::string entries;
  std::string functions;
  std::set<std::string> parameterNames;

private:
  struct Argument {
    std::string type;   // In the function's heading.
    std::string passed; // To the entry.
  };

  Argument pass(const Parameter &parameter, const std::string &name, const std::string &label,
                const NameScope &scope);

  const Module &module;
  Namespace &space;
  TypeWriter &types;
};

void EntryWriter::addVariable(const Declaration &variable) {
  if (variable.type->size == 0)
    return;
  std::string symbol = codegen::entrySymbol(module, variable.name);
  std::string type = declarator(types.spell(*variable.type), "&");
  entries += type + symbol + "() noexcept;\n";
  functions += '\n' + types.commentAt(variable.location) + "inline " + type +
               space.members[variable.name] + "() noexcept { return " + symbol + "(); }\n";
}

// `label` names the parameter in a run-time error.
EntryWriter::Argument EntryWriter::pass(const Parameter &parameter, const std::string &name,
                                        const std::string &label, const NameScope &scope) {
  ProcedureType alone;
  alone.parameters = {parameter};
  std::vector<std::string> parts = types.spellParameters(alone, true, &scope);
  const auto *ordinal = parameter.type->as<OrdinalType>();
  if (ordinal && parameter.passing == Passing::Value && isNarrow(*ordinal))
    return {parts[0], "mp::detail::within<" + numberType(ordinal->size, ordinal->isSigned) + ">(" +
                          name + ", " + wholeLiteral(ordinal->low) + ", " +
                          wholeLiteral(ordinal->high) + ", " + label + ")"};
  if (!parameter.type->is<OpenArrayType>())
    return {parts[0], name};

  const auto high = [&](const std::string &length) {
    return ", mp::detail::high(" + length + ", " + label + ")";
  };
  std::string element = llvm::StringRef(parts[0]).drop_back().rtrim().str();
  std::size_t rank = parts.size() - 1;
  if (rank == 1 && element == "const char")
    return {"std::string_view",
            "mp::detail::Text(" + name + ").data()" + high(name + ".size() + 1")};
  if (rank == 1)
    return {"mp::span<" + element + ">", name + ".data()" + high(name + ".size()")};
  std::string passed = name + ".data";
  for (std::size_t dimension = 0; dimension < rank; ++dimension)
    passed += high(name + ".extents[" + std::to_string(dimension) + "]");
  return {"mp::Grid<" + element + ", " + std::to_string(rank) + ">", passed};
}

void EntryWriter::addProcedure(const Declaration &procedure) {
  const auto &type = procedure.type->cast<ProcedureType>();
  NameScope scope;
  for (std::string_view name : procedure.parameterNames)
    scope.reserve(name);
  std::vector<std::string> names;
  names.reserve(procedure.parameterNames.size());
  for (std::string_view name : procedure.parameterNames)
    names.push_back(scope.declare(name));
  parameterNames.insert(names.begin(), names.end());
  std::string result = scope.invent("result");

  std::vector<std::string> entryParameters = types.spellParameters(type, true);
  std::vector<std::string> parameters;
  std::vector<std::string> arguments;
  for (auto [parameter, name, given] :
       llvm::zip_equal(type.parameters, names, procedure.parameterNames)) {
    std::string label = "'" + std::string(given) + "' of " + std::string(module.name) + "." +
                        std::string(procedure.name);
    Argument argument = pass(parameter, name, stringLiteral(label), scope);
    parameters.push_back(declarator(argument.type, name));
    arguments.push_back(argument.passed);
  }

  std::string resultType = type.result ? types.spell(*type.result) : "void";
  bool returnsInMemory = type.result && codegen::isAggregate(*type.result);
  if (returnsInMemory) {
    entryParameters.insert(entryParameters.begin(), declarator(resultType, "&"));
    arguments.insert(arguments.begin(), result);
  }
  std::string symbol = codegen::entrySymbol(module, procedure.name);
  entries += declarator(returnsInMemory ? "void" : resultType, symbol) + "(" +
             llvm::join(entryParameters, ", ") + ") noexcept;\n";

  std::string call = symbol + "(" + llvm::join(arguments, ", ") + ");\n";
  std::string body = returnsInMemory ? "  " + types.spell(*type.result, &scope) + " " + result +
                                           ";\n  " + call + "  return " + result + ";\n"
                                     : (type.result ? "  return " : "  ") + call;
  functions += '\n' + types.commentAt(procedure.location) + "inline " +
               declarator(resultType, space.members[procedure.name]) + "(" +
               llvm::join(parameters, ", ") + ") {\n" + body + "}\n";
}

std::string inNamespace(const std::string &name, const std::string &text) {
  return "namespace " + name + " {\n" + (text.empty() || text.starts_with('\n') ? "" : "\n") +
         text + "\n} // namespace " + name + '\n';
}

// Keeps the host's macros from the text, for those of `names` that might be one.
std::string shielded(const std::set<std::string> &names, const std::string &text) {
  std::string before;
  std::string after;
  for (const std::string &name : llvm::make_filter_range(names, looksLikeMacro)) {
    before += "#pragma push_macro(\"" + name + "\")\n#undef " + name + '\n';
    after += "#pragma pop_macro(\"" + name + "\")\n";
  }
  return before.empty() ? text : '\n' + before + text + '\n' + after;
}

} // namespace

std::string writeHeader(std::span<const Module *const> offered) {
  Names names(offered);
  TypeWriter types(names);
  std::set<std::string> used;
  std::string text;
  for (const Module *module : names.modules) {
    Namespace &space = names.of(*module);
    std::string declarations = types.declare(*module);
    EntryWriter writer(*module, names, types);
    if (llvm::is_contained(offered, module)) {
      for (const Declaration &declaration : module->interface->declarations) {
        if (declaration.kind == Declaration::Kind::Variable)
          writer.addVariable(declaration);
        else if (declaration.kind == Declaration::Kind::Procedure)
          writer.addProcedure(declaration);
      }
    }

    std::string guard = "MP_TYPES_OF_" + space.name;
    std::string digest = "0x" + llvm::utohexstr(codegen::deepDigest(*module)) + "U";
    text += "\n#ifndef " + guard + "\n#define " + guard + " " + digest + "\n\n" +
            types.takeAnnouncements() + docComment(module->interface->comment) +
            inNamespace(space.name, declarations) + "\n#elif " + guard + " != " + digest +
            "\n#error \"two headers were written from different definitions of module " +
            space.name + "\"\n#endif\n";
    if (guard = "MP_PROCEDURES_OF_" + space.name; !writer.entries.empty())
      text +=
          "\n#ifndef " + guard + "\n#define " + guard + "\n\n" +
          inNamespace(space.name, "extern \"C\" {\n" + writer.entries + "}\n" + writer.functions) +
          "\n#endif\n";
    used.insert(space.name);
    used.insert(space.scope.all().begin(), space.scope.all().end());
    used.merge(writer.parameterNames);
  }
  used.merge(types.fieldNames);
  return std::string(opening).append(silenceWarnings) +
         shielded(used, text).append(restoreWarnings);
}

} // namespace mpc::driver::header
