// Processes.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

// For every heading, also the second one of a forward declaration.
void Checker::checkConcurrentHeading(Symbol &routine, const ast::Routine &written) {
  if (written.entry || written.heading.kind >= ast::Heading::Kind::Process)
    diagnostics.report(routine.range, diag::Unsupported, "a process or an operation");
}

void Checker::declareRegister(const ast::VariableName &name, const Type &type) {
  diagnostics.report(name.address->range, diag::Unsupported, "a device register");
  declareVariable(name.name, type);
}

Value Checker::callConcurrentStandard(Standard /*which*/, const CallSite &site) {
  diagnostics.report(site.range, diag::Unsupported, site.quotedName());
  return faulty(site.range);
}

} // namespace mpc::pascal
