#include "tools/mpc/link_errors.h"

#include "tools/mpc/failure.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace mpc::driver {
namespace {

struct ForeignDeclaration {
  const char *kind;
  Location location;
};

std::optional<ForeignDeclaration> findForeign(const tree::Program &program, std::string_view name) {
  for (const tree::Module *module : program.modules) {
    for (const tree::Procedure *procedure : module->procedures)
      if (procedure->linkage == tree::Linkage::Foreign && procedure->name == name)
        return ForeignDeclaration{"procedure", procedure->location};
    for (const tree::Variable *variable : module->variables)
      if (variable->linkage == tree::Linkage::Foreign && variable->name == name)
        return ForeignDeclaration{"variable", variable->location};
  }
  return std::nullopt;
}

// Returns whether `message` is about a missing foreign symbol, and has been reported as that.
bool reportMissingForeign(llvm::StringRef message, const LoadedProgram &loaded) {
  llvm::StringRef name = message.split('\n').first;
  if (!name.consume_front("undefined symbol: "))
    return false;
  std::optional<ForeignDeclaration> declaration = findForeign(loaded.program, name);
  if (!declaration)
    return false;
  Position position = loaded.sources.position(declaration->location);
  printError(llvm::formatv("foreign {0} {1} is undefined: no object file or library has it",
                           declaration->kind, quote(name)),
             llvm::formatv("{0}:{1}:{2}", position.path, position.line, position.column).str());
  return true;
}

} // namespace

void reportLinkMessages(llvm::StringRef messages, const LoadedProgram &loaded) {
  bool lacksSymbol = messages.contains("undefined symbol: ");
  for (llvm::StringRef message : llvm::split(messages, "ld.lld: ")) {
    message = message.rtrim();
    if (message.consume_front("warning: "))
      printWarning(message);
    else if (message.consume_front("error: ") && !reportMissingForeign(message, loaded))
      printError(message);
  }
  if (lacksSymbol)
    printNote("name the .o, .a or .so file that defines a missing symbol, or its library with -l");
}

} // namespace mpc::driver
