// Objects.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

// With a name, this defines it too.
const Type &Checker::objectType(const ast::ObjectType &written, const ast::Identifier *name) {
  diagnostics.report({written.range.begin, written.range.begin}, diag::Unsupported, "an object");
  if (name)
    defineType(*name, *types.error);
  return *types.error;
}

void Checker::exportType(const ast::TypeDefinition &definition, const Type & /*type*/) {
  diagnostics.report(*definition.entry, diag::Unsupported, "an exported type");
}

Value Checker::callOperation(const Value & /*object*/, const ast::Identifier &name,
                             const CallSite &site) {
  diagnostics.report(name.range, diag::Unsupported, "an operation");
  return faulty(site.range);
}

} // namespace mpc::pascal
