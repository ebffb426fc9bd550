// The LLVM function for one procedure. Its methods are spread over a file for each family of
// constructs, as noted below.

#pragma once

#include "codegen/batch_emitter.h"
#include "codegen/walk.h"
#include "rt/abi.h"

#include <llvm/IR/ConstantRange.h>

#include <functional>

namespace mpc::codegen {

// Where a value lies in memory.
struct Place {
  Value *address = nullptr;
  llvm::MDNode *aliasTag = nullptr;
  llvm::SmallVector<Value *, 1> bounds = {}; // Of an open array, the last index of each dimension.
};

// A whole number, with the sign that LLVM's types lack.
struct Ordinal {
  Value *value;
  bool isSigned;
};

// The values of a Span, in its variable's type. They are checked only if there are any.
struct Values {
  Value *isNotEmpty;
  Value *first;
  Value *last; // The last one taken.
};

class ProcedureEmitter {
public:
  ProcedureEmitter(BatchEmitter &batch, const tree::Procedure &procedure, llvm::Function &function);

  void emit();

private:
  friend class AltEmitter;
  friend class LoopProver;

  using Trap = mp::abi::Trap;

  // procedure.cpp: the frame, the parameters and the variables.
  void allocateVariables();
  void receiveParameters();
  void receiveOpenArray(const tree::Variable &parameter, const Place &actual);
  void giveStartValue(const tree::Variable &variable);
  Value *frameOf(const tree::Procedure &owner);
  Value *instanceOf(const tree::Module &module, Location use);
  Place storageOf(const tree::Variable &variable, Location use = {});
  Place placeOf(const tree::Variable &variable, Location use = {});
  void bind(const tree::Variable &variable, const Place &target);
  Value *borrowMemory(Value *size, std::uint64_t usual);
  void returnMemory(Value *memory, Value *size, std::uint64_t usual);

  // expression.cpp
  llvm::Type *typeOf(const tree::Type &type) { return scalarType(batch.context, type); }
  Value *load(const tree::Type &type, const Place &place);
  void store(Value *value, const Place &place);
  void copy(Value *target, Value *source, const tree::Type &type);
  void assign(const Place &target, const tree::Expr &value);
  Value *temporary(std::uint64_t size, std::uint64_t alignment);
  Place temporary(const tree::Type &type) { return {temporary(type.size, type.alignment)}; }
  Place emitPlace(const tree::Expr &expr); // Any value may be asked for its place.
  Place emitElement(const tree::Element &element);
  Place emitReinterpretedPlace(const tree::Reinterpret &cast);
  Value *lastWordOf(Value *size, std::uint64_t word);
  Place emitOpenView(const tree::OpenView &view);
  Place emitAggregate(const tree::Aggregate &aggregate);
  Value *sizeOf(const tree::Type &type, const Place &place);
  Value *emitScalar(const tree::Expr &expr);
  Ordinal emitOrdinal(const tree::Expr &expr) { return {emitScalar(expr), isSigned(*expr.type)}; }
  Value *emitConstant(const tree::Expr &expr);
  Value *emitVariable(const tree::VariableRef &reference);
  Value *emitReinterpret(const tree::Reinterpret &cast);
  Value *emitCondition(const tree::Expr &expr);
  void emitBranch(const tree::Expr &condition, BasicBlock *yes, BasicBlock *no);
  Value *emitComparison(const tree::Comparison &comparison);
  Value *emitLet(const tree::Let &let);

  // arithmetic.cpp
  Value *emitUnary(const tree::Unary &unary);
  Value *emitBinary(const tree::Binary &binary);
  Value *emitWholeArithmetic(const tree::Binary &binary, Value *left, Value *right);
  Value *emitDivision(const tree::Binary &binary, Value *left, Value *right);
  Value *emitShift(const tree::Binary &binary);
  Value *emitConvert(const tree::Convert &convert);
  Value *emitTruncation(const tree::Convert &convert, Value *real);

  // check.cpp
  void trap(Trap kind, Location location, llvm::ArrayRef<Ordinal> values = {});
  std::pair<llvm::Constant *, llvm::Constant *> trapPlace(Trap kind, Location location,
                                                          llvm::ArrayRef<Ordinal> values);
  llvm::CallInst *trapAt(Value *file, Value *code, llvm::ArrayRef<Ordinal> values);
  Ordinal addressOfText(std::string_view text);
  Place emitChecked(const tree::Checked &checked);
  void trapIf(Value *hasFailed, Trap kind, Location location, llvm::ArrayRef<Ordinal> values = {});
  bool isChecked(const tree::Expr &expr) const;
  llvm::ConstantInt *wholeConstant(llvm::Type *type, tree::Integer value);
  Value *isOutside(Ordinal number, tree::Integer low, tree::Integer high);
  std::pair<Ordinal, Ordinal> unify(Ordinal left, Ordinal right);
  Value *isAtMost(Ordinal left, Ordinal right);
  void checkRange(Ordinal number, const tree::OrdinalType &type, Trap kind, Location location,
                  Value *onlyIf = nullptr);
  Value *resize(Ordinal number, llvm::Type *type);
  llvm::ConstantRange rangeOf(Value *value) const;
  llvm::ConstantRange rangeOf(const tree::OrdinalType &type);
  Value *withRange(Value *value, const llvm::ConstantRange &range);

  // set.cpp
  Value *bitIndex(Ordinal element, const tree::SetType &type);
  Value *emitSetElement(const tree::Expr &element, const tree::SetType &type);
  Value *combineSets(tree::Binary::Op op, Value *left, Value *right);
  Place emitLargeSetOperation(const tree::Binary &binary);
  Value *emitSetComparison(const tree::Comparison &comparison);
  Value *emitMembership(const tree::Membership &membership);
  Place emitSetValue(const tree::SetValue &set);
  void includeRange(const Place &set, const tree::SetType &type, const tree::SetValue::Item &item);
  void changeBit(const Place &set, const tree::SetType &type, Value *index, bool isIncluded);
  void emitSetMember(const tree::SetMember &member);

  // call.cpp. An aggregate result comes back as its address.
  Value *emitCall(const tree::Call &call);
  Place emitPaddedView(const tree::OpenView &view, tree::Passing passing);
  void emitArgument(const tree::Expr &argument, const tree::Parameter &parameter,
                    llvm::SmallVectorImpl<Value *> &arguments);
  Value *emitLink(const tree::Call &call, const tree::Procedure &callee);
  Value *emitOperation(const tree::Call &call, const tree::Procedure &callee);
  Value *emitNativeCall(const tree::Call &call, const tree::Procedure &callee);
  Value *emitCCall(const tree::Call &call);
  bool mayBeOnSmallStack() const { return facts.runsInProcess && !facts.isRecursive; }

  // closure.cpp
  Place emitClosure(const tree::ProcedureRef &reference);
  Value *emitClosureCall(const tree::Call &call);

  // jump.cpp
  BasicBlock *blockOf(const tree::Label &label);
  void emitGoto(const tree::Goto &jump);
  Value *receiveJump(Value *returned); // Gives the callee's own result.
  void emitLanding();

  // statement.cpp
  void locate(Location location);
  void emitStatements(const tree::Statements &body);
  void emitStatement(const tree::Stmt &stmt);
  void emitAssign(const tree::Assign &assign);
  void emitIf(const tree::If &choice);
  void emitCase(const tree::Case &choice);
  void emitWithExit(const tree::Stmt &target, llvm::function_ref<void(BasicBlock *exit)> emit);
  void emitWithCleanup(const tree::Statements &body, std::function<void()> cleanup);
  void leaveTo(BasicBlock *block, std::size_t keptCleanups);
  void emitReturn(const tree::Return &result);
  void emitHalt(const tree::Halt &halt);

  // small_if.cpp. Returns false, having emitted nothing, if the IF is not of that kind.
  bool emitSmallIf(const tree::If &choice);

  // loop.cpp
  struct Counting { // A loop over some values of a variable.
    const tree::Variable &variable;
    const tree::Variable *mirror;
    tree::Integer step;
    const tree::Statements &body;
  };
  Values emitSpan(const tree::Span &span, tree::Integer step);
  void emitLoop(const tree::Loop &loop);
  void emitFor(const tree::For &loop);
  void emitChangingFor(const tree::For &loop, Value *first, Value *last);
  void emitStrips(const Counting &loop, Value *first, Value *last);
  void emitVersions(const Counting &loop, Value *first, Value *last);
  llvm::Instruction *emitCounting(const Counting &loop, Value *first, Value *last, bool polls);
  llvm::ConstantRange spanOf(const Counting &loop, Value *first, Value *last);
  Value *advance(Ordinal number, tree::Integer step);
  void emitWithValue(const tree::Variable &variable, Value *value, Emit emit);
  bool isBrief(const tree::Statements &body) const;

  // par.cpp
  void emitPar(const tree::Par &par);
  void runComponent(const tree::Procedure &component, Value *need, Value *range);
  void emitReplicatedBody(Value *range);

  // start.cpp
  void emitStart(const tree::Start &start);

  // sync.cpp
  llvm::Constant *site(Location location, std::string_view text);
  Value *scratch();
  void emitInit(const tree::Init &init);
  void emitCommunicate(const tree::Communicate &communicate);
  void deliver(const tree::Transfer &transfer, Value *message, const Place &target);
  struct Request {
    Value *gate;
    Value *maximum;
    Value *weight;
  };
  Request emitRequest(const tree::Expr &gate, const tree::Expr &weight);
  void emitLock(const tree::Lock &lock);
  void emitInsideGate(Value *gate, Value *weight, const tree::Statements &body);
  Value *emitLocked(const tree::Locked &locked);
  void emitAt(const tree::At &at);
  void leaveScope(Value *scope);

  // alt.cpp
  void emitAlt(const tree::Alt &alt);

  BatchEmitter &batch;
  const Plan &plan;
  const tree::Procedure &procedure;
  const ProcedureFacts &facts;
  Builder builder;
  llvm::DISubprogram *debugScope;

  Value *link = nullptr;   // The parent's frame.
  Value *frame = nullptr;  // Its own, if it has children.
  Value *result = nullptr; // Where the result goes.
  Value *scratchWord = nullptr;
  llvm::DenseMap<const tree::Variable *, Value *> locals;
  llvm::DenseMap<const tree::Module *, Value *> instances;

  Place subject;
  std::vector<llvm::AllocaInst *> temporaries; // Of the statements that are being emitted.

  std::vector<std::function<void()>> cleanups; // What leaving the enclosing statements takes.
  std::vector<std::function<void()>> epilogue;
  std::vector<std::function<void()>> afterCall; // What its arguments leave to do.
  BasicBlock *returnBlock = nullptr;
  struct ExitTarget {
    BasicBlock *block;
    std::size_t cleanups;
  };
  llvm::DenseMap<const tree::Stmt *, ExitTarget> exits;
  llvm::DenseMap<const tree::Label *, BasicBlock *> labels;
  Value *pendingJump = nullptr; // Holds the far Goto that is under way, or null.
  BasicBlock *landingBlock = nullptr;

  // Variables whose value is known throughout the code that is being emitted.
  llvm::DenseMap<const tree::Variable *, Value *> pinned;
  // Nodes whose checks were made before the loop that is being emitted.
  llvm::DenseSet<const tree::Expr *> proven;
  llvm::DenseMap<const Value *, llvm::ConstantRange> ranges;
};

} // namespace mpc::codegen
