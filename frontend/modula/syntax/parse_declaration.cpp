// Modules, blocks and declarations.

#include "frontend/modula/syntax/parser.h"

#include <algorithm>

namespace mpc::modula {

using ast::FileKind;

std::unique_ptr<ast::File> Parser::parseFile() {
  const Token &opener = peek();
  file->heading = parseFileHeading();
  file->module.name = file->heading.name;
  if (file->heading.name.name) {
    if (file->heading.kind == FileKind::Process)
      file->parameters = parseHeading();
    parseModule(file->module, opener);
    // The first paper ends a process module with a semicolon.
    if (file->heading.kind != FileKind::Process || !accept(Tok::Semicolon))
      expect(Tok::Dot);
  }
  file->isCutShort = state.hasGivenUp || !file->heading.name.name;
  file->mayAllocate = std::ranges::any_of(tokens, [](const Token &token) {
    return token.name.text() == "NEW" || token.name.text() == "DISPOSE";
  });
  return std::move(file);
}

ast::FileHeading Parser::parseFileHeading() {
  ast::FileHeading heading;
  if (at(Tok::Definition, Tok::Implementation)) {
    heading.kind = take().kind == Tok::Definition ? FileKind::Definition : FileKind::Implementation;
    heading.isUnit = atWord("UNIT");
  } else if (atWord("FOREIGN") || atWord("PROCESS")) {
    heading.kind = take().name.text() == "FOREIGN" ? FileKind::Foreign : FileKind::Process;
  } else if (atWord("GENERIC") || atWord("UNSAFEGUARDED")) {
    refuse(peek().range, "ISO's extension " + std::string(peek().name.text()));
    return heading;
  }

  if (heading.isUnit)
    take();
  else if (!expect(Tok::Module))
    return heading;
  if (heading.kind == FileKind::Definition && at(Tok::For) && peek(1).kind == Tok::String) {
    heading.kind = FileKind::Foreign;
    heading.isForC = true;
    state.position += 2;
  }
  skipVendorAttribute();
  heading.name = expectIdentifier();
  return heading;
}

bool Parser::inDefinition() const {
  return file->heading.kind == FileKind::Definition || file->heading.kind == FileKind::Foreign;
}

// From after the name in the heading up to and including the name after END.
void Parser::parseModule(ast::ModuleDecl &module, const Token &opener) {
  openBlocks.push_back(module.name.name);
  parsePriority();
  endDeclaration();
  while (at(Tok::From, Tok::Import, Tok::Export)) {
    if (at(Tok::Export))
      parseExport(module);
    else
      parseImport(module);
  }
  parseDeclarations(module.block);
  while (at(Tok::From, Tok::Import)) {
    complain(peek().range, diag::Expected, "imports to stand before all declarations",
             describe(peek()));
    parseImport(module);
    parseDeclarations(module.block);
  }
  parseBlock(module.block, opener, module.name);
  openBlocks.pop_back();
}

void Parser::parsePriority() {
  Location begin = peek().range.begin;
  if (!accept(Tok::LeftBracket))
    return;
  parseExpression();
  expect(Tok::RightBracket);
  state.hasWarnings = true;
  if (diagnostics)
    diagnostics->report(rangeFrom(begin), diag::PriorityIgnored);
}

void Parser::parseImport(ast::ModuleDecl &module) {
  ast::Import import;
  if (accept(Tok::From))
    import.from = expectIdentifier();
  if (!state.isLost && expect(Tok::Import)) {
    import.names = parseIdentifiers();
    module.imports.push_back(std::move(import));
  } else {
    accept(Tok::Import);
  }
  endDeclaration();
}

void Parser::parseExport(ast::ModuleDecl &module) {
  take();
  module.exportsQualified = accept(Tok::Qualified);
  if (atWord("UNQUALIFIED") && peek(1).kind == Tok::Identifier)
    take();
  std::ranges::copy(parseIdentifiers(), std::back_inserter(module.exports));
  endDeclaration();
}

// What follows the declarations.
void Parser::parseBlock(ast::Block &block, const Token &opener, const ast::Identifier &name) {
  if (!at(Tok::End, Tok::EndOfFile)) {
    block.begin = peek().range;
    if (inDefinition() && at(Tok::Begin))
      complain(peek().range, diag::NotInDefinition, "statements");
    if (!accept(Tok::Begin))
      complain(peek().range, diag::Expected, inDefinition() ? "a declaration" : "'BEGIN'",
               describe(peek()));
    parseBody(block, opener.kind != Tok::Procedure);
  } else {
    state.body = {};
  }
  parseBlockEnd(block, opener, name);
}

void Parser::parseBlockEnd(ast::Block &block, const Token &opener, const ast::Identifier &name) {
  block.end = peek().range;
  std::string what =
      (opener.kind == Tok::Procedure ? "procedure '" : "module '") + std::string(name.name) + "'";
  bool endsOuterBlock = atBlockEnd() && peek(1).name != name.name && openBlocks.size() > 1 &&
                        peek(2).kind == Tok::Dot;
  if (!at(Tok::End) || endsOuterBlock) {
    if (!state.body.isDamaged)
      reportUnclosed(opener, what, Tok::End);
    state.isLost = true;
    return;
  }

  take();
  if (name.name && !(at(Tok::Identifier) && peek().name == name.name) && countFault())
    diagnostics
        ->report(at(Tok::Identifier) ? peek().range : block.end, diag::EndNameDiffers, name.name,
                 describe(peek()))
        .note(name.range, diag::OpenedHere, what);
  accept(Tok::Identifier);
}

void Parser::parseDeclarations(ast::Block &block) {
  while (true) {
    if (at(Tok::Const, Tok::Type, Tok::Var)) {
      parseSection(block);
    } else if (at(Tok::Procedure, Tok::Module)) {
      const ast::Decl *declaration = at(Tok::Module) ? parseLocalModule() : parseProcedure();
      if (declaration->name.name)
        block.declarations.push_back(declaration);
      endDeclaration();
    } else if (at(Tok::Begin, Tok::EndOfFile) || atMisplacedStatement(Tok::Var) ||
               (at(Tok::End) && (atBlockEnd() || atBodyEnd())) ||
               (at(Tok::From, Tok::Import) && openBlocks.size() == 1)) {
      return;
    } else {
      complain(peek().range, diag::Expected, "a declaration or 'BEGIN'", describe(peek()));
      while (!atBlockEnd() && !at(Tok::EndOfFile)) {
        skipInDeclaration();
        if (atSectionStart())
          break;
      }
    }
  }
}

void Parser::parseSection(ast::Block &block) {
  Tok section = take().kind;
  while (at(Tok::Identifier) && !atMisplacedStatement(section)) {
    block.declarations.push_back(section == Tok::Const  ? parseConstant()
                                 : section == Tok::Type ? parseTypeDeclaration()
                                                        : parseVariables());
    endDeclaration();
  }
}

// Where a BEGIN has been left out.
bool Parser::atMisplacedStatement(Tok section) const {
  if (isStatementKeyword(peek().kind))
    return true;
  Tok next = peek(1).kind;
  return at(Tok::Identifier) && !inDefinition() &&
         (next == Tok::LeftParen || next == Tok::Dot || next == Tok::Caret ||
          (section == Tok::Var && next == Tok::Becomes));
}

const ast::Decl *Parser::parseConstant() {
  auto &constant = make<ast::ConstantDecl>();
  constant.name = takeIdentifier();
  expectInstead(Tok::Equal, Tok::Becomes);
  constant.value = state.isLost ? faultyExpression() : parseExpression();
  if (state.isLost || (!at(Tok::Semicolon) && !peek().startsLine))
    constant.value = faultyExpression();
  return &constant;
}

const ast::Decl *Parser::parseTypeDeclaration() {
  auto &declaration = make<ast::TypeDecl>();
  declaration.name = takeIdentifier();
  if (at(Tok::Semicolon) && inDefinition())
    return &declaration;
  expectInstead(Tok::Equal, at(Tok::Colon) ? Tok::Colon : Tok::Becomes);
  declaration.type = parseType();
  return &declaration;
}

const ast::Decl *Parser::parseVariables() {
  auto &variables = make<ast::VariablesDecl>();
  do {
    if (ast::Identifier name = expectIdentifier(); name.name)
      variables.names.push_back(name);
    if (at(Tok::LeftBracket)) {
      refuse(peek().range, "a variable at a fixed address or with a vendor's attribute");
      while (!at(Tok::Colon, Tok::Semicolon, Tok::EndOfFile))
        take();
    }
  } while (accept(Tok::Comma));
  variables.name = variables.names.front();
  expectInstead(Tok::Colon, Tok::Equal);
  variables.type = parseType();
  if (at(Tok::Becomes, Tok::Equal)) {
    if (inDefinition())
      complain(take().range, diag::NotInDefinition, "an initial value");
    else
      requireAdw(take().range, "the vendor syntax of an initialised variable");
    const ast::Expr *value = parseExpression();
    variables.initialValue = state.isLost ? nullptr : value;
  }
  return &variables;
}

const ast::Decl *Parser::parseProcedure() {
  Nesting nesting(*this);
  auto &procedure = make<ast::ProcedureDecl>();
  const Token &opener = take();
  skipVendorAttribute();
  procedure.name = expectIdentifier();
  procedure.heading = parseHeading();
  if (inDefinition() && !(at(Tok::Semicolon) && peek(1).kind == Tok::Begin))
    return &procedure;
  endDeclaration();
  if (atWord("FORWARD") && peek(1).kind == Tok::Semicolon) {
    take();
    return &procedure;
  }

  openBlocks.push_back(procedure.name.name);
  ast::Block block;
  parseDeclarations(block);
  parseBlock(block, opener, procedure.name);
  openBlocks.pop_back();
  if (!inDefinition())
    procedure.block = std::move(block);
  return &procedure;
}

const ast::Decl *Parser::parseLocalModule() {
  Nesting nesting(*this);
  auto &module = make<ast::ModuleDecl>();
  const Token &opener = take();
  if (inDefinition())
    complain(opener.range, diag::NotInDefinition, "a local module");
  module.name = expectIdentifier();
  parseModule(module, opener);
  if (inDefinition())
    module.name = {};
  return &module;
}

void Parser::skipVendorAttribute() {
  if (!at(Tok::LeftBracket))
    return;
  Location begin = peek().range.begin;
  while (!at(Tok::RightBracket, Tok::Semicolon, Tok::EndOfFile))
    take();
  accept(Tok::RightBracket);
  refuse(rangeFrom(begin), "a vendor's attribute in brackets, such as [\"C\"],");
}

} // namespace mpc::modula
