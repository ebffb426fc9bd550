// Checks a program in the order of its text, and builds the typed tree as it goes.
//
// What is faulty gets the error type, and whatever depends on it stays silent. The methods are
// spread over a file for each family of constructs, as noted below.

#pragma once

#include "frontend/base/diagnostics.h"
#include "frontend/pascal/check/nodes.h"
#include "frontend/pascal/check/symbol.h"
#include "frontend/pascal/pascal.h"

#include <functional>
#include <span>
#include <utility>

namespace mpc::pascal {

using Arguments = std::span<const ast::Argument>;

// A call as it is written.
struct CallSite {
  std::string_view name;
  Arguments arguments;
  Range range;
  Statements *out = nullptr; // Where a procedure's statements go. Null in an expression.

  Location location() const { return range.begin; }
  std::string quotedName() const { return "'" + std::string(name) + "'"; }
};

class Checker {
public:
  Checker(const ast::Program &syntax, const Options &options, const Sources &sources,
          NameTable &names, Diagnostics &diagnostics, tree::Program &program);

  const tree::Module *check();

private:
  using Kind = Symbol::Kind;

  std::string_view textOf(Range range) const { return sources.text(range); }
  std::string describe(const Type &type) const { return types.describe(type); }
  std::string_view keep(std::string text) { return program.make<std::string>(std::move(text)); }
  Value faulty(Range range) const { return {nullptr, types.error, range}; }

  // program.cpp
  void predeclare();
  void declareStandardFiles();
  void bindProgramParameters(Statements &out);

  // scope.cpp
  Block &openBlock(const ast::Block &text, tree::Procedure &procedure);
  void closeBlock();
  Symbol &declare(const ast::Identifier &name, Kind kind, const Type *type);
  void refuseEarlierUse(const ast::Identifier &name, Location since, std::string_view region);
  Symbol *visible(Name name) const;
  Symbol *lookUp(const ast::Identifier &name); // Null, and reported, if it is not declared.
  void reportUndeclared(const ast::Identifier &name);
  void reportWrongKind(Range use, const Symbol &symbol, std::string_view wanted);
  void warnOfUnused(const Block &closed);

  // declaration.cpp
  void checkDeclarations(const ast::Block &text);
  Value constant(const ast::Expr &expr);
  void declareTypes(const ast::Types &part);
  Symbol &defineType(const ast::Identifier &name, const Type &type);
  void declareVariables(const ast::Variables &declaration);
  Symbol &declareVariable(const ast::Identifier &name, const Type &type);
  // Belongs to the present block, or to the module if that is the program's and it is `shared`.
  tree::Variable &makeVariable(const Type &type, Location location, bool isShared = false);

  // routine.cpp
  void declareRoutine(const ast::Routine &routine);
  Symbol *findForward(const ast::Routine &routine);
  tree::Procedure &makeProcedure(std::string_view name, Location location, const Type &type,
                                 const tree::Procedure *parent);
  const Type &headingType(const ast::Heading &heading, bool isClosure);
  const Type &resultType(const ast::Heading &heading);
  void checkRoutineBlock(Symbol &routine, const ast::Block &text);
  const tree::Variable &makeParameter(tree::Procedure &owner, const Formal &formal);
  void declareParameter(const Formal &formal);
  void checkBody(Statements &out);

  // type_definition.cpp. `name` is that of the definition whose whole right side this is, or null.
  const Type &checkType(const ast::Type &written, const ast::Identifier *name = nullptr);
  const Type &namedType(const ast::Identifier &name);
  const Type &ordinalType(const ast::Type &written, std::string_view purpose);
  Type *newType(const ast::Type &written); // These give null after an error.
  Type *enumerationType(const ast::Enumeration &written);
  Type *subrangeType(const ast::Subrange &written);
  Type *pointerType(const ast::PointerType &written);
  Type *arrayType(const ast::ArrayType &written);
  Type *setType(const ast::SetType &written);
  Type *fileType(const ast::FileType &written);
  bool isWithinLimits(const Type &type, Integer size, Range range);

  // record.cpp
  Type *recordType(const ast::RecordType &written);
  const VariantPart *layOutFields(Type &record, const ast::FieldList &list, std::uint64_t &end);
  const VariantPart *layOutVariants(Type &record, const ast::FieldList &list, std::uint64_t &end);
  void addField(Type &record, const ast::Identifier &name, const Type &type, std::uint64_t &end);
  using CaseConstants = std::map<Integer, Range>;
  std::optional<Integer> caseConstant(const ast::Expr &expr, const Type &type, CaseConstants &seen);

  // designator.cpp
  Value checkName(const ast::Identifier &name);
  std::optional<Value> fieldOfWith(const ast::Identifier &name);
  Value variableValue(Symbol &symbol, Range range);
  Value fieldValue(const Value &record, const Field &field, Range range);
  Value checkSelect(const ast::Select &select, const Value &base);
  Value checkIndex(const ast::Index &index);
  Value checkDereference(const ast::Dereference &dereference);
  const Type &targetOf(const Value &pointer);
  Value asVariable(const Value &value, std::string_view purpose);
  // A variable that is assigned, read into or passed as VAR.
  Value changedVariable(const ast::Expr &expr, std::string_view purpose);
  void noteChange(const Value &variable);
  // The same variable, which may now be named many times and is found once.
  Value fixed(Value variable, Statements &out);

  // expression.cpp
  Value checkExpr(const ast::Expr &expr);
  Value checkLiteral(const ast::Literal &literal);
  Value checkUnary(const ast::Unary &unary);
  Value applySign(Tok sign, const Value &operand, Range range);
  Value checkBinary(const ast::Binary &binary);
  // These give no value if the operands do not suit the operator.
  std::optional<Value> arithmetic(const ast::Binary &binary, const Value &left, const Value &right);
  std::optional<Value> comparison(const ast::Binary &binary, const Value &left, const Value &right);
  const Expr *divisor(const ast::Binary &binary, const Expr *value);
  void protect(const Expr *&operand, unsigned callsBefore);
  tree::Overflow overflow() const;

  // set.cpp
  Value checkSetValue(const ast::SetValue &set);
  const Expr *storedAs(const Value &set, const Type &type);
  const Type &commonSet(const Type &a, const Type &b);
  Value setOperation(tree::Binary::Op op, const Value &left, const Value &right, Range range);
  const tree::Stmt *inclusion(const Value &target, const Value &value); // Null if it is none.
  const Expr *narrowedSet(const Value &set, const Type &type);

  // coercion.cpp. `purpose` completes "expected ... for".
  void explainMismatch(Diagnostics::Builder report, const Type &wanted, const Type &given);
  Value require(const Value &value, bool isSuitable, std::string_view wanted,
                std::string_view purpose);
  Value checkOrdinal(const ast::Expr &expr, std::string_view purpose);
  Value checkCompatible(const ast::Expr &expr, const Type &ordinal, std::string_view purpose);
  Value coerce(const Value &value, const Type &type, std::string_view purpose);
  bool isCopyable(const Type &type, Range range, std::string_view action);
  void warnIfOutside(const Value &value, const Type &ordinal);
  const Expr *asReal(const Value &number);
  void assign(const Value &target, const Value &value, Statements &out);

  // call.cpp
  Value checkCall(const ast::Expr &call, Statements *out);
  Value callSymbol(const Symbol &callee, const CallSite &site);
  bool suitsPlace(bool isFunction, const CallSite &site);
  bool hasArgumentCount(const CallSite &site, unsigned fewest, unsigned most);
  bool hasNoWidths(Arguments arguments);
  void skipArguments(Arguments arguments);
  // One for each formal, or none after an error. That of a routine has its symbol as its root.
  std::optional<std::vector<Value>> checkArguments(const Symbol &callee, const CallSite &site);
  Value varArgument(const ast::Expr &expr, const Formal &formal, std::string_view purpose);
  Value routineArgument(const ast::Expr &expr, const Formal &formal, std::string_view purpose);
  Value finishCall(tree::Call &call, const Symbol &callee, std::span<const Value> arguments,
                   const CallSite &site);

  // standard.cpp
  Value callStandard(const Symbol &callee, const CallSite &site);
  Value numberFunction(Standard which, const CallSite &site);
  Value ordinalFunction(Standard which, const CallSite &site);
  void checkPacking(bool packs, const CallSite &site);

  // heap.cpp
  void checkNew(const CallSite &site);
  void checkDispose(const CallSite &site);
  void checkTags(const Type &target, Arguments tags);
  Value pointerVariable(const CallSite &site);

  // file.cpp
  Value fileArgument(const CallSite &site, bool reads, bool needsText);
  Value standardFile(const CallSite &site, bool reads);
  Value bufferVariable(const Value &file, Range range);
  const Expr *componentSize(const Value &file);
  Value checkFileOperation(Standard which, const CallSite &site);
  void checkTransfer(Standard which, const CallSite &site);
  void readItem(const Value &file, const Value &target, const CallSite &site);
  void writeComponent(const Value &file, const Value &value, const CallSite &site);
  void writeText(const Value &file, const Value &value, const ast::Argument &item,
                 const CallSite &site);
  const Expr *fieldWidth(const ast::Expr &expr, bool isDigits);
  void closeFiles(const Expr *variable, const Type &type, Statements &out);
  const tree::Procedure &closerOf(const Type &type, Location place);

  // statement.cpp
  void checkSequence(const ast::Sequence &sequence, Statements &out);
  void checkStatement(const ast::Stmt &stmt, Range reach, Statements &out);
  Statements checkBranch(const ast::Stmt &stmt);
  const Expr *checkCondition(const ast::Expr &expr);
  void checkAssign(const ast::Assign &assignment, Statements &out);
  std::optional<Value> functionResult(const ast::Expr &target);
  void checkIf(const ast::If &choice, Statements &out);
  void checkCase(const ast::Case &choice, Statements &out);
  void checkFor(const ast::For &loop, Statements &out);
  Symbol *controlVariable(const ast::Identifier &name);
  void checkWith(const ast::With &with, Statements &out);

  // label.cpp
  void declareLabels(const ast::Labels &part);
  void defineLabel(const ast::Label &written, Range reach, Statements &out);
  void reportUndeclaredLabel(const ast::Label &written, std::string_view where);
  void checkGoto(const ast::Goto &jump, Statements &out);
  void finishLabels();

  // helper.cpp
  tree::Procedure &makeHelper(std::string_view name, Location place, std::vector<Formal> formals,
                              bool isNested = true);
  using PartVisitor = std::function<void(const Expr *part, const Type &type, Statements &out)>;
  void walkParts(tree::Procedure &helper, const Type &type, const PartVisitor &visit);

  // object.cpp
  const Type &objectType(const ast::ObjectType &syntax, const ast::Identifier *name);
  void declareObjectParts(Object &object);
  void layOutObject();
  const tree::Procedure &checkInit(const ast::Routine &init);
  const Type &containedType(const ast::Identifier &name);
  void exportType(const ast::TypeDefinition &definition, const Symbol &symbol);
  const Type &headingFromOutside(const ast::Heading &written, const Type &heading, bool isClosure);
  void declareOperation(Symbol &routine, const ast::Routine &written);
  void reportNoOperation(const Object &object, const ast::Identifier &name);
  Value callOperation(const Value &instance, const ast::Identifier &name, const CallSite &site);

  // path.cpp
  struct PathContext;
  void checkPath(Object &object, const ast::Path &path);
  void checkPathPart(Object &object, const ast::Path &path, PathContext around);
  void checkBracketedPath(Object &object, const ast::Path &path, PathContext around,
                          std::string_view brackets);
  void addToPath(Object &object, const ast::Identifier &name, PathContext around);
  void checkPathNames(const Object &object);
  const Type &pathStateType(const Object &object);
  void initializePath(const Object &object, Statements &out);
  void addPrologue(Statements &out);
  void addEpilogue(Statements &out);

  // lifetime.cpp
  const tree::Variable &familyOfBlock();
  void noteOwnership(bool hasProcesses);
  bool crossesBarrier(const Block &from, Range range);
  void enterBlock(Statements &out);
  void leaveBlock(Statements &out);
  void initializeVariables(Statements &out);
  void initialize(const Expr *variable, const Type &type, const Expr *holder, Statements &out);
  void defineInitializer(Object &object, const tree::Procedure *init);
  void tieToDeclarer(const Object &object);
  void afterLayout(const Type &type, std::function<void()> action);
  void createObjects(const Value &pointer, const CallSite &site);
  void retireObjects(const Value &variable, Statements &out);
  void awaitObjects(const Expr *variable, const Type &type, const Expr *births, Location place,
                    Statements &out);
  void awaitFamily(const Expr *family, const Expr *births, Statements &out);

  // process.cpp. `purpose` is the subject of a message.
  std::optional<Integer> constantWithin(const ast::Expr &expr, Integer low, Integer high,
                                        std::string_view purpose);
  Process checkProcessHeading(const ast::Heading &heading);
  void checkConcurrentHeading(Symbol &routine, const ast::Routine &written);
  void checkSecondHeading(const Symbol &routine, const ast::Routine &written);
  void startProcess(const tree::Call &call, const Symbol &callee, std::span<const Value> arguments,
                    const CallSite &site);
  Value callConcurrentStandard(Standard which, const CallSite &site);

  // interrupt.cpp
  void checkInterruptHeading(const ast::Heading &heading, Process &process);
  Value vectorOfDoio(const CallSite &site);
  void declareRegister(const ast::VariableName &name, const Type &type);
  const tree::Type *wordOfRegister(const Type &type);
  const Expr *readRegister(const Symbol &symbol, Location place);
  const tree::Stmt *writeRegister(const Symbol &symbol, const Expr *value, Location place);

  const ast::Program &syntax;
  const Options &options;
  const Sources &sources;
  NameTable &names;
  Diagnostics &diagnostics;
  tree::Program &program;
  Types types;
  Nodes nodes;
  tree::Module &module;

  Block *block = nullptr;
  std::unordered_map<const void *, Symbol *> bindings; // What each name means here.
  std::vector<Value> withRecords;                      // The innermost is the last.
  Symbol *input = nullptr;                             // Null unless the heading names it.
  Symbol *output = nullptr;
  std::unordered_set<const void *> missingFiles; // Those of the two that have been reported.
  bool usesClock = false;
  unsigned calls = 0; // Of the program's own routines, so far in the text.
  std::unordered_map<const Type *, const tree::Procedure *> closers, awaiters;
  std::vector<std::function<void()>> lateWarnings; // For a program that has no errors.
};

} // namespace mpc::pascal
