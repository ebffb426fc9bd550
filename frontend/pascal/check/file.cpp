// Files: their standard routines become calls of rt/lib/pascal, which gets each file by reference.

#include "frontend/pascal/check/checker.h"
#include "frontend/pascal/diag.h"

namespace mpc::pascal {
namespace {

constexpr Integer integerWidth = 11;
constexpr Integer booleanWidth = 5;
constexpr Integer realWidth = 24;

Nodes::RuntimeArgument byReference(const Value &file) {
  return {file.expr, tree::Passing::Reference};
}

} // namespace

// Zero stands for text.
const Expr *Checker::componentSize(const Value &file) {
  return nodes.byteCount(file.type == types.text ? 0 : file.type->element->stored->size,
                         file.location());
}

Value Checker::bufferVariable(const Value &file, Range range) {
  const Type &component = *file.type->element;
  const Expr *address = nodes.callRuntime("mp_pascal_buffer", types.nil->stored,
                                          {byReference(file), componentSize(file)}, range.begin);
  return {nodes.dereference(address, component.stored, range.begin), &component, range, true,
          file.root};
}

Value Checker::standardFile(const CallSite &site, bool reads) {
  if (Symbol *file = reads ? input : output)
    return variableValue(*file, site.range);
  const Name name = names.intern(reads ? "input" : "output");
  if (syntax.name.name && missingFiles.insert(name.key()).second)
    diagnostics.report(site.range, diag::FileNotInHeading, site.name, name, module.name);
  return faulty(site.range);
}

Value Checker::fileArgument(const CallSite &site, bool reads, bool needsText) {
  if (site.arguments.empty())
    return standardFile(site, reads);
  const Value file = checkExpr(*site.arguments[0].value);
  return asVariable(require(file, needsText ? file.type == types.text : file.type->is(Form::File),
                            needsText ? "a text file" : "a file", site.quotedName()),
                    "a file");
}

Value Checker::checkFileOperation(Standard which, const CallSite &site) {
  using enum Standard;
  const Value file = fileArgument(site, which != Page, which == Eoln || which == Page);
  if (file.isError())
    return faulty(site.range);
  const Location place = site.location();
  if (which == Eof || which == Eoln)
    return {nodes.callRuntime(which == Eof ? "mp_pascal_eof" : "mp_pascal_eoln",
                              types.boolean->stored, {byReference(file)}, place),
            types.boolean, site.range};
  const std::string_view name = which == Get     ? "mp_pascal_get"
                                : which == Put   ? "mp_pascal_put"
                                : which == Page  ? "mp_pascal_page"
                                : which == Reset ? "mp_pascal_reset"
                                                 : "mp_pascal_rewrite";
  const Expr *call =
      which == Rewrite
          ? nodes.callRuntime(name, nullptr, {byReference(file), componentSize(file)}, place)
          : nodes.callRuntime(name, nullptr, {byReference(file)}, place);
  site.out->push_back(nodes.evaluate(call));
  return {call, nullptr, site.range};
}

void Checker::checkTransfer(Standard which, const CallSite &site) {
  using enum Standard;
  const bool reads = which == Read || which == Readln;
  const bool endsLine = which == Readln || which == Writeln;
  Arguments items = site.arguments;
  std::optional<Value> first;
  if (!items.empty())
    first = checkExpr(*items[0].value);

  Value file = faulty(site.range);
  if (first && first->type->is(Form::File)) {
    hasNoWidths(items.first(1));
    file =
        require(*first, !endsLine || first->type == types.text, "a text file", site.quotedName());
    file = fixed(asVariable(file, "a file"), *site.out);
    first.reset();
    items = items.subspan(1);
    if (items.empty() && !endsLine)
      diagnostics.report(site.range, diag::NothingToTransfer, site.name);
  } else if (!first || !first->isError()) {
    file = standardFile(site, reads);
  }

  for (const ast::Argument &item : items) {
    const Value value = first ? *std::exchange(first, std::nullopt) : checkExpr(*item.value);
    if (file.isError() || value.isError())
      continue;
    if (reads)
      readItem(file, value, site);
    else if (file.type == types.text)
      writeText(file, value, item, site);
    else if (hasNoWidths({&item, 1}))
      writeComponent(file, value, site);
  }
  if (endsLine && !file.isError())
    site.out->push_back(
        nodes.evaluate(nodes.callRuntime(reads ? "mp_pascal_readln" : "mp_pascal_writeln", nullptr,
                                         {byReference(file)}, site.location())));
}

void Checker::readItem(const Value &file, const Value &target, const CallSite &site) {
  if (asVariable(target, "what " + site.quotedName() + " reads into").isError())
    return;
  noteChange(target);
  const Location place = target.location();
  if (file.type != types.text) {
    const Type &component = *file.type->element;
    const bool goesDirectly = target.type == &component && target.type->form >= Form::Array;
    const Expr *room =
        goesDirectly ? target.expr : nodes.variable(&makeVariable(component, place), place);
    site.out->push_back(nodes.evaluate(nodes.callRuntime(
        "mp_pascal_read", nullptr, {byReference(file), nodes.addressOf(room)}, place)));
    if (!goesDirectly)
      assign(target, {room, &component, target.range}, *site.out);
    return;
  }

  const Type *type = target.type == types.real ? types.real : target.type->host;
  if (require(target, type == types.real || type == types.integer || type == types.character,
              "an integer, a real or a character", site.quotedName())
          .isError())
    return;
  const std::string_view name = type == types.real      ? "mp_pascal_read_real"
                                : type == types.integer ? "mp_pascal_read_integer"
                                                        : "mp_pascal_read_char";
  assign(target,
         {nodes.callRuntime(name, type->stored, {byReference(file)}, place), type, target.range},
         *site.out);
}

void Checker::writeComponent(const Value &file, const Value &value, const CallSite &site) {
  const Value component = coerce(value, *file.type->element, "the file's component");
  if (component.isError())
    return;
  const Expr *room =
      component.type->form >= Form::Array ? component.expr : nodes.temporary(component.expr);
  site.out->push_back(nodes.evaluate(nodes.callRuntime(
      "mp_pascal_write", nullptr, {byReference(file), nodes.addressOf(room)}, value.location())));
}

// Null after an error.
const Expr *Checker::fieldWidth(const ast::Expr &expr, bool isDigits) {
  const Value width =
      checkCompatible(expr, *types.integer, isDigits ? "a count of decimals" : "a field width");
  if (width.isError())
    return nullptr;
  if (ordinalValue(width.expr) >= 1)
    return width.expr;
  return nodes.refusing(width.expr, tree::Comparison::Op::Less, nodes.integer(1, width.location()),
                        isDigits ? "the count of decimals {} is out of range: it must be at least 1"
                                 : "the field width {} is out of range: it must be at least 1",
                        width.location());
}

void Checker::writeText(const Value &file, const Value &value, const ast::Argument &item,
                        const CallSite &site) {
  const Type &type = *value.type;
  const bool isString = types.isString(type);
  const Location place = value.location();
  const unsigned callsBefore = calls;
  const Integer usualWidth = isString                     ? type.index->high
                             : &type == types.real        ? realWidth
                             : type.host == types.integer ? integerWidth
                             : type.host == types.boolean ? booleanWidth
                                                          : 1;
  const Expr *width =
      item.width ? fieldWidth(*item.width, false) : nodes.integer(usualWidth, place);
  const Expr *digits = item.digits ? fieldWidth(*item.digits, true) : nodes.integer(0, place);
  if (require(value,
              isString || types.isNumber(type) || type.host == types.boolean ||
                  type.host == types.character,
              "a number, a Boolean, a character or a string", site.quotedName())
          .isError() ||
      !width || !digits)
    return;
  if (item.digits && &type != types.real) {
    diagnostics.report(item.digits->range, diag::DigitsNeedReal, describe(type));
    return;
  }

  const auto write = [&](std::string_view name,
                         std::initializer_list<Nodes::RuntimeArgument> arguments) {
    site.out->push_back(nodes.evaluate(nodes.callRuntime(name, nullptr, arguments, place)));
  };
  if (isString) {
    const Expr *text = value.expr;
    protect(text, callsBefore);
    write("mp_pascal_write_string",
          {byReference(file), nodes.addressOf(text), nodes.integer(usualWidth, place), width});
  } else if (&type == types.real) {
    write("mp_pascal_write_real", {byReference(file), value.expr, width, digits});
  } else {
    write(type.host == types.integer   ? "mp_pascal_write_integer"
          : type.host == types.boolean ? "mp_pascal_write_boolean"
                                       : "mp_pascal_write_char",
          {byReference(file), value.expr, width});
  }
}

// For a variable that comes to its end.
void Checker::closeFiles(const Expr *variable, const Type &type, Statements &out) {
  if (type.is(Form::File)) {
    out.push_back(nodes.evaluate(nodes.callRuntime(
        "mp_pascal_close", nullptr, {{variable, tree::Passing::Reference}}, variable->location)));
  } else if (type.is(Form::Opaque)) {
    closeFiles(variable, *type.element, out);
  } else if (type.hasFile) {
    tree::Call &call = nodes.call(closerOf(type, variable->location), variable->location);
    call.arguments = {variable};
    out.push_back(nodes.evaluate(&call));
  }
}

const tree::Procedure &Checker::closerOf(const Type &type, Location place) {
  if (const auto known = closers.find(&type); known != closers.end())
    return *known->second;
  tree::Procedure &closer =
      makeHelper("the closing of files", place, {{{}, {}, &type, true}}, false);
  closers[&type] = &closer;
  walkParts(closer, type, std::bind_front(&Checker::closeFiles, this));
  return closer;
}

} // namespace mpc::pascal
