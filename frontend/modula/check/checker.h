// Checks the syntax trees of a program, and lowers them to the typed tree.
//
// All names of a scope are entered before any is resolved, and each is resolved when it is first
// needed, so the order of declarations is free. Interfaces come first, all together, and then one
// implementation at a time.
//
// A fault is reported once, where it is found. From there on it is a faulty Operand, a null Expr or
// Stmt, or the faulty type, and whatever meets one of these stays silent.

#pragma once

#include "frontend/base/diag.h"
#include "frontend/modula/check/sharing.h"
#include "frontend/modula/check/symbol.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLFunctionalExtras.h>

#include <deque>
#include <set>
#include <span>

namespace mpc::modula {

// Where a value goes, for coercing it and for saying so: "parameter" and "n".
struct Target {
  const Type *type = nullptr;
  std::string_view role;
  std::string_view name = {};
  std::string_view typeText = {};
  Range declared = {};
  Location location = {}; // Of a run-time error, if that is not the value's own place.

  std::string describe() const;
};

class Checker {
public:
  Checker(const Options &options, Finder &finder, const Sources &sources, NameTable &names,
          Diagnostics &diagnostics, tree::Program &program);

  // Returns the module of each root.
  std::vector<const tree::Module *> check(const LoadedProgram &loaded);

private:
  using Labels = std::vector<tree::Case::Label>;

  // The statements being checked: of a procedure, a module body or a component.
  struct Body {
    tree::Procedure *procedure = nullptr;      // Holds the statements and their locals.
    const tree::Procedure *declared = nullptr; // The one the user wrote; null in a module's body.
    std::string_view name = {};
    const Signature *signature = nullptr;     // Null in any module body.
    const tree::Block *moduleBlock = nullptr; // What RETURN leaves, in a local module.
    const tree::Loop *loop = nullptr;         // What EXIT leaves.
    const tree::Block *breakable = nullptr;   // What BREAK leaves.
    bool isComponent = false;
    bool hasLoopOutside = false; // Around the PAR.
  };

  struct With {
    const Record *record = nullptr; // Null if it is faulty: then any name may be a field.
    const tree::Variable *alias = nullptr;
    Operand::Kind kind = Operand::Kind::Variable;
  };

  // A type whose parts wait until its scope's declarations are resolved, since they may name it.
  struct Deferred {
    Type *type = nullptr;
    const ast::Type *syntax = nullptr;
    Scope *scope = nullptr;
  };

  struct Extent {
    std::uint64_t size = 0;
    std::uint32_t alignment = 1;
  };

  // The labels of one CASE so far, by their lower bounds.
  using SeenLabels = std::map<Integer, std::pair<Integer, Range>>;

  // module.cpp
  ModuleInfo &addModule(const LoadedModule &source);
  void declareInterface(ModuleInfo &module);
  void importIntoInterface(ModuleInfo &module);
  void resolveInterface(ModuleInfo &module);
  void resolveProcessHeading(Symbol &symbol);
  void checkImplementation(ModuleInfo &module);
  void declareProcessParameters(tree::Procedure &entry);
  void checkModuleBodies(const ast::Block &block);
  void startScope(tree::Statements &statements);
  void clearVariables(tree::Statements &statements);
  void finishLocalModules(tree::Statements &statements);
  const tree::Stmt *checkBodyAsBlock(Name module, const ast::Statements &statements);
  void checkUnitRules(const ast::Block &block, bool isDefinition);
  void checkUnitHeading(const ast::Heading &heading);
  void warn(const ModuleInfo &module);

  // predeclared.cpp
  Symbol &predeclare(Scope &home, std::string_view name, Symbol::Kind kind,
                     const Type *type = nullptr);
  void predeclare();
  void predeclareSystem();

  // scope.cpp
  Scope &openScope(Scope *outer, bool isWall);
  Symbol &declare(const ast::Identifier &name, Symbol::Kind kind,
                  const ast::Decl *declaration = nullptr);
  void declareAll(const ast::Block &block);
  void declareEnumerations(const ast::Type &type, std::string_view name = {});
  void declareEnumerations(const std::vector<ast::FieldGroup> &fields);
  void declareLocalModule(const ast::ModuleDecl &declaration);
  void enter(Scope &into, Name name, Binding binding);
  void enterWithConstants(Scope &into, Name name, Binding binding);
  void exportRenamedEnumerations(Scope &exports);
  bool completes(Symbol &symbol, Symbol &earlier);
  const Type *namedEnumeration(const Symbol &symbol);
  void importAll(const std::vector<ast::Import> &imports, bool isLocal);
  void importIntoLocalModules();
  Symbol &importedModule(const ast::Identifier &name, bool isLocal);
  Symbol &separateModule(Name name);
  Symbol &exported(const Symbol &module, const ast::Identifier &name);
  Binding *findBinding(Scope *from, Name name);
  Symbol *find(Name name, Location use = {});
  Symbol &lookUp(const ast::Identifier &name);
  const With *findField(Name name) const;
  bool isInScope(Name name);
  void requireWord(const ast::Identifier &word);

  // suggestion.cpp
  void reportUndeclared(const ast::Identifier &name);
  bool reportUnsupportedName(const ast::Identifier &name);
  std::string importFor(Name name, bool searchesFar);
  void reportNotExported(const Symbol &module, const ast::Identifier &name);
  void reportNoField(const Operand &record, const ast::Identifier &name);
  Diagnostics::Builder reportWrongKind(const Operand &found, std::string_view wanted);
  void noteOverlay(Diagnostics::Builder error, const Symbol *symbol);
  void noteDeclaration(Diagnostics::Builder error, const Symbol *symbol);

  // declaration.cpp
  void resolveAll(Scope &within);
  void resolve(Symbol &symbol);
  void resolveConstant(Symbol &symbol);
  void resolveTypeName(Symbol &symbol);
  void resolveVariable(Symbol &symbol);
  void reserveSpace(const Symbol &variable);
  tree::Variable &makeVariable(std::string_view name, Location location, const Type *type,
                               tree::Procedure *owner);
  tree::Variable &makeParameter(tree::Procedure &procedure, const Signature &signature,
                                std::size_t index);
  tree::Procedure &makeProcedure(std::string_view name, Location location,
                                 tree::Procedure::Role role);
  void resolveProcedure(Symbol &symbol);
  void fillSignature(Signature &signature, const ast::Heading &heading);
  void applyForeignConvention(Signature &signature);
  void reportIncomplete(const Scope &within, Range implementation);
  void checkProcedures(Scope &within);
  void checkProcedure(const Symbol &symbol);

  // type_definition.cpp
  const Type *resolveType(const ast::Type &syntax, std::string_view name = {});
  const Type *resolveNamedType(const ast::Expr &name);
  const OrdinalType *resolveOrdinalType(const ast::Type &syntax, std::string_view role);
  const Type *resolveSubrange(const ast::SubrangeType &syntax, std::string_view name);
  const Type *resolveArray(const ast::ArrayType &syntax, std::string_view name);
  const Type *resolveSet(const ast::SetType &syntax, std::string_view name);
  const Type *resolveRecord(const ast::RecordType &syntax, std::string_view name);
  Extent layOut(Record &record, const std::vector<ast::FieldGroup> &groups,
                std::vector<Record::Slot> &slots);
  Extent layOutVariants(Record &record, const ast::FieldGroup &part, Record::Slot &tag);
  const Type *limitDepth(const Type *type, unsigned depthOfParts, Range range);
  const Type *defer(Type &type, const ast::Type &syntax);
  void complete(const Type *type);
  void completeAll();
  std::string_view typeText(const ast::Type &syntax) const;

  // designator.cpp
  Operand evaluate(const ast::Expr &syntax);
  Operand value(const ast::Expr &syntax);
  Operand asValue(Operand operand);
  Operand revealed(Operand operand);
  Operand constant(const ast::Expr &syntax, std::string_view role);
  Operand changedVariable(const ast::Expr &syntax, std::string_view role);
  bool mayChange(const Operand &operand, std::string_view role);
  Operand evaluateNumber(const ast::Number &syntax);
  Operand evaluateName(const ast::Identifier &name);
  Operand evaluateSymbol(Symbol &symbol, Range range);
  Operand evaluateSelect(const ast::Select &syntax);
  Operand field(const Operand &record, const Record::Member &member, Range range);
  Operand constantPart(const Operand &whole, std::uint64_t offset, const Type *type, Range range);
  Operand evaluateIndex(const ast::Index &syntax);
  Operand evaluateDereference(const ast::Dereference &syntax);
  Operand result(const Expr *expr, Range range) const;
  Operand string(std::string text, Range range);
  std::string describe(const Operand &operand) const;

  // coercion.cpp
  const Expr *coerce(const ast::Expr &syntax, const Target &target);
  const Expr *coerce(const Operand &operand, const Target &target);
  std::optional<const Expr *> assignable(const Operand &operand, const Target &target);
  std::optional<const Expr *> assignableToOrdinal(const Operand &operand, const Target &target);
  std::optional<const Expr *> assignableToWord(const Operand &operand, const Target &target);
  std::optional<const Expr *> assignableToArray(const Operand &operand, const Target &target);
  bool isUsableValue(const Operand &operand);
  bool arePointersCompatible(const Type *a, const Type *b) const;
  bool mixesWithAddress(const Operand &operand) const;
  const Expr *convert(const Operand &operand, const Target &target);
  const Expr *condition(const ast::Expr &syntax);
  Operand ordinal(Operand operand, std::string_view role);
  Operand ordinalFor(const Operand &found, const OrdinalType *type, std::string_view role);
  Operand settled(Operand operand);
  Operand asCharacter(Operand operand);
  Operand asString(Operand operand);
  Operand transfer(Operand operand, const Operand &type, bool anySize, Range range);
  Operand mismatch(const Operand &found, std::string_view wanted, std::string_view role);
  Diagnostics::Builder reportMismatch(const Operand &found, const Target &target);
  void explainMismatch(Diagnostics::Builder error, const Operand &found);

  // operator.cpp
  Operand evaluateUnary(const ast::Unary &syntax);
  Operand unary(tree::Unary::Op op, const Type *type, const Expr *operand, Range range);
  Operand negate(const Operand &operand, Range range);
  Operand wholeConstant(std::optional<Integer> value, const OrdinalType *type, Range range);
  Operand evaluateBinary(const ast::Binary &syntax);
  Operand logical(const ast::Binary &syntax, const Operand &left, const Operand &right);
  tree::Binary::Op arithmeticOp(Tok op) const;
  Operand arithmetic(const ast::Binary &syntax, const Operand &left, const Operand &right);
  const OrdinalType *commonWhole(const Operand &left, const Operand &right) const;
  Operand wholeArithmetic(const ast::Binary &syntax, const Operand &left, const Operand &right);
  bool isTime(const Operand &operand) const;
  const Expr *ticks(const Operand &operand);
  Operand wrapping(tree::Binary::Op op, const OrdinalType *type, const Expr *left,
                   const Expr *right, Range range);
  Operand addressArithmetic(tree::Binary::Op op, const Operand &left, const Operand &right,
                            Range range);
  const Type *commonReal(const Operand &left, const Operand &right) const;
  Operand realArithmetic(const ast::Binary &syntax, const Operand &left, const Operand &right);
  Operand setArithmetic(const ast::Binary &syntax, const Operand &left, const Operand &right);
  Operand compare(const ast::Binary &syntax, const Operand &first, const Operand &second);
  bool isComparable(Tok op, const Type *left, const Type *right) const;
  Operand comparison(const ast::Binary &syntax, const Expr *left, const Expr *right);
  Operand membership(const ast::Binary &syntax, const Operand &left, const Operand &right);
  Operand badOperands(const ast::Binary &syntax, const Operand &left, const Operand &right);

  // constructor.cpp
  Operand evaluateConstructor(const ast::Constructor &syntax);
  Operand construct(const ast::Constructor &syntax, const Type *type);
  Operand constructSet(const ast::Constructor &syntax, const tree::SetType &type);
  Operand constructArray(const ast::Constructor &syntax, const tree::ArrayType &type);
  Operand constructRecord(const ast::Constructor &syntax, const Record &type);
  bool constructFields(const ast::Constructor &syntax, const std::vector<Record::Slot> &slots,
                       std::size_t &next, tree::Aggregate &aggregate);
  const Expr *component(const ast::Item &item, const Type *whole, const Target &target);
  Operand foldAggregate(const tree::Aggregate &aggregate, Range range);

  // call.cpp
  Operand evaluateCall(const ast::Call &syntax);
  const tree::Stmt *checkCallStatement(const ast::Call &syntax);
  const Expr *call(const ast::Call &syntax, const Operand &callee);
  bool checkArgumentCount(const ast::Call &syntax, const Operand &callee, std::size_t least,
                          std::size_t most);
  void skipArguments(const ast::Call &syntax);
  const Expr *pass(const Operand &argument, const Signature &signature, std::size_t index,
                   Location call);
  const Expr *passVariable(const Operand &argument, const Target &target);
  const Expr *passStringAsVariable(Operand argument, const Target &target);
  const Expr *view(const Operand &argument, const Target &target);
  const Expr *passToC(Operand argument);
  const Expr *pack(std::span<const ast::Expr *const> arguments, const Signature &signature,
                   Location call);
  bool packOne(const Operand &argument, std::uint64_t offset, tree::Aggregate &aggregate);
  Operand withEscapes(const Operand &argument, const Signature &signature);

  // standard_function.cpp
  Operand standardFunction(const StandardInfo &function, const ast::Call &syntax);
  Operand typeArgument(const ast::Expr &argument);
  Operand number(const Operand &operand, std::string_view role);
  Operand converted(const Operand &found, const Target &target, Range range);
  Operand adapting(Operand operand);
  Operand absolute(const Operand &operand, Range range);
  Operand capital(const ast::Expr &argument, Range range);
  Operand odd(const Operand &operand, Range range);
  Operand ordinalNumber(const Operand &found, Range range);
  Operand high(const Operand &found, Range range);
  const Expr *lastPosition(const Operand &array);
  Operand length(const Operand &text, Range range);
  const tree::Procedure &lengthProcedure(Location place);
  Operand extreme(const StandardInfo &function, const Operand &type, Range range);
  Operand size(const ast::Call &syntax);
  void checkTags(const ast::Call &syntax);
  Operand address(const ast::Expr &argument, Range range);
  Operand offsetAddress(const StandardInfo &function, const ast::Call &syntax);
  Operand shift(const StandardInfo &function, const ast::Call &syntax);
  Operand shifted(tree::Binary::Op op, const Operand &bits, const Operand &count, Range range);
  Operand locked(const ast::Call &syntax);

  // standard_procedure.cpp
  const tree::Stmt *standardProcedure(const StandardInfo &procedure, const ast::Call &syntax);
  const tree::Stmt *increment(const StandardInfo &procedure, const Operand &variable,
                              const ast::Call &syntax);
  const Expr *stepped(const Operand &subject, tree::Binary::Op op, Operand amount, Range range);
  const tree::Stmt *setMember(const StandardInfo &procedure, const Operand &variable,
                              const ast::Call &syntax);
  const tree::Stmt *allocate(const StandardInfo &procedure, const Operand &variable,
                             const ast::Call &syntax);
  Operand allocator(const ast::Identifier &name);
  const tree::Stmt *initialize(const StandardInfo &procedure, const Operand &variable,
                               const ast::Call &syntax);

  // statement.cpp
  tree::Statements checkStatements(const ast::Statements &syntax);
  const tree::Stmt *checkStatement(const ast::Stmt &syntax);
  const tree::Stmt *checkAssign(const ast::Assign &syntax);
  Target targetOf(const Operand &variable) const;
  const tree::Stmt *checkIf(const ast::If &syntax);
  const tree::Stmt *checkCase(const ast::Case &syntax);
  Labels checkLabels(const std::vector<ast::Item> &items, const Target &target, SeenLabels &seen);
  const tree::Stmt *checkRepetition(const ast::Stmt &syntax);
  const tree::Stmt *checkLoop(const ast::Stmt &syntax);
  const tree::Stmt *checkFor(const ast::For &syntax);
  Integer checkStep(const ast::Expr *syntax);
  Operand controlVariable(const ast::Identifier &name, std::string_view construct);
  tree::Span checkSpan(const ast::Span &syntax, const Operand &control, Integer step);
  void checkWith(const ast::With &syntax, tree::Statements &statements);
  const tree::Stmt *checkExit(const ast::Stmt &syntax);
  const tree::Stmt *checkReturn(const ast::Return &syntax);

  // process.cpp
  const tree::Stmt *checkPar(const ast::Par &syntax);
  tree::Par::Component checkComponent(const ast::Component &syntax);
  tree::Statements checkWithPrivateVariables(const ast::Component &syntax);
  std::optional<tree::Span> replicate(const std::optional<ast::Span> &syntax,
                                      tree::Procedure &owner,
                                      llvm::function_ref<void()> checkInside);
  Operand replicatorVariable(const ast::Identifier &name);
  const tree::Stmt *checkCommunicate(const ast::Communicate &syntax);
  bool isTimer(const ast::Transfer &syntax);
  tree::Transfer checkTransfer(const ast::Transfer &syntax);
  void checkReceiver(const ast::Expr &syntax, const Type *message, tree::Transfer &transfer);
  const tree::Stmt *checkLock(const ast::Lock &syntax);
  tree::Admission checkAdmission(const ast::Admission &syntax);
  tree::Statements checkGuarded(const ast::Statements &syntax);
  const tree::Stmt *checkAlt(const ast::Alt &syntax);
  void checkEvent(const ast::Alternative &syntax, tree::Alternative &alternative);
  const tree::Stmt *checkAt(const ast::At &syntax);

  // extension.cpp
  bool areOneTypeInMocka(const Type *a, const Type *b) const;
  const Expr *adaptWidths(tree::Call &call, const Signature &signature);
  void assignInitialValues(tree::Statements &statements);
  Operand bitwise(const ast::Binary &syntax, const Operand &left, const Operand &right);
  const tree::Stmt *checkBreak(const ast::Call &syntax);
  const tree::Stmt *fillOpenArray(const Operand &array, const std::string &characters);

  bool isMocka() const { return scope->module->dialect == Dialect::Mocka; }
  bool isAdw() const { return scope->module->dialect == Dialect::Adw; }
  std::string_view text(Range range) const { return sources.text(range); }

  const Options &options;
  Finder &finder;
  const Sources &sources;
  NameTable &names;
  Diagnostics &diagnostics;
  tree::Program &program;
  Types types;
  Nodes nodes;

  std::deque<Symbol> symbols;
  std::deque<Scope> scopes;
  std::deque<ImportedName> importedNames;
  std::deque<ModuleInfo> modules;
  std::deque<Sharing> sharings;
  llvm::DenseMap<const LoadedModule *, ModuleInfo *> infoOf;
  Scope universe;
  Symbol faultySymbol;
  Symbol userSystem;
  Symbol librarySystem;

  llvm::DenseMap<const ast::Type *, const Type *> enumerations;
  llvm::DenseMap<const Type *, std::vector<Symbol *>> constantsOf; // Of each enumeration.
  llvm::DenseMap<const Type *, unsigned> depthOf;                  // Of each array and record.
  llvm::DenseMap<const tree::Procedure *, std::uint64_t> spaceOf;  // Null has the modules' space.
  llvm::DenseMap<const Type *, Deferred> deferred;
  std::vector<const Type *> deferredOrder;
  std::vector<Pointer *> revealedTypes;
  llvm::DenseSet<const Expr *> constantAggregates;
  std::set<std::pair<const void *, const void *>> undeclared; // Reported: a scope and a name.

  // Where the checker stands.
  Scope *scope = nullptr;
  Body *body = nullptr; // Null in declarations.
  std::vector<With> withs;
  Sharing *sharing = nullptr;
  const tree::Procedure *stringLength = nullptr; // The current module's, once LENGTH needs it.
  unsigned depth = 0;
  bool isCompletingType = false;
};

} // namespace mpc::modula
