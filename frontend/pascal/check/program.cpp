// The program as a whole: the standard names, its heading, and its module.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {

Checker::Checker(const ast::Program &syntax, const Options &options, const Sources &sources,
                 NameTable &names, Diagnostics &diagnostics, tree::Program &program)
    : syntax(syntax), options(options), sources(sources), names(names), diagnostics(diagnostics),
      program(program), types(program), nodes(program, types),
      module(program.make<tree::Module>()) {}

const tree::Module *Checker::check() {
  module.name = textOf(syntax.name.range);
  module.location = syntax.name.name ? syntax.name.range.begin : syntax.block.range.begin;
  module.kind = tree::Module::Kind::Main;
  module.language = tree::Language::Pascal;
  module.isImplemented = true;
  program.modules.insert(program.modules.end(), {&nodes.runtime, &module});

  tree::Procedure &body =
      makeProcedure(module.name, module.location, types.routine({}, nullptr, false), nullptr);
  body.role = tree::Procedure::Role::ModuleBody;
  module.body = &body;

  predeclare();
  openBlock(syntax.block, body);
  declareStandardFiles();
  checkDeclarations(syntax.block);
  bindProgramParameters(body.body);
  checkBody(body.body);
  closeBlock();
  if (usesClock)
    body.body.insert(
        body.body.begin(),
        nodes.evaluate(nodes.callRuntime("mp_op_use_logical_clock", nullptr, {}, module.location)));

  if (!diagnostics.hasErrors())
    for (const auto &warn : lateWarnings)
      warn();
  return &module;
}

void Checker::predeclare() {
  const auto add = [&](std::string_view name, Kind kind, const Type *type) -> Symbol & {
    auto &symbol = program.make<Symbol>();
    symbol.kind = kind;
    symbol.name = names.intern(name);
    symbol.type = type;
    return *(bindings[symbol.name.key()] = &symbol);
  };
  for (const Type *type : {types.integer, types.real, types.boolean, types.character, types.text})
    add(type->name, Kind::Type, type);
  add("false", Kind::Constant, types.boolean).constant =
      nodes.ordinal(types.boolean->stored, 0, {});
  add("true", Kind::Constant, types.boolean).constant = nodes.ordinal(types.boolean->stored, 1, {});
  add("maxint", Kind::Constant, types.integer).constant = nodes.integer(maxint, {});
#define MPC_STANDARD(name, spelling, isFunction, fewest, most)                                     \
  add(spelling, Kind::Standard, nullptr).standard = Standard::name;
#include "frontend/pascal/check/standard.def"
}

void Checker::declareStandardFiles() {
  std::unordered_map<const void *, Range> seen;
  for (const ast::Identifier &name : syntax.parameters) {
    if (const auto [first, isNew] = seen.try_emplace(name.name.key(), name.range); !isNew)
      diagnostics.report(name.range, diag::Redeclared, textOf(name.range))
          .note(first->second, diag::DeclaredHere, textOf(name.range));
    else if (name.name.text() == "input")
      input = &declareVariable(name, *types.text);
    else if (name.name.text() == "output")
      output = &declareVariable(name, *types.text);
  }
}

void Checker::bindProgramParameters(Statements &out) {
  Integer argument = 0;
  for (const ast::Identifier &name : syntax.parameters) {
    Symbol *symbol = visible(name.name);
    if (symbol && symbol->type == types.error)
      continue;
    if (!symbol || symbol->kind != Kind::Variable || !symbol->type->is(Form::File)) {
      if (symbol || !syntax.unread.contains(name.name.key()))
        diagnostics.report(name.range, diag::BadProgramParameter, textOf(name.range));
      if (!symbol)
        declare(name, Kind::Variable, types.error);
      continue;
    }
    const Value file = variableValue(*symbol, name.range);
    const Nodes::RuntimeArgument variable{file.expr, tree::Passing::Reference};
    const Location place = name.range.begin;
    if (symbol == input || symbol == output)
      out.push_back(nodes.evaluate(
          nodes.callRuntime(symbol == input ? "mp_pascal_bind_input" : "mp_pascal_bind_output",
                            nullptr, {variable}, place)));
    else
      out.push_back(nodes.evaluate(nodes.callRuntime(
          "mp_pascal_bind_argument", nullptr,
          {variable, componentSize(file), nodes.integer(++argument, place)}, place)));
  }
}

} // namespace mpc::pascal
