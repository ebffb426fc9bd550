// Turns text into tokens.
//
// Source is bytes: strings and comments may hold any. A fault is reported here, and then mended
// where the intent is plain or passed on as an Invalid token.

#pragma once

#include "frontend/base/diagnostics.h"
#include "frontend/pascal/syntax/token.h"

namespace mpc::pascal {

// Up to the program's closing `end.`. The last token is EndOfFile.
std::vector<Token> tokenize(const SourceFile &file, NameTable &names, Diagnostics &diagnostics);

} // namespace mpc::pascal
