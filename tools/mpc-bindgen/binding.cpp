// A variable or function must keep its name, which is its symbol. So names go first to those, then
// to constants and typedefs, and last to tags and to types that C does not name.

#include "tools/mpc-bindgen/binding.h"

#include "tools/mpc-bindgen/type_writer.h"

#include <algorithm>

namespace mpc::bindgen {
namespace {

using Kind = Type::Kind;

bool isPassedAlike(const Type &first, const Type &second) {
  const Type &a = first.resolved();
  const Type &b = second.resolved();
  return a.kind == Kind::Record ? &a == &b : a.kind == b.kind && a.size == b.size;
}

bool areCalledAlike(const Type &a, const Type &b) {
  return a.isVariadic == b.isVariadic && isPassedAlike(*a.inner, *b.inner) &&
         std::ranges::equal(a.members, b.members, [](const Member &x, const Member &y) {
           return isPassedAlike(*x.type, *y.type);
         });
}

// One line if that is short enough, or else as many as it takes.
std::string wrapped(std::string text, const std::vector<std::string> &words) {
  constexpr std::size_t width = 100;
  for (std::size_t lineStart = 0; const std::string &word : words) {
    if (&word != &words.front() && text.size() - lineStart + word.size() >= width) {
      lineStart = text.size() + 1;
      text += "\n   ";
    }
    text += (&word == &words.front() ? "" : " ") + word;
  }
  return text;
}

class Binder {
public:
  explicit Binder(const Header &header) : types(header.types, reserveNames(header), text) {}

  void write(const Declaration &declaration);

  ModuleText text;

private:
  Names &reserveNames(const Header &header);
  std::string nameOf(const Declaration &declaration);
  void writeConstant(const Declaration &constant);
  void writeVariable(const Declaration &variable);
  void writeFunction(const Declaration &function);
  std::string headingOf(const Declaration &function);

  Names names;
  std::set<std::string> symbols;
  std::set<const Declaration *> keepTheirNames;
  std::map<std::string, const Type *> procedures; // Those written, by symbol.
  TypeWriter types;
};

Names &Binder::reserveNames(const Header &header) {
  for (std::string_view name : usedStandardNames)
    names.take(name);
  for (const Declaration &declaration : header.declarations)
    if (names.isFree(declaration.symbol))
      symbols.insert(names.take(declaration.symbol));
  for (const Declaration &declaration : header.declarations)
    if ((declaration.kind == Declaration::Kind::Constant ||
         declaration.kind == Declaration::Kind::Function) &&
        names.isFree(declaration.name)) {
      names.take(declaration.name);
      keepTheirNames.insert(&declaration);
    }
  return names;
}

std::string Binder::nameOf(const Declaration &declaration) {
  return keepTheirNames.contains(&declaration) ? declaration.name : names.take(declaration.name);
}

void Binder::write(const Declaration &declaration) {
  if (!declaration.symbol.empty() && !symbols.contains(declaration.symbol))
    return text.omit(declaration.name,
                     "a FOREIGN MODULE cannot declare the symbol " + declaration.symbol);
  switch (declaration.kind) {
  case Declaration::Kind::Constant:
    writeConstant(declaration);
    break;
  case Declaration::Kind::Type:
    types.declare(*declaration.type);
    break;
  case Declaration::Kind::Variable:
    writeVariable(declaration);
    break;
  case Declaration::Kind::Function:
    writeFunction(declaration);
    break;
  case Declaration::Kind::Omitted:
    text.omit(declaration.name, declaration.text);
    break;
  }
  types.finish();
}

void Binder::writeConstant(const Declaration &constant) {
  std::string pointerType;
  if (const auto *pointer = std::get_if<PointerValue>(&constant.value); pointer && pointer->bits)
    pointerType = constant.type->resolved().kind == Kind::Pointer
                      ? types.denote(*constant.type, constant.name + "_type")
                      : text.fromSystem("ADDRESS");
  types.finish();
  text.addConstant(nameOf(constant) + " = " + literal(constant.value, pointerType) + ";");
}

void Binder::writeVariable(const Declaration &variable) {
  if (variable.symbol != variable.name)
    return text.omit(variable.name, "it is a variable with another symbol, " + variable.symbol);
  if (std::optional<std::string> obstacle = TypeWriter::obstacleToStoring(*variable.type))
    return text.addVariable(variable.name + ": RECORD END; " +
                            comment("only for ADR: " + *obstacle));
  std::string type = types.denote(*variable.type, variable.name + "_type");
  types.finish();
  text.addVariable(variable.name + ": " + type + ";");
}

// An asm label or a macro can give a function a name other than its symbol.
void Binder::writeFunction(const Declaration &function) {
  if (std::optional<std::string> obstacle = types.obstacleToCalling(*function.type))
    return text.omit(function.name, *obstacle);
  auto [earlier, isNew] = procedures.try_emplace(function.symbol, function.type);
  if (!areCalledAlike(*earlier->second, *function.type))
    return text.omit(function.name, "its symbol, " + function.symbol + ", has another heading");
  if (isNew) {
    std::string heading = headingOf(function);
    types.finish();
    std::string_view inC = function.text;
    inC.remove_prefix(inC.starts_with("extern ") ? sizeof "extern" : 0);
    text.addProcedure(heading + "\n" + comment(inC));
  }
  if (function.name != function.symbol)
    text.addConstant(nameOf(function) + " = " + function.symbol + ";");
}

std::string Binder::headingOf(const Declaration &function) {
  Names parameters;
  std::vector<std::string> words;
  for (const Member &parameter : function.type->members) {
    std::string wanted = parameter.name.substr(
        std::min(parameter.name.find_first_not_of('_'), parameter.name.size()));
    if (wanted.empty() || std::isdigit(static_cast<unsigned char>(wanted[0])))
      wanted = "p" + std::to_string(words.size() + 1);
    std::string name = parameters.take(wanted);

    const Type &type = parameter.type->resolved();
    if (type.kind == Kind::Pointer && type.inner->resolved().kind == Kind::Character)
      words.push_back((type.pointsToConst ? "" : "VAR ") + name + ": ARRAY OF CHAR;");
    else
      words.push_back(name + ": " + types.denote(*parameter.type, function.name + "_" + name) +
                      ";");
  }
  if (function.type->isVariadic)
    words.emplace_back("...");
  else if (words.empty())
    words.emplace_back();
  else
    words.back().pop_back();

  words.back() += ")";
  if (function.type->inner->resolved().kind != Kind::Void) {
    std::string result = types.denote(*function.type->inner, function.name + "_result");
    words.back() += ": " + (function.mustUseResult ? result : "[" + result + "]");
  }
  words.back() += ";";
  return wrapped("PROCEDURE " + function.symbol + "(", words);
}

} // namespace

std::string writeBinding(const Header &header, const std::string &headerName,
                         const std::string &moduleName) {
  Binder binder(header);
  for (const Declaration &declaration : header.declarations)
    binder.write(declaration);
  return binder.text.finish(moduleName, headerName);
}

} // namespace mpc::bindgen
