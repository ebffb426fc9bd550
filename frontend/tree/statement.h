// Statements.

#pragma once

#include "frontend/tree/expression.h"

#include <optional>

namespace mpc::tree {

enum class StmtKind : std::uint8_t {
  Assign,
  SetMember,
  Evaluate,
  Bind,
  If,
  Case,
  Loop,
  For,
  Block,
  Exit,
  Label,
  Goto,
  Return,
  Halt,
  Init,
  Communicate,
  Lock,
  Alt,
  Par,
  At,
  Start,
};

struct Stmt : Node<StmtKind> {
  using Node::Node;

  Location location;
};

using Statements = std::vector<const Stmt *>;

// The target's address is found first, and once; `value` may read it as a Subject.
struct Assign : Leaf<Stmt, StmtKind::Assign> {
  const Expr *target = nullptr;
  const Expr *value = nullptr;
};

// Adds or removes an element, which has any ordinal type and is checked.
struct SetMember : Leaf<Stmt, StmtKind::SetMember> {
  const Expr *set = nullptr;
  const Expr *element = nullptr;
  bool include = true;
};

// A result, if there is one, is dropped.
struct Evaluate : Leaf<Stmt, StmtKind::Evaluate> {
  const Expr *value = nullptr;
};

// From here on `alias`, whose passing is Reference, names what the designator names now.
struct Bind : Leaf<Stmt, StmtKind::Bind> {
  const Variable *alias = nullptr;
  const Expr *designator = nullptr;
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
  struct Label { // Not empty, within the selector's size and sign, and apart from all others.
    Integer low = 0;
    Integer high = 0;
  };
  struct Arm {
    std::vector<Label> labels;
    Statements body;
  };

  const Expr *selector = nullptr;
  std::vector<Arm> arms;
  std::optional<Statements> otherwise; // Without it, a value with no label is an error.
};

struct Loop : Leaf<Stmt, StmtKind::Loop> {
  const Expr *whileTrue = nullptr; // Tested before the body, if present.
  Statements body;
  const Expr *untilTrue = nullptr; // Tested after the body, if present.
};

// The values of a loop or replicator. The bounds have any ordinal type and are evaluated once. If
// there is a value at all, the first and the last one taken are checked against the variable's
// type.
struct Span {
  const Variable *variable = nullptr;
  const Expr *first = nullptr;
  const Expr *last = nullptr;
};

struct For : Leaf<Stmt, StmtKind::For> {
  Span span;
  Integer step = 1;                 // Not 0, and its magnitude fits in 64 bits.
  const Variable *mirror = nullptr; // If present, each value is stored here too.
  bool bodyChangesVariable = false; // Then each step goes on from what the variable holds.
  Statements body;
};

// Something for an Exit to leave.
struct Block : Leaf<Stmt, StmtKind::Block> {
  Statements body;
};

struct Exit : Leaf<Stmt, StmtKind::Exit> {
  const Stmt *target = nullptr; // A Loop or Block around this, in the same Procedure.
};

struct Label : Leaf<Stmt, StmtKind::Label> {
  const Procedure *owner = nullptr;
  unsigned landing = 0; // If it is among its owner's landings, its place there, from 1.
};

// The label stands in a list of statements around this one, with no Lock or At between them. Or the
// jump is far: to a landing of a procedure around this one, or of the main module's body. That ends
// all calls which the label's activation has under way.
struct Goto : Leaf<Stmt, StmtKind::Goto> {
  const Label *target = nullptr;
};

struct Return : Leaf<Stmt, StmtKind::Return> {
  const Expr *value = nullptr;
};

struct Halt : Leaf<Stmt, StmtKind::Halt> {
  const Expr *status = nullptr; // Signed, of 4 bytes.
};

// Gives a channel or gate a new identity.
struct Init : Leaf<Stmt, StmtKind::Init> {
  const Expr *target = nullptr;
  // Of 4 bytes, never null. For a gate its maximum; for a channel, bit 0 makes it n:m.
  const Expr *argument = nullptr;
};

// One end of a rendezvous.
struct Transfer {
  bool isSend = false;
  const Expr *channel = nullptr;
  std::string_view channelText; // As in the source, for reports.
  // With `size`, which is unsigned and of 4 bytes: the address of the bytes. Otherwise the value to
  // send, or the designator that receives.
  const Expr *data = nullptr;
  const Expr *size = nullptr;
  // Makes what `data` receives from the message, its Subject. Null if the message goes in as it is.
  const Expr *conversion = nullptr;
};

struct Communicate : Leaf<Stmt, StmtKind::Communicate> {
  Transfer transfer;
};

// A request to enter a gate.
struct Admission {
  const Expr *gate = nullptr;
  std::string_view gateText;    // As in the source, for reports.
  const Expr *weight = nullptr; // Unsigned, of 4 bytes, never null.
};

struct Lock : Leaf<Stmt, StmtKind::Lock> {
  Admission admission;
  Statements body;
  std::optional<Statements> otherwise; // If present, runs in place of waiting.
};

struct Alternative {
  enum class Event : std::uint8_t {
    Always,
    Transfer,
    Lock,
    Delay, // `time` ticks have passed.
    After, // The clock is later than `time`.
  };

  Location location;
  std::optional<Span> replicator;  // Its variable belongs to the procedure that holds the Alt.
  const Expr *condition = nullptr; // Null means true.
  Event event = Event::Always;
  Transfer transfer;
  Admission admission;
  const Expr *time = nullptr; // Signed, of 4 bytes.
  Statements body;
};

struct Alt : Leaf<Stmt, StmtKind::Alt> {
  std::vector<Alternative> alternatives;
  std::optional<Statements> otherwise; // Without it, no true condition is an error.
};

struct Par : Leaf<Stmt, StmtKind::Par> {
  struct Component {
    std::optional<Span> replicator;  // Its variable is a local of `body`; its bounds are outside.
    const Procedure *body = nullptr; // Of the role Component, nested in the one that holds the Par.
  };

  std::vector<Component> components;
};

struct At : Leaf<Stmt, StmtKind::At> {
  const Expr *processor = nullptr; // Signed, of 8 bytes.
  Statements body;
};

// Evaluates the arguments of a direct call, and runs it as a new process.
struct Start : Leaf<Stmt, StmtKind::Start> {
  const Call *call = nullptr;
  const Expr *family = nullptr; // A designator of the abi::Family that waits for the process.
  std::uint64_t stackSize = 0;
  std::uint32_t rank = 0;
  std::uint32_t signal = 0;
};

} // namespace mpc::tree
