// The syntax tree: what the text says, with no name resolved.
//
// A pointer is never null unless its comment says so: a part with a syntax error is a Faulty node,
// or is left out of its list.

#pragma once

#include "frontend/pascal/syntax/token.h"
#include "frontend/tree/node.h"

#include <unordered_set>

namespace mpc::pascal::ast {

using tree::Leaf;

struct Identifier {
  Name name; // In lower case. Null if there is none.
  Range range;
};

template <typename Kind> struct Node : tree::Node<Kind> {
  using tree::Node<Kind>::Node;

  Range range;
};

// Expressions. Where the grammar has a constant, it is a Literal, a NameRef, or a sign before one.

enum class ExprKind : std::uint8_t {
  Faulty,
  Literal,
  NameRef,
  Select,
  Index,
  Dereference,
  Call,
  Parentheses,
  Unary,
  Binary,
  SetValue,
};

struct Expr : Node<ExprKind> {
  using Node::Node;

  unsigned height = 1;
};

struct FaultyExpr : Leaf<Expr, ExprKind::Faulty> {};

struct Literal : Leaf<Expr, ExprKind::Literal> {
  Tok token = Tok::Nil; // Or Whole, Real or String.
};

struct NameRef : Leaf<Expr, ExprKind::NameRef> {
  Identifier name;
};

struct Select : Leaf<Expr, ExprKind::Select> {
  const Expr *base = nullptr;
  Identifier name;
};

struct Index : Leaf<Expr, ExprKind::Index> {
  const Expr *base = nullptr;
  const Expr *index = nullptr;
};

struct Dereference : Leaf<Expr, ExprKind::Dereference> {
  const Expr *base = nullptr;
  Location caret;
};

struct Argument {
  const Expr *value = nullptr;
  const Expr *width = nullptr;  // May be null.
  const Expr *digits = nullptr; // May be null.
};

// With at least one argument. A call without any is just its NameRef or Select.
struct Call : Leaf<Expr, ExprKind::Call> {
  const Expr *callee = nullptr;
  std::vector<Argument> arguments;
};

struct Parentheses : Leaf<Expr, ExprKind::Parentheses> {
  const Expr *inner = nullptr;
};

struct Unary : Leaf<Expr, ExprKind::Unary> {
  Tok op = Tok::Not;
  const Expr *operand = nullptr;
};

struct Binary : Leaf<Expr, ExprKind::Binary> {
  Tok op = Tok::Plus;
  Range opRange;
  const Expr *left = nullptr;
  const Expr *right = nullptr;
};

struct SetValue : Leaf<Expr, ExprKind::SetValue> {
  struct Item {
    const Expr *low = nullptr;
    const Expr *high = nullptr; // Null for a single member.
  };

  std::vector<Item> items;
};

// Statements.

enum class StmtKind : std::uint8_t {
  Empty,
  Assign,
  Call,
  Goto,
  Compound,
  If,
  Case,
  While,
  Repeat,
  For,
  With,
};

struct Label {
  unsigned number = 0;
  Range range;
};

struct Stmt : Node<StmtKind> { // Its range includes its label.
  using Node::Node;

  std::optional<Label> label;
};

struct Sequence {
  std::vector<const Stmt *> statements;
  Range range;
};

struct Empty : Leaf<Stmt, StmtKind::Empty> {};

struct Assign : Leaf<Stmt, StmtKind::Assign> {
  const Expr *target = nullptr;
  const Expr *value = nullptr;
};

struct CallStmt : Leaf<Stmt, StmtKind::Call> {
  const Expr *call = nullptr;
};

struct Goto : Leaf<Stmt, StmtKind::Goto> {
  Label target;
};

struct Compound : Leaf<Stmt, StmtKind::Compound> {
  Sequence body;
};

struct If : Leaf<Stmt, StmtKind::If> {
  struct Arm {
    const Expr *condition = nullptr;
    const Stmt *body = nullptr;
  };

  std::vector<Arm> arms;           // A chain of ELSE IF is one statement.
  const Stmt *otherwise = nullptr; // May be null.
};

struct Case : Leaf<Stmt, StmtKind::Case> {
  struct Arm {
    std::vector<const Expr *> constants;
    const Stmt *body = nullptr;
  };

  const Expr *selector = nullptr;
  std::vector<Arm> arms;
};

struct While : Leaf<Stmt, StmtKind::While> {
  const Expr *condition = nullptr;
  const Stmt *body = nullptr;
};

struct Repeat : Leaf<Stmt, StmtKind::Repeat> {
  Sequence body;
  const Expr *condition = nullptr;
};

struct For : Leaf<Stmt, StmtKind::For> {
  Identifier variable;
  const Expr *first = nullptr;
  const Expr *last = nullptr;
  bool goesDown = false;
  const Stmt *body = nullptr;
};

struct With : Leaf<Stmt, StmtKind::With> {
  std::vector<const Expr *> records;
  const Stmt *body = nullptr;
};

// Blocks.

enum class DeclKind : std::uint8_t { Labels, Constant, Types, Variables, Routine };

struct Decl : tree::Node<DeclKind> {
  using Node::Node;
};

struct Block {
  std::vector<const Decl *> declarations; // In the order of the text.
  Sequence body;                          // Empty in an object.
  Range range;                            // From after the heading.
  Location end;                           // Of its last END.
};

// Types.

enum class TypeKind : std::uint8_t {
  Faulty,
  Named,
  Enumeration,
  Subrange,
  Pointer,
  Array,
  Record,
  Set,
  File,
  Object,
};

struct Type : Node<TypeKind> {
  using Node::Node;

  bool isPacked = false;
};

struct FaultyType : Leaf<Type, TypeKind::Faulty> {};

struct NamedType : Leaf<Type, TypeKind::Named> {
  Identifier name;
};

struct Enumeration : Leaf<Type, TypeKind::Enumeration> {
  std::vector<Identifier> names;
};

struct Subrange : Leaf<Type, TypeKind::Subrange> {
  const Expr *low = nullptr;
  const Expr *high = nullptr;
};

struct PointerType : Leaf<Type, TypeKind::Pointer> {
  Identifier target;
};

struct ArrayType : Leaf<Type, TypeKind::Array> {
  std::vector<const Type *> indexes;
  const Type *element = nullptr;
};

struct Variant;

struct FieldList {
  struct Section {
    std::vector<Identifier> names;
    const Type *type = nullptr;
  };

  std::vector<Section> sections;
  Identifier tag;     // Has no name if the variant part has no tag field.
  Identifier tagType; // Has no name if there is no variant part.
  std::vector<Variant> variants;
};

struct Variant {
  std::vector<const Expr *> constants;
  FieldList fields;
};

struct RecordType : Leaf<Type, TypeKind::Record> {
  FieldList fields;
};

struct SetType : Leaf<Type, TypeKind::Set> {
  const Type *element = nullptr;
};

struct FileType : Leaf<Type, TypeKind::File> {
  const Type *element = nullptr;
};

// A list or sequence of one part is that part, and so is one in parentheses.
struct Path {
  enum class Kind : std::uint8_t {
    Operation, // name
    List,      // parts, between commas
    Sequence,  // parts, between semicolons
    Bound,     // bound:(parts[0])
    Burst,     // [parts[0]]
  };

  Kind kind = Kind::Operation;
  Range range;
  Identifier name;
  const Expr *bound = nullptr;
  std::vector<const Path *> parts;
};

struct Routine;

struct ObjectType : Leaf<Type, TypeKind::Object> {
  const Path *path = nullptr; // May be null.
  Block block;
  const Routine *init = nullptr; // May be null. A procedure whose name is the word INIT.
};

// Declarations.

struct Labels : Leaf<Decl, DeclKind::Labels> {
  std::vector<Label> labels;
};

struct Constant : Leaf<Decl, DeclKind::Constant> {
  Identifier name;
  const Expr *value = nullptr;
};

struct TypeDefinition {
  Identifier name;
  std::optional<Range> entry; // The word ENTRY, wherever the definition stands.
  const Type *type = nullptr;
};

struct Types : Leaf<Decl, DeclKind::Types> { // A whole type part.
  std::vector<TypeDefinition> definitions;
};

struct VariableName {
  Identifier name;
  const Expr *address = nullptr; // May be null.
};

struct Variables : Leaf<Decl, DeclKind::Variables> {
  std::vector<VariableName> names;
  const Type *type = nullptr;
};

struct Heading;

struct ParameterSection {
  bool isVar = false;
  std::vector<Identifier> names;
  Identifier type;
  const Heading *routine = nullptr; // In place of the above, for a routine parameter.
};

struct Heading {
  enum class Kind : std::uint8_t { Procedure, Function, Process, InterruptProcess };

  Kind kind = Kind::Procedure;
  bool isFaulty = false; // Then parameters or the result may be missing.
  Identifier name;
  std::vector<ParameterSection> parameters;
  Range parameterRange;
  Identifier result; // Has no name if none is written.
  // Each may be null.
  const Expr *size = nullptr;
  const Expr *priority = nullptr;
  const Expr *vector = nullptr;

  bool isProcess() const { return kind >= Kind::Process; }
};

struct Routine : Leaf<Decl, DeclKind::Routine> {
  std::optional<Range> entry; // The word ENTRY, wherever the routine stands.
  Heading heading;
  std::optional<Block> block; // None for FORWARD.
};

struct Program {
  Identifier name;
  std::vector<Identifier> parameters;
  Block block;

  bool hasFaults = false; // Then what seems to be missing may have stood in the faulty text.
  bool isWhole = true;    // False if the parser gave up; then the tree must not be checked.
  std::unordered_set<const void *> unread; // The names that were skipped in declarations.
  std::vector<std::shared_ptr<void>> nodes;
};

} // namespace mpc::pascal::ast
