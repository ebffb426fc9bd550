// The syntax tree: what a file says, with no name resolved.
//
// The parser promises, even for a faulty file, that no pointer is null unless its comment says so,
// that a faulty part is a Faulty node or is left out, and that depth is within the limits.

#pragma once

#include "frontend/modula/syntax/number.h"
#include "frontend/modula/syntax/token.h"
#include "frontend/tree/type.h"

#include <set>

namespace mpc::modula::ast {

using tree::Leaf;
using tree::Node;

struct Identifier {
  Name name; // Null if it is missing.
  Range range;
};

// Expressions

enum class ExprKind : std::uint8_t {
  Faulty,
  Number,
  String,
  NameRef,
  Select,
  Index,
  Dereference,
  Call,
  Parenthesized,
  Unary,
  Binary,
  Constructor,
};

struct Expr : Node<ExprKind> {
  using Node::Node;

  std::uint16_t height = 1;
  Range range;
};

struct FaultyExpr : Leaf<Expr, ExprKind::Faulty> {};

struct Number : Leaf<Expr, ExprKind::Number> {
  NumberLiteral value;
};

struct String : Leaf<Expr, ExprKind::String> {
  std::string_view text;
};

struct NameRef : Leaf<Expr, ExprKind::NameRef> {
  Name name;
};

// A field of a record, or a name that a module exports.
struct Select : Leaf<Expr, ExprKind::Select> {
  const Expr *base = nullptr;
  Identifier member;
};

struct Index : Leaf<Expr, ExprKind::Index> {
  const Expr *base = nullptr;
  const Expr *index = nullptr;
};

struct Dereference : Leaf<Expr, ExprKind::Dereference> {
  const Expr *base = nullptr;
};

struct Call : Leaf<Expr, ExprKind::Call> {
  const Expr *callee = nullptr;
  std::vector<const Expr *> arguments;
};

struct Parenthesized : Leaf<Expr, ExprKind::Parenthesized> {
  const Expr *inner = nullptr;
};

struct Unary : Leaf<Expr, ExprKind::Unary> {
  Tok op = Tok::Minus;
  const Expr *operand = nullptr;
};

struct Binary : Leaf<Expr, ExprKind::Binary> {
  Tok op = Tok::Plus;
  Range opRange;
  const Expr *left = nullptr;
  const Expr *right = nullptr;
};

// `first`, `first..last` or `first BY count`: a label, or an item of a constructor.
struct Item {
  const Expr *first = nullptr;
  const Expr *last = nullptr;  // May be null.
  const Expr *count = nullptr; // May be null.
};

struct Constructor : Leaf<Expr, ExprKind::Constructor> {
  const Expr *type = nullptr; // May be null.
  std::vector<Item> items;
};

// Types

enum class TypeKind : std::uint8_t {
  Faulty,
  Named,
  Enumeration,
  Subrange,
  Array,
  OpenArray,
  Record,
  Set,
  Pointer,
  Channel,
  Procedure,
};

struct Type : Node<TypeKind> {
  using Node::Node;

  Range range;
};

struct FaultyType : Leaf<Type, TypeKind::Faulty> {};

struct NamedType : Leaf<Type, TypeKind::Named> {
  const Expr *name = nullptr;
};

struct EnumerationType : Leaf<Type, TypeKind::Enumeration> {
  std::vector<Identifier> names;
};

struct SubrangeType : Leaf<Type, TypeKind::Subrange> {
  const Expr *host = nullptr; // May be null.
  const Expr *low = nullptr;
  const Expr *high = nullptr;
};

struct ArrayType : Leaf<Type, TypeKind::Array> {
  const Type *index = nullptr;
  const Type *element = nullptr;
};

struct OpenArrayType : Leaf<Type, TypeKind::OpenArray> {
  const Type *element = nullptr;
};

struct Variant;

// Fields of one type; or a variant part, whose tag has that type and at most one name.
struct FieldGroup {
  std::vector<Identifier> names;
  const Type *type = nullptr;
  bool isVariantPart = false;
  std::vector<Variant> variants;
};

struct Variant {
  std::vector<Item> labels; // None for ELSE.
  std::vector<FieldGroup> fields;
};

struct RecordType : Leaf<Type, TypeKind::Record> {
  std::vector<FieldGroup> fields;
  bool isFaulty = false;
};

struct SetType : Leaf<Type, TypeKind::Set> {
  const Type *element = nullptr;
};

struct PointerType : Leaf<Type, TypeKind::Pointer> {
  const Type *target = nullptr;
};

struct ChannelType : Leaf<Type, TypeKind::Channel> {
  Identifier word;
  const Type *message = nullptr;
};

struct Parameter {
  Identifier name; // Missing in a procedure type.
  Identifier word; // INOUT, if it is there.
  tree::Passing passing = tree::Passing::Value;
  const Type *type = nullptr;
};

struct Heading {
  std::vector<Parameter> parameters;
  const Type *result = nullptr; // May be null.
  Range ellipsis;               // No place unless it is variadic.
  bool isResultOptional = false;
  bool isFaulty = false;
};

struct ProcedureType : Leaf<Type, TypeKind::Procedure> {
  Heading heading;
};

// Statements

enum class StmtKind : std::uint8_t {
  Assign,
  Call,
  If,
  Case,
  While,
  Repeat,
  Loop,
  For,
  With,
  Exit,
  Return,
  Communicate,
  Lock,
  Alt,
  Par,
  At,
};

struct Stmt : Node<StmtKind> {
  using Node::Node;

  Identifier start; // The first token, or the AT after a call. Only a name if it is not reserved.
};

using Statements = std::vector<const Stmt *>;

struct Assign : Leaf<Stmt, StmtKind::Assign> {
  const Expr *target = nullptr;
  const Expr *value = nullptr;
};

struct CallStmt : Leaf<Stmt, StmtKind::Call> {
  const Call *call = nullptr;
};

struct If : Leaf<Stmt, StmtKind::If> {
  struct Arm {
    const Expr *condition = nullptr;
    Statements body;
  };

  std::vector<Arm> arms;
  Statements otherwise;
};

struct Case : Leaf<Stmt, StmtKind::Case> {
  struct Arm {
    std::vector<Item> labels;
    Statements body;
  };

  const Expr *selector = nullptr;
  std::vector<Arm> arms;
  std::optional<Statements> otherwise;
};

struct While : Leaf<Stmt, StmtKind::While> {
  const Expr *condition = nullptr;
  Statements body;
};

struct Repeat : Leaf<Stmt, StmtKind::Repeat> {
  Statements body;
  const Expr *condition = nullptr;
};

struct Loop : Leaf<Stmt, StmtKind::Loop> {
  Statements body;
};

// The head of a FOR, or a replicator.
struct Span {
  Identifier variable;
  const Expr *first = nullptr;
  const Expr *last = nullptr;
};

struct For : Leaf<Stmt, StmtKind::For> {
  Span span;
  const Expr *step = nullptr; // May be null.
  Statements body;
};

struct With : Leaf<Stmt, StmtKind::With> {
  const Expr *record = nullptr;
  Statements body;
};

struct Exit : Leaf<Stmt, StmtKind::Exit> {};

struct Return : Leaf<Stmt, StmtKind::Return> {
  const Expr *value = nullptr; // May be null.
};

struct Transfer {
  bool isSend = false;
  const Expr *channel = nullptr;
  Identifier after; // The word of `TIMER ? AFTER data`, if it is there.
  const Expr *data = nullptr;
  const Expr *size = nullptr; // May be null.
};

struct Communicate : Leaf<Stmt, StmtKind::Communicate> {
  Transfer transfer;
};

struct Admission {
  Identifier word;
  const Expr *gate = nullptr;
  const Expr *weight = nullptr; // May be null.
};

struct Lock : Leaf<Stmt, StmtKind::Lock> {
  Admission admission;
  Statements body;
  std::optional<Statements> otherwise; // Present for every TRY.
};

// Its event is a transfer, an admission or an expression. Only names can tell whether the
// expression is a WAIT or a plain condition.
struct Alternative {
  Range range;
  std::optional<Span> replicator;
  const Expr *condition = nullptr; // May be null.
  std::optional<Transfer> transfer;
  std::optional<Admission> admission;
  const Expr *expression = nullptr;
  Statements body;
};

struct Alt : Leaf<Stmt, StmtKind::Alt> {
  std::vector<Alternative> alternatives;
  std::optional<Statements> otherwise;
};

struct Component {
  Range range;
  std::optional<Span> replicator;
  std::vector<Identifier> controlVariables; // Of its FORs, but not those in an inner PAR.
  Statements body;
};

struct Par : Leaf<Stmt, StmtKind::Par> {
  std::vector<Component> components;
};

struct At : Leaf<Stmt, StmtKind::At> {
  const Expr *processor = nullptr;
  Statements body;
};

// Declarations

enum class DeclKind : std::uint8_t { Constant, Type, Variables, Procedure, Module };

struct Decl : Node<DeclKind> {
  using Node::Node;

  Identifier name; // Of variables, the first.
};

struct Block {
  std::vector<const Decl *> declarations;
  Range begin; // No place if there is no BEGIN.
  Statements body;
  Range finally; // No place if there is no FINALLY.
  Statements finalBody;
  Range end;
};

struct ConstantDecl : Leaf<Decl, DeclKind::Constant> {
  const Expr *value = nullptr;
};

struct TypeDecl : Leaf<Decl, DeclKind::Type> {
  const Type *type = nullptr; // Null if it is opaque.
};

struct VariablesDecl : Leaf<Decl, DeclKind::Variables> {
  std::vector<Identifier> names;
  const Type *type = nullptr;
  const Expr *initialValue = nullptr; // May be null.
};

struct ProcedureDecl : Leaf<Decl, DeclKind::Procedure> {
  Heading heading;
  std::optional<Block> block; // None in a definition, or if it is FORWARD.
};

struct Import {
  Identifier from; // Missing without FROM.
  std::vector<Identifier> names;
};

struct ModuleDecl : Leaf<Decl, DeclKind::Module> {
  std::vector<Import> imports;
  std::vector<Identifier> exports;
  bool exportsQualified = false;
  Block block;
};

enum class FileKind : std::uint8_t { Program, Definition, Implementation, Foreign, Process };

// How a file starts.
struct FileHeading {
  FileKind kind = FileKind::Program;
  bool isUnit = false;
  bool isForC = false; // DEFINITION MODULE FOR "C", which is of the kind Foreign.
  Identifier name;     // Missing if the file does not start as a module.
};

// One source file. Owns its nodes.
struct File {
  FileHeading heading;
  Heading parameters; // Of a PROCESS MODULE.
  ModuleDecl module;
  bool isFaulty = false;
  bool isCutShort = false;       // The parser gave up, so any declaration may be missing.
  bool mayAllocate = false;      // It has the word NEW or DISPOSE.
  std::set<const void *> unread; // Keys of the names in text that was skipped in declarations.
  std::vector<std::shared_ptr<void>> nodes;
};

} // namespace mpc::modula::ast
