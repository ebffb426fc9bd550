// Blocks, and what names mean in them.

#include "frontend/base/spelling.h"
#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

#include <algorithm>

namespace mpc::pascal {
namespace {

// Where the block's own declarations have the name, if they do.
std::optional<Range> declarationIn(const ast::Block &block, Name name) {
  for (const ast::Decl *declaration : block.declarations) {
    std::vector<ast::Identifier> declared;
    if (const auto *constant = declaration->as<ast::Constant>())
      declared.push_back(constant->name);
    else if (const auto *routine = declaration->as<ast::Routine>())
      declared.push_back(routine->heading.name);
    else if (const auto *part = declaration->as<ast::Types>())
      for (const ast::TypeDefinition &definition : part->definitions)
        declared.push_back(definition.name);
    else if (const auto *variables = declaration->as<ast::Variables>())
      for (const ast::VariableName &variable : variables->names)
        declared.push_back(variable.name);
    for (const ast::Identifier &identifier : declared)
      if (identifier.name == name)
        return identifier.range;
  }
  return std::nullopt;
}

// What stands for the names that other Pascals predeclare.
constexpr std::pair<std::string_view, std::string_view> substitutes[] = {
    {"string", "use 'packed array [1..n] of char'"},
    {"longint", "use 'integer'"},
    {"byte", "use '0..255'"},
    {"double", "use 'real'"},
    {"inc", "write 'x := x + 1'"},
    {"dec", "write 'x := x - 1'"},
    {"break", "use 'goto' with a label after the loop"},
    {"exit", "use 'goto' with a label at the end of the routine"},
    {"halt", "use 'goto' with a label at the end of the program"},
    {"assign", "name the file in the program's heading, and its path on the command line"},
    {"close", "a file is closed when its variable ends"}};

std::string_view kindOf(const Symbol &symbol) {
  switch (symbol.kind) {
  case Symbol::Kind::Constant:
    return "a constant";
  case Symbol::Kind::Type:
    return "a type";
  case Symbol::Kind::Variable:
    return "a variable";
  case Symbol::Kind::Standard:
    return "a standard routine";
  default:
    return symbol.type->element ? "a function" : "a procedure";
  }
}

} // namespace

Block &Checker::openBlock(const ast::Block &text, tree::Procedure &procedure) {
  auto &opened = program.make<Block>();
  opened.syntax = &text;
  opened.procedure = &procedure;
  opened.outer = std::exchange(block, &opened);
  procedure.end = text.end;
  return opened;
}

void Checker::closeBlock() {
  for (const Symbol *symbol : block->symbols)
    bindings[symbol->name.key()] = symbol->hidden;
  lateWarnings.emplace_back([this, closed = block] { warnOfUnused(*closed); });
  block = block->outer;
}

Symbol *Checker::visible(Name name) const {
  const auto found = bindings.find(name.key());
  return found == bindings.end() ? nullptr : found->second;
}

// After a clash the name goes on with its first meaning.
Symbol &Checker::declare(const ast::Identifier &name, Kind kind, const Type *type) {
  auto &symbol = program.make<Symbol>();
  symbol.kind = kind;
  symbol.name = name.name;
  symbol.range = name.range;
  symbol.block = block;
  symbol.type = type;
  symbol.hidden = visible(name.name);
  if (!name.name)
    return symbol;
  if (symbol.hidden && symbol.hidden->block == block) {
    diagnostics.report(name.range, diag::Redeclared, textOf(name.range))
        .note(symbol.hidden->range, diag::DeclaredHere, textOf(symbol.hidden->range));
    return symbol;
  }
  refuseEarlierUse(name, block->syntax->range.begin, "block");
  bindings[name.name.key()] = block->symbols.emplace_back(&symbol);
  return symbol;
}

// A declaration holds from the start of its region, so nothing there may have meant an outer one.
void Checker::refuseEarlierUse(const ast::Identifier &name, Location since,
                               std::string_view region) {
  Symbol *outer = visible(name.name);
  if (!outer || outer->lastUse.begin < since)
    return;
  diagnostics.report(outer->lastUse, diag::HiddenByDeclaration, textOf(outer->lastUse), region)
      .note(name.range, diag::DeclaredHere, textOf(name.range));
  outer->lastUse = {};
}

Symbol *Checker::lookUp(const ast::Identifier &name) {
  Symbol *symbol = visible(name.name);
  if (!symbol)
    reportUndeclared(name);
  else if (symbol->lastUse.begin < name.range.begin)
    symbol->lastUse = name.range;
  return symbol;
}

void Checker::reportUndeclared(const ast::Identifier &name) {
  if (!name.name || syntax.unread.contains(name.name.key()) || diagnostics.isPastLimit() ||
      !block->reportedNames.insert(name.name.key()).second)
    return;
  const std::string_view text = textOf(name.range);
  if (name.name.text() == "input" || name.name.text() == "output") {
    if (syntax.name.name && missingFiles.insert(name.name.key()).second)
      diagnostics.report(name.range, diag::FileNotInHeading, text, name.name, module.name);
    return;
  }
  for (const Block *around = block; around; around = around->outer) {
    if (const std::optional<Range> later = declarationIn(*around->syntax, name.name)) {
      diagnostics.report(name.range, diag::UsedBeforeDeclaration, text)
          .note(*later, diag::DeclaredHere, textOf(*later));
      return;
    }
  }

  if (std::ranges::count(syntax.parameters, name.name, &ast::Identifier::name) != 0)
    return; // The program's heading gets the error.
  for (const auto &[foreign, advice] : substitutes) {
    if (foreign == name.name.text()) {
      diagnostics.report(name.range, diag::OtherPascal, text, advice);
      return;
    }
  }

  SpellingGuess guess(text);
  for (const auto &[key, symbol] : bindings)
    if (symbol)
      guess.consider(symbol->block ? textOf(symbol->range) : symbol->name.text());
  for (const Value &record : withRecords)
    for (const Field &field : record.type->fields)
      guess.consider(textOf(field.range));
  if (guess.best().empty())
    diagnostics.report(name.range, diag::Undeclared, text);
  else
    diagnostics.report(name.range, diag::UndeclaredSuggest, text, guess.best());
}

void Checker::reportWrongKind(Range use, const Symbol &symbol, std::string_view wanted) {
  if (symbol.type == types.error)
    return;
  const auto report =
      diagnostics.report(use, diag::WrongKindOfName, textOf(use), kindOf(symbol), wanted);
  if (symbol.block)
    report.note(symbol.range, diag::DeclaredHere, textOf(symbol.range));
}

void Checker::warnOfUnused(const Block &closed) {
  for (const Symbol *symbol : closed.symbols)
    if (symbol->kind == Kind::Variable && !symbol->isParameter && !symbol->isUsed &&
        !symbol->type->hasObject)
      diagnostics.report(symbol->range, diag::UnusedVariable, textOf(symbol->range));
  for (const auto &[number, label] : closed.labels)
    if (label.uses.empty())
      diagnostics.report(label.declaration, diag::UnusedLabel, number);
}

} // namespace mpc::pascal
