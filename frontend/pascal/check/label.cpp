// Labels and GOTO.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

void Checker::declareLabels(const ast::Labels &part) {
  for (const ast::Label &written : part.labels) {
    const auto [entry, isNew] = block->labels.try_emplace(written.number);
    Label &label = entry->second;
    if (!isNew) {
      diagnostics.report(written.range, diag::DuplicateLabel, textOf(written.range))
          .note(label.declaration, diag::OtherLabel);
      continue;
    }
    label.declaration = written.range;
    label.statement = &nodes.stmt<tree::Label>(written.range.begin);
    label.statement->owner = block->procedure;
  }
}

void Checker::defineLabel(const ast::Label &written, Range reach, Statements &out) {
  const auto entry = block->labels.find(written.number);
  if (entry == block->labels.end()) {
    reportUndeclaredLabel(written, "this block");
    return;
  }
  Label &label = entry->second;
  if (label.definition.begin) {
    diagnostics.report(written.range, diag::DuplicateLabel, textOf(written.range))
        .note(label.definition, diag::OtherLabel);
    return;
  }
  label.definition = written.range;
  label.reach = reach;
  label.isOutermost = reach.begin == block->syntax->body.range.begin;
  label.statement->location = written.range.begin;
  out.push_back(label.statement);
}

void Checker::reportUndeclaredLabel(const ast::Label &written, std::string_view where) {
  if (!syntax.hasFaults && block->reportedLabels.insert(written.number).second)
    diagnostics.report(written.range, diag::LabelUndeclared, written.number, where);
}

void Checker::checkGoto(const ast::Goto &jump, Statements &out) {
  Block *home = block;
  while (home && !home->labels.contains(jump.target.number))
    home = home->outer;
  if (!home)
    return reportUndeclaredLabel(jump.target, "this block or one around it");
  Label &label = home->labels[jump.target.number];
  label.uses.push_back({jump.target.range, block});
  auto &node = nodes.stmt<tree::Goto>(jump.range.begin);
  node.target = label.statement;
  out.push_back(&node);
}

void Checker::finishLabels() {
  tree::Procedure &procedure = *block->procedure;
  for (auto &[number, label] : block->labels) {
    if (!label.definition.begin) {
      if (!syntax.hasFaults)
        diagnostics.report(label.declaration, diag::LabelUndefined, number);
      continue;
    }
    for (const Label::Use &use : label.uses) {
      const bool isFar = use.from != block;
      const Location place = use.range.begin;
      if (isFar ? !label.isOutermost : place < label.reach.begin || place >= label.reach.end) {
        diagnostics.report(use.range, diag::GotoIntoStatement, number)
            .note(label.definition, diag::LabelHere);
      } else if (isFar && !crossesBarrier(*use.from, use.range) && label.statement->landing == 0) {
        procedure.landings.push_back(label.statement);
        label.statement->landing = procedure.landings.size();
      }
    }
  }
  if (!procedure.landings.empty())
    procedure.pendingLanding = &makeVariable(*types.integer, {}, true);
}

} // namespace mpc::pascal
