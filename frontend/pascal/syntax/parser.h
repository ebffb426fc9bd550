// A recursive-descent parser, with a function for each rule of the grammar.
//
// The new words of Path Pascal are not reserved: the token after one tells it from a name.
//
// After a fault the parser is lost, and silent, until it finds its footing at a token that starts
// or ends a statement or declaration. What it read while lost never reaches the checker. When the
// BEGINs and ENDs do not pair up it gives up, since no later scope could be trusted.

#pragma once

#include "frontend/base/diagnostics.h"
#include "frontend/pascal/syntax/ast.h"

#include <algorithm>
#include <utility>

namespace mpc::pascal {

class Parser {
public:
  Parser(std::vector<Token> tokens, const Sources &sources, Diagnostics &diagnostics)
      : tokens(std::move(tokens)), sources(sources), diagnostics(diagnostics) {}

  ast::Program parseProgram();

private:
  // Counts a level of nesting. Past the limit the parser gives up, and sees only EndOfFile.
  class Nesting {
  public:
    explicit Nesting(Parser &parser);
    Nesting(const Nesting &) = delete;
    Nesting &operator=(const Nesting &) = delete;
    ~Nesting() { --parser.depth; }

  private:
    Parser &parser;
  };

  // parser.cpp: tokens, faults and recovery
  const Token &peek(std::size_t ahead = 0) const {
    return tokens[std::min(position + ahead, tokens.size() - 1)];
  }
  template <typename... Kinds> bool at(Kinds... kinds) const {
    return ((peek().kind == kinds) || ...);
  }
  bool atWord(std::string_view word) const;
  const Token &take();
  bool accept(Tok kind);
  bool expect(Tok kind);
  void expectInstead(Tok kind, Tok mistaken);
  ast::Identifier expectIdentifier();
  Range rangeFrom(Location begin) const;
  void expected(std::string_view what);
  void suggestKeyword(Diagnostics::Builder report) const;
  bool countFault();
  void giveUp();
  void close(const Token &opener, Tok closer);

  // Reports a fault after which the parser still knows where it is.
  template <typename... Arguments>
  void complain(Range range, const DiagnosticKind<Arguments...> &kind,
                std::type_identity_t<Arguments>... arguments) {
    if (countFault())
      diagnostics.report(range, kind, arguments...);
  }

  template <typename T> T &make() {
    auto node = std::make_shared<T>();
    program.nodes.push_back(node);
    return *node;
  }

  // parse_declaration.cpp
  void parseProgramHeading();
  void parseBlock(ast::Block &block);
  void parseDeclarations(ast::Block &block, bool isObject);
  bool atRoutine() const;
  bool atPartStart() const;
  bool atDefinition() const;
  void skipInDeclaration();
  void endDeclaration();
  ast::Identifier declaredName();
  std::vector<ast::Identifier> declaredNames();
  const ast::Decl *parseLabels();
  void parseConstants(ast::Block &block);
  const ast::Decl *parseTypes();
  void parseVariables(ast::Block &block);
  const ast::Decl *parseRoutine();
  void parseHeading(ast::Heading &heading);
  void parseProcessOptions(ast::Heading &heading);
  void parseParameters(ast::Heading &heading);
  ast::Identifier parseTypeName();

  // parse_type.cpp
  const ast::Type *parseType();
  ast::Type &parseUnpackedType();
  ast::Type &parseSimpleType();
  void parseFields(ast::FieldList &list);
  void parseVariantPart(ast::FieldList &list);
  bool endField();
  ast::Type &parseObject();
  const ast::Path *parsePathParts(ast::Path::Kind kind);
  const ast::Path *parsePathItem();

  // parse_expression.cpp
  const ast::Expr *parseConstant();
  std::vector<const ast::Expr *> parseCaseConstants();
  const ast::Expr *parseExpression();
  const ast::Expr *parseSum();
  const ast::Expr *parseTerm();
  const ast::Expr *parseFactor();
  using Rule = const ast::Expr *(Parser::*)();
  const ast::Expr *parseUnary(Rule operand);
  const ast::Expr *parseBinary(const ast::Expr *left, Rule operand);
  const ast::Expr *parseAtom();
  const ast::Expr *parseDesignator();
  const ast::Expr *parseIndexes(const ast::Expr *base);
  const ast::Expr *parseCall(const ast::Expr *callee);
  const ast::Expr *parseSetValue();
  const ast::Expr *finish(ast::Expr &expr, Location begin, unsigned heightBelow = 0);
  const ast::Expr *faultyExpression();

  // parse_statement.cpp
  std::optional<ast::Label> parseLabel();
  ast::Sequence parseSequence();
  bool atStatementKeyword() const;
  bool atSequenceEnd() const;
  void skipStatement();
  bool endHead(Tok word);
  const ast::Expr *parseExpressionBefore(Tok word);
  const ast::Stmt *parseStatement();
  ast::Stmt &parseUnlabelled();
  ast::Stmt &parseSimpleStatement();
  ast::Stmt &parseIf();
  ast::Stmt &parseCase();
  ast::Stmt &parseFor();
  ast::Stmt &parseWith();

  const std::vector<Token> tokens; // The last is EndOfFile.
  const Sources &sources;
  Diagnostics &diagnostics;
  ast::Program program;
  std::size_t position = 0;
  unsigned depth = 0;
  unsigned faults = 0;
  bool isLost = false;
  bool isObjectDeclared = false; // The word OBJECT is a name here.

  // Of the outermost statement or declaration that is being read.
  unsigned faultsBefore = 0;
  const Token *misaligned = nullptr; // The first opener that took an END indented less than it.
};

} // namespace mpc::pascal
