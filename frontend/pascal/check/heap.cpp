// NEW and DISPOSE. A record always gets the room of its largest variant.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

Value Checker::pointerVariable(const CallSite &site) {
  const Value pointer =
      changedVariable(*site.arguments[0].value, "the argument of " + site.quotedName());
  return require(pointer, pointer.type->is(Form::Pointer), "a pointer", site.quotedName());
}

void Checker::checkTags(const Type &target, Arguments tags) {
  const VariantPart *part = target.variants;
  for (const ast::Argument &tag : tags) {
    const Value value = constant(*tag.value);
    if (target.isError() || value.isError() || (part && part->tag->isError()))
      return;
    if (!part) {
      diagnostics.report(value.range, diag::NoVariantPart);
      return;
    }
    const Type &type = *part->tag;
    if (require(value, value.type == type.host, describe(type), "a variant's tag").isError())
      return;
    const Integer number = *ordinalValue(value.expr);
    if (number < type.low || number > type.high)
      diagnostics.report(value.range, diag::OutOfRange, types.spell(type, number), describe(type),
                         types.spell(type, type.low), types.spell(type, type.high));
    const auto variant = part->inner.find(number);
    if (variant == part->inner.end())
      return;
    part = variant->second;
  }
}

void Checker::checkNew(const CallSite &site) {
  const Value pointer = pointerVariable(site);
  const Type &target = targetOf(pointer);
  checkTags(target, site.arguments.subspan(1));
  if (target.isError())
    return;
  if (target.hasObject)
    return createObjects(pointer, site);
  const Location place = site.location();
  site.out->push_back(nodes.assign(
      pointer.expr,
      nodes.callRuntime(target.hasFile ? "mp_pascal_allocate_cleared" : "mp_heap_allocate",
                        pointer.type->stored, {nodes.byteCount(target.stored->size, place)}, place),
      place));
}

void Checker::checkDispose(const CallSite &site) {
  Value pointer = checkExpr(*site.arguments[0].value);
  pointer = require(pointer, pointer.type->is(Form::Pointer) && pointer.type != types.nil,
                    "a pointer to a variable", site.quotedName());
  const Type &target = targetOf(pointer);
  checkTags(target, site.arguments.subspan(1));
  if (target.isError())
    return;
  const Location place = site.location();
  const Value variable =
      fixed({nodes.dereference(pointer.expr, target.stored, place), &target, site.range, true},
            *site.out);
  if (target.hasObject)
    retireObjects(variable, *site.out);
  else
    closeFiles(variable.expr, target, *site.out);
  site.out->push_back(nodes.evaluate(
      nodes.callRuntime("mp_heap_free", nullptr, {nodes.addressOf(variable.expr)}, place)));
}

} // namespace mpc::pascal
