// How objects come to life, and who waits for processes.
//
// A block that declares processes, or objects that have some, has an abi::Family and waits for it
// at its END. So has each instance with processes; the parent of that is the family of whatever
// holds the instance, or for one on the heap that of the block which declares its type. A process
// counts in all of them, so one wait covers processes that start each other across instances.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/check/object.h"
#include "frontend/pascal/diag.h"
#include "rt/abi.h"

namespace mpc::pascal {

using Relation = tree::Comparison::Op;

const tree::Variable &Checker::familyOfBlock() {
  if (!block->family)
    block->family = &makeVariable(types.runtimeRecord(sizeof(mp::abi::Family)),
                                  block->procedure->location, true);
  return *block->family;
}

// The present block declares a process or an object.
void Checker::noteOwnership(bool hasProcesses) {
  if (block->barrier.empty() && !block->isProgram())
    block->barrier = "abandon a block that declares processes or objects";
  if (hasProcesses)
    familyOfBlock();
}

// A GOTO from that block to a label of the present one.
bool Checker::crossesBarrier(const Block &from, Range range) {
  for (const Block *left = &from; left != block; left = left->outer) {
    if (!left->barrier.empty()) {
      diagnostics.report(range, diag::GotoBarred, left->barrier);
      return true;
    }
  }
  return false;
}

void Checker::enterBlock(Statements &out) {
  addPrologue(out);
  initializeVariables(out);
  if (!block->barrier.empty())
    block->procedure->barrier = keep("a GOTO cannot " + std::string(block->barrier));
}

void Checker::leaveBlock(Statements &out) {
  if (const Location place = block->procedure->end; block->family)
    awaitFamily(nodes.variable(block->family, place),
                nodes.variable(&makeVariable(*types.integer, place), place), out);
  addEpilogue(out);
}

void Checker::initializeVariables(Statements &out) {
  for (const Symbol *symbol : block->symbols) {
    if (symbol->kind != Kind::Variable || symbol->isParameter || !symbol->type->hasObject)
      continue;
    const Location place = symbol->range.begin;
    noteOwnership(symbol->type->hasProcesses);
    initialize(nodes.variable(symbol->variable, place), *symbol->type,
               block->family ? nodes.addressOf(nodes.variable(block->family, place))
                             : nodes.ordinal(types.nil->stored, 0, place),
               out);
  }
}

// The variable is all zero. `holder` is the address of a family, or NIL on the heap.
void Checker::initialize(const Expr *variable, const Type &type, const Expr *holder,
                         Statements &out) {
  if (!type.hasObject)
    return;
  const Location place = variable->location;
  if (!type.is(Form::Object)) {
    // It is nested here, since it needs the frames around the objects' types.
    const tree::Procedure *&helper = block->initializers[&type];
    if (!helper) {
      tree::Procedure &made = makeHelper("the creation of objects", place,
                                         {{{}, {}, &type, true}, {{}, {}, types.nil}});
      helper = &made;
      walkParts(made, type, [&](const Expr *part, const Type &own, Statements &body) {
        initialize(part, own, nodes.variable(made.parameters[1], place), body);
      });
    }
    tree::Call &call = nodes.call(*helper, place);
    call.arguments = {variable, holder};
    return out.push_back(nodes.evaluate(&call));
  }

  const Expr *outer = nodes.ordinal(types.nil->stored, 0, place);
  if (const tree::Procedure *around = type.object->block->procedure->parent) {
    auto &frame = nodes.expr<tree::Frame>(types.nil->stored, place);
    frame.procedure = around;
    outer = &frame;
  }
  tree::Call &call = nodes.call(*type.object->initializer, place);
  call.link = nodes.addressOf(variable);
  call.arguments = {outer, holder};
  out.push_back(nodes.evaluate(&call));
}

// In the object's block. `init` may be null.
void Checker::defineInitializer(Object &object, const tree::Procedure *init) {
  tree::Procedure &initializer = *object.initializer;
  const Location place = initializer.location;
  initializer.body.push_back(nodes.assign(nodes.variable(object.link, place),
                                          nodes.variable(initializer.parameters[0], place), place));
  initializePath(object, initializer.body);
  initializeVariables(initializer.body);
  if (init)
    initializer.body.push_back(nodes.evaluate(&nodes.call(*init, init->location)));
}

// In the block that declares the type. The family gets its parent as soon as the link is set.
void Checker::tieToDeclarer(const Object &object) {
  tree::Procedure &initializer = *object.initializer;
  const Location place = initializer.location;
  const Expr *holder = nodes.variable(initializer.parameters[1], place);
  const Expr *parent = nodes.field(nodes.variable(object.block->family, place),
                                   offsetof(mp::abi::Family, parent), types.nil->stored, place);
  auto &choice = nodes.stmt<tree::If>(place);
  choice.arms.push_back(
      {nodes.compare(Relation::Equal, holder, nodes.ordinal(types.nil->stored, 0, place)),
       {nodes.assign(parent, nodes.addressOf(nodes.variable(block->family, place)), place)}});
  choice.otherwise = {nodes.assign(parent, holder, place)};
  initializer.body.insert(initializer.body.begin() + 1, &choice);
}

void Checker::afterLayout(const Type &type, std::function<void()> action) {
  if (type.is(Form::Object) && !type.object->isLaidOut)
    type.object->whenLaidOut.push_back(std::move(action));
  else
    action();
}

// The pointer is set before INIT runs, since a process that INIT starts may use it.
void Checker::createObjects(const Value &pointer, const CallSite &site) {
  const Type &target = *pointer.type->element;
  const Location place = site.location();
  auto &size = nodes.expr<tree::OrdinalConstant>(nodes.byteCount(0, place)->type, place);
  afterLayout(target, [&size, &target] { size.value = target.stored->size; });
  const Expr *fresh = nodes.variable(&makeVariable(*pointer.type, place), place);
  site.out->push_back(nodes.assign(
      fresh, nodes.callRuntime("mp_pascal_allocate_cleared", pointer.type->stored, {&size}, place),
      place));
  site.out->push_back(nodes.assign(pointer.expr, fresh, place));
  initialize(nodes.dereference(fresh, target.stored, place), target,
             nodes.ordinal(types.nil->stored, 0, place), *site.out);
}

// What DISPOSE does before it frees a variable that has objects. A process of one instance may
// start another in an instance that has been waited for, so the waits repeat until none was
// started.
void Checker::retireObjects(const Value &variable, Statements &out) {
  const Location place = variable.location();
  const Expr *births = nodes.variable(&makeVariable(*types.integer, place), place);
  const Expr *before = nodes.variable(&makeVariable(*types.integer, place), place);
  auto &steps = nodes.stmt<tree::Block>(place);
  out.push_back(&steps);
  afterLayout(*variable.type, [=, this, &steps] {
    const Type &type = *variable.type;
    if (type.hasProcesses) {
      auto &loop = nodes.stmt<tree::Loop>(place);
      loop.body = {nodes.assign(before, births, place),
                   nodes.assign(births, nodes.integer(0, place), place)};
      awaitObjects(variable.expr, type, births, place, loop.body);
      loop.untilTrue = nodes.compare(Relation::Equal, births, before);
      steps.body.push_back(&loop);
    }
    closeFiles(variable.expr, type, steps.body);
  });
}

void Checker::awaitObjects(const Expr *variable, const Type &type, const Expr *births,
                           Location place, Statements &out) {
  if (!type.hasProcesses)
    return;
  if (type.is(Form::Object))
    return awaitFamily(
        nodes.field(variable, type.object->familyOffset, type.object->block->family->type, place),
        births, out);
  const tree::Procedure *&helper = awaiters[&type];
  if (!helper) {
    tree::Procedure &made =
        makeHelper("dispose", place, {{{}, {}, &type, true}, {{}, {}, types.integer, true}}, false);
    helper = &made;
    walkParts(made, type, [&](const Expr *part, const Type &own, Statements &body) {
      awaitObjects(part, own, nodes.variable(made.parameters[1], place), place, body);
    });
  }
  tree::Call &call = nodes.call(*helper, place);
  call.arguments = {variable, births};
  out.push_back(nodes.evaluate(&call));
}

void Checker::awaitFamily(const Expr *family, const Expr *births, Statements &out) {
  out.push_back(nodes.evaluate(nodes.callRuntime("mp_op_await_family", nullptr,
                                                 {nodes.addressOf(family), nodes.addressOf(births)},
                                                 family->location)));
}

} // namespace mpc::pascal
