// From the text of a file to its syntax tree.

#pragma once

#include "frontend/base/diagnostics.h"
#include "frontend/modula/modula.h"
#include "frontend/modula/syntax/ast.h"

namespace mpc::modula {

std::unique_ptr<ast::File> parseFile(const SourceFile &source, Dialect dialect,
                                     const Sources &sources, NameTable &names,
                                     Diagnostics &diagnostics);

// What kind of module a text holds, and its name. Reports nothing.
ast::FileHeading peekHeading(std::string_view text, NameTable &names);

} // namespace mpc::modula
