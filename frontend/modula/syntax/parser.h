// A recursive-descent parser, with a function for each rule of the grammar.
//
// The new words of Modula-P are not reserved, and the parser knows no scopes. It tells a word from
// a name by the tokens around it; the checker then makes sure that no such name is in scope.
//
// After a fault the parser is lost, and silent, until it finds its footing at a token that starts
// or ends a statement or declaration. What it read while lost never reaches the checker.

#pragma once

#include "frontend/base/diag.h"
#include "frontend/modula/modula.h"
#include "frontend/modula/syntax/ast.h"

#include <array>
#include <span>

namespace mpc::modula {

class Parser {
public:
  // The last token is EndOfFile. Without `diagnostics`, faults are only counted.
  Parser(std::span<const Token> tokens, const Sources &sources, Dialect dialect,
         Diagnostics *diagnostics)
      : tokens(tokens), sources(sources), dialect(dialect), diagnostics(diagnostics) {}

  std::unique_ptr<ast::File> parseFile();
  ast::FileHeading parseFileHeading();

  static bool isStatementKeyword(Tok kind);

  unsigned faultCount() const { return state.faults; }
  std::size_t firstFault() const { return state.firstFault; }
  bool hasWarnings() const { return state.hasWarnings; }

private:
  // What a PAR or ALT is taken for when it could as well be a call with no arguments.
  enum class Reading : std::uint8_t { Statement, Call, CallInsideWith };

  // What is known of the statements between one BEGIN and its END.
  struct Body {
    Reading par = Reading::Statement;
    Reading alt = Reading::Statement;
    unsigned withDepth = 0;
    bool isDamaged = false;    // Has had a fault, so ENDs that do not pair up are no news.
    bool isUnbalanced = false; // Its statements may not be nested as the user meant.
    bool hasProcesses = false;
    const Token *misaligned = nullptr; // The first opener that took an END indented less than it.
    std::vector<ast::Identifier> *controlVariables = nullptr; // Of the component being read.
  };

  // All that a trial parse changes.
  struct State {
    std::size_t position = 0;
    unsigned faults = 0;
    std::size_t firstFault = SIZE_MAX;
    bool isLost = false;
    bool hasGivenUp = false;
    bool hasWarnings = false;
    Body body;
  };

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
    return tokens[std::min(state.position + ahead, tokens.size() - 1)];
  }
  template <typename... Kinds> bool at(Kinds... kinds) const {
    return ((peek().kind == kinds) || ...);
  }
  bool atWord(std::string_view word, std::size_t ahead = 0) const;
  const Token &take();
  ast::Identifier takeIdentifier();
  bool accept(Tok kind);
  bool expect(Tok kind);
  void expectInstead(Tok kind, Tok mistaken);
  bool skipTo(Tok kind);
  ast::Identifier expectIdentifier();
  std::vector<ast::Identifier> parseIdentifiers();
  Range rangeFrom(Location begin) const;
  std::string describe(const Token &token) const;
  void expected(std::string_view what);
  Diagnostics::Builder refuse(Range range, std::string_view feature);
  void requireAdw(Range range, std::string_view feature);
  void giveUp();
  bool countFault();
  void skipInDeclaration();
  void endDeclaration();
  bool atBlockEnd() const;
  bool atSectionStart() const;
  void close(const Token &opener, Tok closer = Tok::End);
  void reportUnclosed(const Token &opener, std::string_view what, Tok closer);

  // Reports a fault after which the parser still knows where it is.
  template <typename... Arguments>
  void complain(Range range, const DiagnosticKind<Arguments...> &kind,
                std::type_identity_t<Arguments>... arguments) {
    if (countFault())
      diagnostics->report(range, kind, arguments...);
  }

  template <typename T> T &make() {
    auto node = std::make_shared<T>();
    file->nodes.push_back(node);
    return *node;
  }

  // parse_declaration.cpp
  void parseModule(ast::ModuleDecl &module, const Token &opener);
  void parsePriority();
  void parseImport(ast::ModuleDecl &module);
  void parseExport(ast::ModuleDecl &module);
  void parseBlock(ast::Block &block, const Token &opener, const ast::Identifier &name);
  void parseBlockEnd(ast::Block &block, const Token &opener, const ast::Identifier &name);
  void parseDeclarations(ast::Block &block);
  void parseSection(ast::Block &block);
  bool atMisplacedStatement(Tok section) const;
  const ast::Decl *parseConstant();
  const ast::Decl *parseTypeDeclaration();
  const ast::Decl *parseVariables();
  const ast::Decl *parseProcedure();
  const ast::Decl *parseLocalModule();
  void skipVendorAttribute();
  bool inDefinition() const;

  // parse_type.cpp
  const ast::Type *parseType();
  const ast::Type *parseSimpleType();
  const ast::Type *parseNamedType();
  const ast::Type *parseArrayRest(Location begin);
  const ast::Type *parseRecord();
  std::vector<ast::FieldGroup> parseFields();
  ast::FieldGroup parseVariantPart();
  const ast::Type *parseFormalType();
  const ast::Type *parseProcedureType();
  ast::Heading parseHeading();
  void parseParameters(ast::Heading &heading);
  ast::Parameter parsePassing();
  void parseResult(ast::Heading &heading);
  const ast::Type *finish(ast::Type &type, Location begin);

  // parse_expression.cpp
  static bool startsExpression(Tok kind);
  const ast::Expr *parseExpression();
  const ast::Expr *parseSum();
  const ast::Expr *parseTerm();
  const ast::Expr *parseFactor();
  const ast::Expr *parseUnary(const ast::Expr *(Parser::*parseOperand)());
  const ast::Expr *parseBinary(const ast::Expr *left, Tok op,
                               const ast::Expr *(Parser::*parseOperand)());
  const ast::Expr *parseQualifiedName();
  const ast::Expr *parseDesignator();
  const ast::Expr *parseSelect(const ast::Expr *base);
  const ast::Expr *parseIndexes(const ast::Expr *base);
  const ast::Expr *parseCall(const ast::Expr *callee);
  const ast::Expr *parseConstructor(const ast::Expr *type);
  std::vector<ast::Item> parseItems();
  std::optional<Tok> operatorAmong(std::initializer_list<Tok> operators);
  const ast::Expr *finish(ast::Expr &expr, Location begin, unsigned heightBelow = 0);
  const ast::Expr *faultyExpression();

  // parse_statement.cpp
  void parseBody(ast::Block &block, bool isModule);
  void chooseReadings(bool isModule);
  void parseBodyParts(ast::Block &block, bool isModule);
  ast::Statements parseOutermostStatements();
  bool atBodyEnd() const;
  bool atBodyPart(std::string_view word) const;
  bool atSequenceEnd() const;

  ast::Statements parseStatements();
  const ast::Stmt *parseStatement();
  const ast::Stmt *parseSimpleStatement();
  const ast::Stmt *parseCallStatement(const ast::Expr *callee, ast::Identifier start);
  const ast::Expr *parseExpressionBefore(Tok follower);
  const ast::Stmt *parseIf();
  const ast::Stmt *parseCase();
  const ast::Stmt *parseWhile();
  const ast::Stmt *parseRepeat();
  const ast::Stmt *parseLoop();
  const ast::Stmt *parseFor();
  const ast::Stmt *parseWith();
  const ast::Stmt *parseReturn();

  // Takes the first token.
  template <typename T> T &startStatement() {
    T &statement = make<T>();
    statement.start = takeIdentifier();
    return statement;
  }

  // parse_process.cpp
  const ast::Stmt *parseProcessStatement();
  bool couldBeBareCall(std::size_t ahead) const;
  bool opensStatement(Reading reading) const;
  bool atExpressionAfterWord() const;
  const ast::Stmt *parsePar();
  const ast::Stmt *parseAlt();
  ast::Alternative parseAlternative();
  void parseEvent(ast::Alternative &alternative);
  const ast::Stmt *parseAt();
  const ast::Stmt *parseLock();
  std::optional<ast::Span> parseReplicator();
  ast::Transfer parseTransfer(const ast::Expr *channel);
  ast::Admission parseAdmission();

  std::span<const Token> tokens;
  const Sources &sources;
  Dialect dialect;
  Diagnostics *diagnostics;
  std::unique_ptr<ast::File> file = std::make_unique<ast::File>();
  State state;
  unsigned depth = 0;
  std::vector<Name> openBlocks; // The module and the procedures around this place.
  std::set<std::string> refused;
};

} // namespace mpc::modula
