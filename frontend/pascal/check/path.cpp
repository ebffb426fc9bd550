// Paths. The runtime translates one from its text (rt/sync/path_expression.h); here it is checked,
// and an operation is given the prologue and the epilogue that it needs.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/check/object.h"
#include "frontend/pascal/diag.h"
#include "rt/abi.h"

namespace mpc::pascal {
namespace {

using PathKind = ast::Path::Kind;

// What the runtime takes.
constexpr unsigned deepestPath = 500;

} // namespace

// What lies around a part of a path.
struct Checker::PathContext {
  bool hasPrologue = false;
  bool hasEpilogue = false;
  unsigned depth = 0;
};

void Checker::checkPath(Object &object, const ast::Path &path) {
  object.hasPath = true;
  object.pathText = "PATH ";
  checkPathPart(object, path, {});
  object.pathText += " END";
}

void Checker::checkBracketedPath(Object &object, const ast::Path &path, PathContext around,
                                 std::string_view brackets) {
  if (++around.depth == deepestPath + 1)
    diagnostics.report(path.range, diag::NestedTooDeeply, deepestPath);
  object.pathText += brackets.front();
  checkPathPart(object, path, around);
  object.pathText += brackets.back();
}

void Checker::checkPathPart(Object &object, const ast::Path &path, PathContext around) {
  if (path.kind == PathKind::Operation)
    return addToPath(object, path.name, around);
  if (path.kind == PathKind::Bound || path.kind == PathKind::Burst) {
    ++object.counters;
    if (path.kind == PathKind::Bound)
      object.pathText +=
          toDecimal(constantWithin(*path.bound, 1, maxint, "the bound of a path").value_or(1)) +
          ":";
    return checkBracketedPath(object, *path.parts.front(), {true, true, around.depth},
                              path.kind == PathKind::Bound ? "()" : "[]");
  }

  const bool isSequence = path.kind == PathKind::Sequence;
  for (std::size_t index = 0; index != path.parts.size(); ++index) {
    if (index != 0) {
      object.pathText += isSequence ? ';' : ',';
      object.counters += isSequence ? 1 : 0;
    }
    PathContext own = around;
    own.hasPrologue |= isSequence && index != 0;
    own.hasEpilogue |= isSequence && index + 1 != path.parts.size();
    const ast::Path &part = *path.parts[index];
    if (isSequence && part.kind == PathKind::List)
      checkBracketedPath(object, part, own, "()");
    else
      checkPathPart(object, part, own);
  }
}

void Checker::addToPath(Object &object, const ast::Identifier &name, PathContext around) {
  const auto number = static_cast<unsigned>(object.operations.size());
  const auto [entry, isNew] = object.operations.try_emplace(
      name.name.key(), Operation{number, name.range, around.hasPrologue, around.hasEpilogue});
  if (!isNew)
    diagnostics.report(name.range, diag::TwiceInPath, textOf(name.range))
        .note(entry->second.inPath, diag::FirstInPath);
  object.pathText += textOf(name.range);
}

// At the end of the object's block.
void Checker::checkPathNames(const Object &object) {
  for (const auto &[key, operation] : object.operations) {
    if (operation.routine || syntax.unread.contains(key))
      continue;
    const std::string_view name = textOf(operation.inPath);
    const auto report = diagnostics.report(operation.inPath, diag::StrangerInPath, name);
    if (const auto bound = bindings.find(key);
        bound != bindings.end() && bound->second && bound->second->block == block)
      report.note(bound->second->range, diag::DeclaredHere, name);
  }
}

const Type &Checker::pathStateType(const Object &object) {
  return types.runtimeRecord(sizeof(mp::abi::PathState) + object.counters * sizeof(std::int64_t));
}

void Checker::initializePath(const Object &object, Statements &out) {
  if (!object.pathState)
    return;
  const Location place = object.type->range.begin;
  auto &translation = program.make<tree::Variable>();
  translation.location = place;
  translation.type = types.nil->stored;
  translation.module = &module;
  module.variables.push_back(&translation);
  const Expr *text =
      nodes.bytes(types.string(object.pathText.size() + 1).stored, object.pathText, place);
  out.push_back(nodes.evaluate(nodes.callRuntime(
      "mp_op_init_path", nullptr,
      {nodes.addressOf(nodes.variable(object.pathState, place)),
       nodes.addressOf(nodes.variable(&translation, place)), nodes.addressOf(text)},
      place)));
}

// These two are for the present block, and add nothing unless it is an operation's.

void Checker::addPrologue(Statements &out) {
  const Operation *operation = block->routine ? block->routine->operation : nullptr;
  if (!operation || !operation->hasPrologue)
    return;
  const Location place = block->procedure->location;
  const Expr *state = nodes.variable(block->outer->object->pathState, place);
  const tree::Variable &call = makeParameter(*block->procedure, {{}, {}, types.nil});
  out.push_back(nodes.evaluate(
      nodes.callRuntime("mp_op_enter_path", nullptr,
                        {nodes.addressOf(state), nodes.integer(operation->number, place),
                         nodes.variable(&call, place)},
                        place)));
}

void Checker::addEpilogue(Statements &out) {
  const Operation *operation = block->routine ? block->routine->operation : nullptr;
  if (!operation || !operation->hasEpilogue)
    return;
  const Location place = block->procedure->end;
  const Expr *state = nodes.variable(block->outer->object->pathState, place);
  out.push_back(nodes.evaluate(
      nodes.callRuntime("mp_op_leave_path", nullptr,
                        {nodes.addressOf(state), nodes.integer(operation->number, place)}, place)));
}

} // namespace mpc::pascal
