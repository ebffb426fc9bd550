// Calls, and the passing of arguments.

#include "frontend/modula/check/checker.h"

#include <llvm/ADT/StringExtras.h>

namespace mpc::modula {
namespace {

using Kind = Operand::Kind;

// The values of the field `kind` of SYSTEM.ARGUMENT, and its fields in their order.
enum class ArgumentKind : std::uint8_t { Signed, Unsigned, Real, Char, Boolean, String, Address };
enum class ArgumentField : std::uint8_t { Kind, High, Whole, Real, Address };

std::string countArguments(std::size_t least, std::size_t most) {
  std::string count = least == 0 && most == 0 ? "no" : std::to_string(least);
  if (most != least)
    count += most == least + 1 ? " or " + std::to_string(most) : " or more";
  return count + (most == 1 && least == 1 ? " argument" : " arguments");
}

// As C reads them. A backslash before any other character stays.
std::string expandEscapes(std::string_view text) {
  constexpr std::string_view letters = "abefnrtv\\'\"";
  constexpr std::string_view meanings = "\a\b\033\f\n\r\t\v\\'\"";
  std::string expanded;
  for (std::size_t at = 0; at < text.size();) {
    char c = text[at++];
    if (c != '\\' || at == text.size()) {
      expanded += c;
    } else if (std::size_t letter = letters.find(text[at]); letter != std::string_view::npos) {
      expanded += meanings[letter];
      ++at;
    } else {
      unsigned base = text[at] == 'x' ? 16 : 8;
      std::size_t first = at + (base == 16);
      std::size_t end = first;
      unsigned code = 0;
      for (; end < std::min(at + 3, text.size()) && llvm::hexDigitValue(text[end]) < base; ++end)
        code = code * base + llvm::hexDigitValue(text[end]);
      expanded += end == first ? c : static_cast<char>(code);
      at = end == first ? at : end;
    }
  }
  return expanded;
}

// C takes an open array as a pointer, so a pointer may stand for one: ADDRESS, NIL, or one to its
// elements. ARRAY OF WORD and its like take the pointer's own bytes instead, as they do anything.
bool standsForArray(const Operand &argument, const tree::Parameter &parameter, const Types &types) {
  const Pointer *pointer = argument && argument.expr ? asPointer(reveal(argument.type)) : nullptr;
  const auto *open = parameter.type->as<tree::OpenArrayType>();
  if (!pointer || !open || parameter.passesBounds || parameter.passing == tree::Passing::CopyBack ||
      open->element->is<tree::WordType>())
    return false;
  if (pointer == types.address || pointer == types.nil)
    return true;
  for (const Type *target = pointer->target; target; target = elementOf(target))
    if (types.isSame(target, open->element))
      return true;
  return false;
}

} // namespace

Operand Checker::evaluateCall(const ast::Call &syntax) {
  Operand callee = evaluate(*syntax.callee);
  if (callee.kind == Kind::Type) {
    if (!checkArgumentCount(syntax, callee, 1, 1))
      return {};
    return transfer(value(*syntax.arguments[0]), callee, false, syntax.range);
  }
  callee = revealed(callee);
  const StandardInfo *standard = callee.kind == Kind::Standard ? callee.symbol->standard : nullptr;
  if (callee.expr)
    complete(callee.type);
  const Signature *signature = callee.expr ? asSignature(callee.type) : nullptr;
  if ((standard && !standard->isFunction) ||
      (signature && !signature->result && !signature->isFaulty)) {
    noteDeclaration(diagnostics.report(callee.range, diag::NoResult, text(callee.range)),
                    callee.symbol);
    return {};
  }
  if (standard)
    return checkArgumentCount(syntax, callee, standard->leastArguments, standard->mostArguments)
               ? standardFunction(*standard, syntax)
               : Operand();

  Operand returned = result(call(syntax, callee), syntax.range);
  if (returned)
    returned.typeText = signature->resultText;
  return returned;
}

const tree::Stmt *Checker::checkCallStatement(const ast::Call &syntax) {
  if (const tree::Stmt *exit = checkBreak(syntax))
    return exit;
  Operand callee = revealed(evaluate(*syntax.callee));
  const StandardInfo *standard = callee.kind == Kind::Standard ? callee.symbol->standard : nullptr;
  const Signature *signature = callee.expr ? asSignature(callee.type) : nullptr;
  if ((standard && standard->isFunction) ||
      (signature && signature->result && !signature->isResultOptional && !signature->isFaulty)) {
    noteDeclaration(diagnostics.report(syntax.range, diag::ResultDropped, text(callee.range)),
                    callee.symbol);
    return nullptr;
  }
  if (standard)
    return checkArgumentCount(syntax, callee, standard->leastArguments, standard->mostArguments)
               ? standardProcedure(*standard, syntax)
               : nullptr;

  const Expr *made = call(syntax, callee);
  return made ? nodes.evaluate(made) : nullptr;
}

const Expr *Checker::call(const ast::Call &syntax, const Operand &callee) {
  const Signature *signature = callee.expr ? asSignature(callee.type) : nullptr;
  if (!signature || signature->isFaulty) {
    if (!signature)
      noteOverlay(reportWrongKind(callee, "a procedure"), callee.symbol);
    skipArguments(syntax);
    return nullptr;
  }
  std::size_t fixed = signature->parameters.size() - signature->packsArguments;
  bool takesMore = signature->packsArguments || signature->isVariadic;
  if (!checkArgumentCount(syntax, callee, fixed, takesMore ? SIZE_MAX : fixed))
    return nullptr;

  Location place = syntax.range.begin;
  auto &node = nodes.expr<tree::Call>(signature->result, place);
  node.callee = callee.expr;
  std::span<const ast::Expr *const> arguments = syntax.arguments;
  for (std::size_t i = 0; i < fixed; ++i) {
    Operand argument = evaluate(*arguments[i]);
    const auto *direct = node.callee->as<tree::ProcedureRef>();
    if (direct && standsForArray(argument, signature->parameters[i], types)) {
      // This call gets a heading of its own, which is the same to C.
      auto &heading = program.make<Signature>(*signature);
      heading.parameters[i] = {types.address, tree::Passing::Value};
      auto &reference = nodes.expr<tree::ProcedureRef>(&heading, direct->location);
      reference.procedure = direct->procedure;
      node.callee = &reference;
      signature = &heading;
    }
    node.arguments.push_back(pass(argument, *signature, i, place));
  }
  if (signature->packsArguments)
    node.arguments.push_back(pack(arguments.subspan(fixed), *signature, place));
  else
    for (const ast::Expr *argument : arguments.subspan(fixed))
      node.arguments.push_back(passToC(withEscapes(value(*argument), *signature)));
  if (std::ranges::count(node.arguments, nullptr) > 0)
    return nullptr;
  return isMocka() && body ? adaptWidths(node, *signature) : &node;
}

bool Checker::checkArgumentCount(const ast::Call &syntax, const Operand &callee, std::size_t least,
                                 std::size_t most) {
  std::size_t count = syntax.arguments.size();
  if (least <= count && count <= most)
    return true;
  Range range = count > most ? syntax.arguments[most]->range : syntax.range;
  auto error = diagnostics.report({syntax.range.begin, range.end}, diag::ArgumentCount,
                                  text(callee.range), countArguments(least, most), count);
  noteDeclaration(error, callee.symbol);
  noteOverlay(error, callee.symbol);
  skipArguments(syntax);
  return false;
}

// They may have faults of their own.
void Checker::skipArguments(const ast::Call &syntax) {
  for (const ast::Expr *argument : syntax.arguments)
    evaluate(*argument);
}

const Expr *Checker::pass(const Operand &argument, const Signature &signature, std::size_t index,
                          Location call) {
  const tree::Parameter &parameter = signature.parameters[index];
  const Signature::Formal &formal = signature.formals[index];
  bool isVariable = parameter.passing != tree::Passing::Value && !formal.isCopy;
  std::string_view role = !isVariable                                     ? "parameter"
                          : parameter.passing == tree::Passing::Reference ? "VAR parameter"
                                                                          : "INOUT parameter";
  std::string numbered = formal.name ? "" : std::string(role) + " " + std::to_string(index + 1);
  Target target{.type = parameter.type,
                .role = formal.name ? role : numbered,
                .name = formal.name,
                .typeText = formal.typeText,
                .declared = formal.name ? formal.range : Range(),
                .location = call};
  if (!argument || isFaulty(reveal(parameter.type)))
    return nullptr;
  if (isVariable)
    return passVariable(argument, target);

  Operand given = withEscapes(revealed(asValue(argument)), signature);
  if (parameter.type->is<tree::OpenArrayType>())
    return given ? view(given, target) : nullptr;
  const Expr *copy = coerce(given, target);
  return copy && formal.isCopy && !isDesignator(copy) ? nodes.temporary(copy) : copy;
}

const Expr *Checker::passVariable(const Operand &argument, const Target &target) {
  const Type *formal = target.type;
  if (argument.isConstant() && elementOf(formal) && types.isString(asString(argument).type))
    return passStringAsVariable(asString(argument), target);
  if (!mayChange(argument, "the argument for " + target.describe()))
    return nullptr;
  if (formal->is<tree::OpenArrayType>())
    return view(argument, target);

  const Type *actual = argument.type;
  if (types.isSame(actual, formal) || arePointersCompatible(actual, formal) ||
      (formal->is<tree::WordType>() && actual->size == formal->size))
    return nodes.reinterpret(argument.expr, formal);
  // An opaque type that is a small scalar keeps it in its first bytes.
  if (reveal(actual) == formal)
    return nodes.field(argument.expr, 0, formal, argument.range.begin);

  if (isMocka() && areOneTypeInMocka(actual, formal))
    return argument.expr;

  auto error = diagnostics.report(argument.range, diag::VarTypeDiffers, target.describe(),
                                  types.describe(formal, target.typeText), describe(argument));
  if (types.describe(actual) == types.describe(formal))
    error.note({}, diag::TypesOnlyAlike);
  else if (areOneTypeInMocka(actual, formal))
    error.note({}, diag::OtherDialect, "--std=mocka");
  if (target.declared.begin)
    error.note(target.declared, diag::DeclaredHere, target.name);
  return nullptr;
}

const Expr *Checker::passStringAsVariable(Operand argument, const Target &target) {
  if (!isMocka()) {
    diagnostics.report(argument.range, diag::NeedsVariable, "the argument for " + target.describe())
        .note({}, diag::OtherDialect, "--std=mocka");
    return nullptr;
  }
  if (!target.type->is<tree::OpenArrayType>()) {
    const Expr *padded = coerce(argument, target);
    return padded ? nodes.temporary(padded) : nullptr;
  }
  argument.kind = Kind::Variable;
  argument.expr = nodes.temporary(argument.expr);
  return view(argument, target);
}

// The argument for an open array. ARRAY OF WORD and its like take the storage of anything.
const Expr *Checker::view(const Operand &argument, const Target &target) {
  Operand array = elementOf(target.type) == types.character ? asString(argument) : argument;
  const Type *actual = array.type;
  const Type *formal = target.type;
  Integer longest = 0;
  for (; formal->is<tree::OpenArrayType>() && elementOf(actual); formal = elementOf(formal)) {
    if (const auto *fixed = actual->as<tree::ArrayType>())
      longest = std::max(longest, countOf(fixed->index));
    actual = elementOf(actual);
  }

  auto &node = nodes.expr<tree::OpenView>(target.type, argument.range.begin);
  if (formal->is<tree::OpenArrayType>() || !types.isSame(actual, formal)) {
    bool isLoneCharacter = array.type == types.character && elementOf(target.type) == array.type;
    if (!elementOf(target.type)->is<tree::WordType>() && !(isLoneCharacter && isAdw())) {
      auto error = reportMismatch(argument, target);
      if (isLoneCharacter)
        error.note({}, diag::OtherDialect, "--std=adw");
      return nullptr;
    }
    array = settled(asCharacter(argument));
    node.isRaw = true;
    longest = array.type->size / elementOf(target.type)->size;
  }
  if (!isUsableValue(array))
    return nullptr;
  if (longest > countOf(types.cardinal)) {
    diagnostics.report(argument.range, diag::ArrayTooLong, countOf(types.cardinal));
    return nullptr;
  }
  node.operand = array.expr->is<tree::BytesConstant>() ? array.expr
                                                       : nodes.readable(array.expr, types.address);
  return &node;
}

// An argument after the `...`, with C's promotions.
const Expr *Checker::passToC(Operand argument) {
  if (!argument || !isUsableValue(argument))
    return nullptr;
  argument = settled(argument);
  const Type *type = argument.type;
  Location place = argument.range.begin;
  if (elementOf(type))
    return nodes.addressOf(argument.expr, types.address);
  if (type->is<tree::RealType>())
    return nodes.convert(argument.expr, types.real, place);
  if (type->is<OrdinalType>())
    return type->size < 4 ? nodes.convert(argument.expr, types.integer, place) : argument.expr;
  if (type->is<tree::PointerType>() || type->is<tree::ProcedureType>())
    return argument.expr;
  if (type->size <= 8 && !type->is<tree::RecordType>())
    return nodes.reinterpret(argument.expr, type->size == 8 ? types.longcard : types.cardinal);
  mismatch(argument, "a scalar or an array", "an argument after '...'");
  return nullptr;
}

// The trailing values of a call, as an ARRAY OF SYSTEM.ARGUMENT. No array is empty, so no values
// are one ARGUMENT that is an empty string.
const Expr *Checker::pack(std::span<const ast::Expr *const> arguments, const Signature &signature,
                          Location call) {
  std::size_t count = std::max<std::size_t>(arguments.size(), 1);
  const Type *array = types.array(types.subrange(types.cardinal, 0, count - 1), types.argument);
  auto &aggregate = nodes.expr<tree::Aggregate>(array, call);
  bool isSound = !arguments.empty() || packOne(string("", {call, call}), 0, aggregate);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    Operand argument = value(*arguments[i]);
    // The library hands on what it was given.
    if (arguments.size() == 1 && argument && elementOf(argument.type) == types.argument)
      return view(argument, {signature.parameters.back().type, "the values"});
    isSound &= argument && packOne(settled(argument), i * types.argument->size, aggregate);
  }
  auto &node = nodes.expr<tree::OpenView>(signature.parameters.back().type, call);
  node.operand = nodes.temporary(&aggregate);
  return isSound ? &node : nullptr;
}

bool Checker::packOne(const Operand &argument, std::uint64_t offset, tree::Aggregate &aggregate) {
  Location place = argument.range.begin;
  auto store = [&](ArgumentField which, const Expr *value) {
    const tree::Field &field = types.argument->fields[static_cast<std::size_t>(which)];
    aggregate.parts.push_back({offset + field.offset, nodes.reinterpret(value, field.type)});
  };
  auto storeKind = [&](ArgumentKind kind) {
    store(ArgumentField::Kind, nodes.ordinal(types.cardinal, static_cast<int>(kind), place));
  };

  if (const auto *ordinal = argument.type->as<OrdinalType>()) {
    storeKind(ordinal->family == Family::Character ? ArgumentKind::Char
              : ordinal->family == Family::Boolean ? ArgumentKind::Boolean
              : ordinal->isSigned                  ? ArgumentKind::Signed
                                                   : ArgumentKind::Unsigned);
    store(ArgumentField::Whole, argument.expr);
  } else if (argument.type->is<tree::RealType>()) {
    storeKind(ArgumentKind::Real);
    store(ArgumentField::Real, nodes.convert(argument.expr, types.longreal, place));
  } else if (elementOf(argument.type) == types.character) {
    storeKind(ArgumentKind::String);
    store(ArgumentField::High, lastPosition(argument));
    if (Operand character = asCharacter(argument); character.type == types.character)
      store(ArgumentField::Whole, character.expr);
    store(ArgumentField::Address, nodes.addressOf(argument.expr, types.address));
  } else if (argument.type->is<tree::PointerType>()) {
    storeKind(ArgumentKind::Address);
    store(ArgumentField::Address, argument.expr);
  } else {
    mismatch(argument, "a number, character, BOOLEAN, string or pointer", "a value to format");
    return false;
  }
  return true;
}

Operand Checker::withEscapes(const Operand &argument, const Signature &signature) {
  if (!signature.expandsEscapes || !argument.isConstant() || !types.isString(argument.type))
    return argument;
  return string(expandEscapes(argument.expr->cast<tree::BytesConstant>().bytes), argument.range);
}

} // namespace mpc::modula
