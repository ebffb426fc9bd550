// Object types: their layout, exported types and operations.

#include "frontend/pascal/check/object.h"

#include "frontend/base/spelling.h"
#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

#include <algorithm>

namespace mpc::pascal {
namespace {

bool declaresProcess(const ast::Block &text) {
  return std::ranges::any_of(text.declarations, [](const ast::Decl *declaration) {
    return declaration->is<ast::Routine>() && declaration->cast<ast::Routine>().heading.isProcess();
  });
}

} // namespace

// With a name, this defines it too.
const Type &Checker::objectType(const ast::ObjectType &written, const ast::Identifier *name) {
  auto [type, stored] = types.make<tree::RecordType>(Form::Object, 0);
  auto &object = program.make<Object>();
  type.range = written.range;
  type.hasObject = true;
  type.object = &object;
  object.type = &type;
  if (name) {
    giveName(type, textOf(name->range));
    defineType(*name, type);
  }
  if (written.path)
    checkPath(object, *written.path);

  tree::Procedure &frame = makeHelper(name ? type.name : "object", written.range.begin, {});
  frame.role = tree::Procedure::Role::Object;
  frame.frame = &stored;
  object.block = &openBlock(written.block, frame);
  block->object = &object;
  block->barrier = "leave an object";
  declareObjectParts(object);
  checkDeclarations(written.block);
  layOutObject();
  defineInitializer(object, written.init ? &checkInit(*written.init) : nullptr);
  checkPathNames(object);
  closeBlock();

  noteOwnership(type.hasProcesses);
  if (type.hasProcesses)
    tieToDeclarer(object);
  for (const Object::Export &exported : object.exports)
    declare(exported.name, Kind::Type, exported.opaque);
  return type;
}

// Those that its text does not declare.
void Checker::declareObjectParts(Object &object) {
  const Location place = object.type->range.begin;
  object.link = &makeVariable(*types.nil, place);
  if (object.counters != 0)
    object.pathState = &makeVariable(pathStateType(object), place);
  if (declaresProcess(*block->syntax))
    familyOfBlock();
  object.initializer =
      &makeHelper("the creation of an object", place, {{{}, {}, types.nil}, {{}, {}, types.nil}});
}

// If the present block is an object's. Its variables must have been declared.
void Checker::layOutObject() {
  if (!block->object || std::exchange(block->object->isLaidOut, true))
    return;
  Object &object = *block->object;
  Type &type = *object.type;
  std::unordered_map<const tree::Variable *, const Symbol *> declared;
  for (const Symbol *symbol : block->symbols)
    if (symbol->kind == Kind::Variable) {
      declared[symbol->variable] = symbol;
      type.include(*symbol->type);
    }
  if (type.hasProcesses || block->family)
    familyOfBlock();
  type.hasProcesses = block->family != nullptr;

  auto &stored = static_cast<tree::RecordType &>(*type.stored);
  std::uint64_t end = 0;
  for (const tree::Variable *variable : block->procedure->locals) {
    const std::uint64_t offset = roundUp(end, variable->type->alignment);
    end = offset + variable->type->size;
    stored.fields.push_back({variable->name, variable->type, offset});
    if (const Symbol *symbol = declared[variable])
      type.fields.push_back({symbol->name, symbol->range, symbol->type, offset});
    else if (variable == block->family)
      object.familyOffset = offset;
  }
  stored.alignment = types.nil->stored->alignment;
  stored.size = roundUp(end, stored.alignment);
  isWithinLimits(type, stored.size, type.range);
  for (const auto &action : object.whenLaidOut)
    action();
}

const tree::Procedure &Checker::checkInit(const ast::Routine &init) {
  auto &routine = program.make<Symbol>();
  routine.kind = Kind::Routine;
  routine.range = init.heading.name.range;
  routine.block = block;
  routine.type = routine.heading = &types.routine({}, nullptr, false);
  routine.declaration = &init;
  routine.procedure = &makeHelper("init", routine.range.begin, {});
  routine.barrier = "leave an 'init' block";
  checkRoutineBlock(routine, *init.block);
  return *routine.procedure;
}

// For a part of some other type, or the type of a variable.
const Type &Checker::containedType(const ast::Identifier &name) {
  const Type &type = namedType(name);
  if (!type.is(Form::Object) || type.object->isLaidOut)
    return type;
  diagnostics.report(name.range, diag::ObjectContainsItself, textOf(name.range));
  return *types.error;
}

void Checker::exportType(const ast::TypeDefinition &definition, const Symbol &symbol) {
  if (!block->object) {
    diagnostics.report(*definition.entry, diag::MisplacedEntry, "a type");
    return;
  }
  const Type &type = *symbol.type;
  if (type.hasObject)
    diagnostics.report(definition.name.range, diag::ExportHasObject, textOf(definition.name.range));
  const Type *outside = types.error;
  if (!type.hasObject && !type.isError()) {
    auto &opaque = program.make<Type>();
    opaque.form = Form::Opaque;
    opaque.name = textOf(definition.name.range);
    opaque.range = type.range;
    opaque.stored = type.stored;
    opaque.element = type.is(Form::Opaque) ? type.element : &type;
    opaque.include(type);
    outside = &opaque;
  }
  block->object->exports.push_back({definition.name, &symbol, outside});
}

// Where a heading in the object's block names an exported type, this has the opaque one.
const Type &Checker::headingFromOutside(const ast::Heading &written, const Type &heading,
                                        bool isClosure) {
  const auto outside = [&](const ast::Identifier &name, const Type *type) {
    const auto &exports = block->object->exports;
    auto found = std::ranges::find(exports, visible(name.name), &Object::Export::inside);
    // Another name for a type that the object has made; `entry integer` does not take in all
    // integers.
    if (found == exports.end() && type && type->range.begin >= block->object->type->range.begin)
      found = std::ranges::find(exports, type,
                                [](const Object::Export &each) { return each.inside->type; });
    return found != exports.end() && type && !type->isError() ? found->opaque : type;
  };
  std::vector<Formal> formals = heading.formals;
  auto formal = formals.begin();
  for (const ast::ParameterSection &section : written.parameters)
    for (const auto end = formal + (section.routine ? 1 : std::ssize(section.names)); formal != end;
         ++formal)
      formal->type = section.routine ? &headingFromOutside(*section.routine, *formal->type, true)
                                     : outside(section.type, formal->type);
  return types.routine(std::move(formals), outside(written.result, heading.element), isClosure);
}

void Checker::declareOperation(Symbol &routine, const ast::Routine &written) {
  if (!block->object) {
    diagnostics.report(*written.entry, diag::MisplacedEntry, "a routine");
    return;
  }
  Object &object = *block->object;
  Operation &operation = object.operations[routine.name.key()];
  if (operation.routine || !routine.name)
    return;
  if (!operation.inPath.begin)
    diagnostics.report(routine.range, object.hasPath ? diag::NotInPath : diag::OperationNeedsPath,
                       textOf(routine.range));
  operation.routine = &routine;
  routine.operation = &operation;
  if (routine.barrier.empty())
    routine.barrier = "leave an operation";

  operation.fromOutside = &headingFromOutside(written.heading, *routine.heading, false);
  if (operation.hasPrologue) // For the Site of the call.
    static_cast<tree::ProcedureType *>(routine.heading->stored)
        ->parameters.push_back({types.nil->stored});
}

void Checker::reportNoOperation(const Object &object, const ast::Identifier &name) {
  const std::string_view text = textOf(name.range);
  const auto member = std::ranges::find(object.block->symbols, name.name, &Symbol::name);
  if (const auto named = object.operations.find(name.name.key());
      named != object.operations.end()) {
    if (encloses(*object.block, *block)) // Otherwise the path has been found faulty.
      diagnostics.report(name.range, diag::UsedBeforeDeclaration, text);
  } else if (member != object.block->symbols.end()) {
    diagnostics.report(name.range, diag::NotAnOperation, text)
        .note((*member)->range, diag::DeclaredHere, textOf((*member)->range));
  } else if (name.name) {
    SpellingGuess guess(text);
    for (const Symbol *symbol : object.block->symbols)
      if (symbol->operation)
        guess.consider(textOf(symbol->range));
    if (guess.best().empty())
      diagnostics.report(name.range, diag::NoOperation, describe(*object.type), text);
    else
      diagnostics.report(name.range, diag::NoOperationSuggest, describe(*object.type), text,
                         guess.best());
  }
}

Value Checker::callOperation(const Value &instance, const ast::Identifier &name,
                             const CallSite &site) {
  const Object &object = *instance.type->object;
  const auto named = object.operations.find(name.name.key());
  const Symbol *routine = named == object.operations.end() ? nullptr : named->second.routine;
  if (!routine)
    reportNoOperation(object, name);
  if (!routine || routine->type->isError()) {
    skipArguments(site.arguments);
    return faulty(site.range);
  }

  Symbol callee = *routine;
  if (!encloses(*object.block, *block))
    callee.type = named->second.fromOutside;
  // A process needs the instance twice: as its link, and for its family.
  const Value found = callee.process && site.out ? fixed(instance, *site.out) : instance;
  const std::optional<std::vector<Value>> arguments = checkArguments(callee, site);
  if (!arguments)
    return faulty(site.range);
  tree::Call &call = nodes.call(*callee.procedure, site.location());
  call.link = nodes.addressOf(found.expr);
  CallSite qualified = site;
  qualified.name = textOf({instance.range.begin, name.range.end});
  return finishCall(call, callee, *arguments, qualified);
}

} // namespace mpc::pascal
