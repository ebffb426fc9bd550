#include "frontend/pascal/pascal.h"

#include "frontend/base/diag.h"
#include "frontend/base/text_file.h"
#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/syntax/lexer.h"
#include "frontend/pascal/syntax/parser.h"

#include <llvm/ADT/StringRef.h>

namespace mpc::pascal {

bool isSource(std::string_view path) { return llvm::StringRef(path).ends_with_insensitive(".pas"); }

const tree::Module *load(const std::string &path, const Options &options, Sources &sources,
                         Diagnostics &diagnostics, tree::Program &program) {
  TextFile file = readTextFile(path);
  if (file.problem.empty())
    return load(sources.add(path, std::move(file.text)), options, sources, diagnostics, program);
  diagnostics.report({}, diag::CannotRead, path, file.problem);
  return nullptr;
}

const tree::Module *load(const SourceFile &file, const Options &options, const Sources &sources,
                         Diagnostics &diagnostics, tree::Program &program) {
  NameTable names;
  const ast::Program syntax =
      Parser(tokenize(file, names, diagnostics), sources, diagnostics).parseProgram();
  if (!syntax.isWhole)
    return nullptr;
  return Checker(syntax, options, sources, names, diagnostics, program).check();
}

} // namespace mpc::pascal
