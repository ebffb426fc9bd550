// Types and procedure headings.

#include "frontend/modula/syntax/parser.h"

namespace mpc::modula {

const ast::Type *Parser::finish(ast::Type &type, Location begin) {
  ast::Type &result = state.isLost || state.hasGivenUp ? make<ast::FaultyType>() : type;
  result.range = rangeFrom(begin);
  return &result;
}

const ast::Type *Parser::parseType() {
  Nesting nesting(*this);
  Location begin = peek().range.begin;
  if (state.isLost)
    return finish(make<ast::FaultyType>(), begin);
  if (accept(Tok::Array))
    return parseArrayRest(begin);
  if (at(Tok::Record))
    return parseRecord();
  if (at(Tok::Procedure) && peek(1).kind != Tok::Identifier)
    return parseProcedureType();
  if (accept(Tok::Pointer)) {
    auto &pointer = make<ast::PointerType>();
    expect(Tok::To);
    pointer.target = parseType();
    return finish(pointer, begin);
  }
  if (at(Tok::Set) || (atWord("PACKEDSET") && peek(1).kind == Tok::Of)) {
    auto &set = make<ast::SetType>();
    take();
    expect(Tok::Of);
    set.element = parseSimpleType();
    return finish(set, begin);
  }
  if (atWord("CHANNEL") && peek(1).kind == Tok::Of) {
    auto &channel = make<ast::ChannelType>();
    channel.word = takeIdentifier();
    take();
    channel.message = parseType();
    return finish(channel, begin);
  }
  return parseSimpleType();
}

const ast::Type *Parser::parseSimpleType() {
  Location begin = peek().range.begin;
  if (accept(Tok::LeftParen)) {
    auto &enumeration = make<ast::EnumerationType>();
    enumeration.names = parseIdentifiers();
    expect(Tok::RightParen);
    if (state.isLost)
      for (const ast::Identifier &name : enumeration.names)
        file->unread.insert(name.name.key());
    return finish(enumeration, begin);
  }

  const ast::Expr *host = nullptr;
  if (!at(Tok::LeftBracket)) {
    const ast::Type *named = parseNamedType();
    if (!at(Tok::LeftBracket) || !named->is<ast::NamedType>())
      return named;
    host = named->cast<ast::NamedType>().name;
  }
  auto &subrange = make<ast::SubrangeType>();
  subrange.host = host;
  take();
  subrange.low = parseExpression();
  expect(Tok::DotDot);
  subrange.high = parseExpression();
  expect(Tok::RightBracket);
  return finish(subrange, begin);
}

const ast::Type *Parser::parseNamedType() {
  Location begin = peek().range.begin;
  auto &named = make<ast::NamedType>();
  if (at(Tok::Identifier) && !state.isLost)
    named.name = parseQualifiedName();
  else
    expected("a type");
  return finish(named, begin);
}

// ARRAY a, b OF t is ARRAY a OF ARRAY b OF t.
const ast::Type *Parser::parseArrayRest(Location begin) {
  auto &array = make<ast::ArrayType>();
  if (at(Tok::Of))
    expected("an index type, since only a parameter can be an open array");
  array.index = parseSimpleType();
  if (accept(Tok::Comma)) {
    Nesting nesting(*this);
    array.element = parseArrayRest(peek().range.begin);
  } else {
    expect(Tok::Of);
    array.element = parseType();
  }
  return finish(array, begin);
}

const ast::Type *Parser::parseRecord() {
  auto &record = make<ast::RecordType>();
  const Token &opener = take();
  unsigned faults = state.faults;
  record.fields = parseFields();
  record.isFaulty = state.faults != faults;
  if (at(Tok::End) && !atBlockEnd()) {
    take();
  } else {
    if (state.faults == faults)
      reportUnclosed(opener, "RECORD", Tok::End);
    state.isLost = true;
  }
  return finish(record, opener.range.begin);
}

std::vector<ast::FieldGroup> Parser::parseFields() {
  std::vector<ast::FieldGroup> groups;
  auto atEnd = [&] { return at(Tok::End, Tok::Bar, Tok::Else) || atSectionStart(); };
  // `name =` starts the next declaration, after a record that lacks its END.
  while (!atEnd() && !(at(Tok::Identifier) && peek(1).kind == Tok::Equal)) {
    if (accept(Tok::Semicolon))
      continue;
    if (at(Tok::Case)) {
      groups.push_back(parseVariantPart());
    } else {
      ast::FieldGroup &group = groups.emplace_back();
      group.names = parseIdentifiers();
      expect(Tok::Colon);
      group.type = parseType();
    }

    bool isOmitted = !state.isLost && peek().startsLine && at(Tok::Identifier);
    if (!at(Tok::Semicolon) && !atEnd())
      expected("';'");
    while (!isOmitted && !at(Tok::Semicolon) && !atEnd())
      skipInDeclaration();
    state.isLost = false;
  }
  return groups;
}

ast::FieldGroup Parser::parseVariantPart() {
  Nesting nesting(*this);
  ast::FieldGroup part;
  part.isVariantPart = true;
  const Token &opener = take();
  if (at(Tok::Identifier) && peek(1).kind == Tok::Colon)
    part.names.push_back(takeIdentifier());
  accept(Tok::Colon); // PIM2 has none when the tag has no name.
  part.type = parseNamedType();
  skipTo(Tok::Of);
  do {
    if (at(Tok::Bar, Tok::Else, Tok::End))
      continue;
    ast::Variant &variant = part.variants.emplace_back();
    variant.labels = parseItems();
    if (!skipTo(Tok::Colon))
      variant.labels.clear();
    variant.fields = parseFields();
  } while (accept(Tok::Bar));
  if (accept(Tok::Else))
    part.variants.push_back({{}, parseFields()});
  if (atBlockEnd() || !accept(Tok::End))
    reportUnclosed(opener, "CASE", Tok::End);
  return part;
}

const ast::Type *Parser::parseFormalType() {
  Nesting nesting(*this);
  Location begin = peek().range.begin;
  if (!accept(Tok::Array))
    return parseNamedType();
  auto &array = make<ast::OpenArrayType>();
  if (!accept(Tok::Of))
    expected("'OF', since a parameter's type is a name or an open array");
  array.element = parseFormalType();
  return finish(array, begin);
}

const ast::Type *Parser::parseProcedureType() {
  auto &type = make<ast::ProcedureType>();
  Location begin = take().range.begin;
  if (accept(Tok::LeftParen)) {
    while (!at(Tok::RightParen) && !state.isLost) {
      if (!type.heading.parameters.empty())
        expect(Tok::Comma);
      ast::Parameter &parameter = type.heading.parameters.emplace_back(parsePassing());
      parameter.type = parseFormalType();
    }
    expect(Tok::RightParen);
  }
  parseResult(type.heading);
  return finish(type, begin);
}

ast::Heading Parser::parseHeading() {
  ast::Heading heading;
  if (accept(Tok::LeftParen)) {
    if (!at(Tok::RightParen))
      do
        parseParameters(heading);
      while (!state.isLost && !heading.ellipsis.begin && accept(Tok::Semicolon));
    if (!at(Tok::RightParen))
      expected("';' or ')'");
    heading.isFaulty = state.isLost;
    while (!at(Tok::RightParen) && !atBlockEnd() &&
           (!atSectionStart() || (at(Tok::Var) && !peek().startsLine)))
      skipInDeclaration();
    if (accept(Tok::RightParen))
      state.isLost = false;
  }
  parseResult(heading);
  heading.isFaulty |= state.isLost || (!at(Tok::Semicolon) && !peek().startsLine);
  return heading;
}

void Parser::parseParameters(ast::Heading &heading) {
  if (at(Tok::Ellipsis)) {
    heading.ellipsis = take().range;
    return;
  }
  ast::Parameter parameter = parsePassing();
  std::vector<ast::Identifier> names = parseIdentifiers();
  expect(Tok::Colon);
  parameter.type = parseFormalType();
  for (const ast::Identifier &name : names) {
    parameter.name = name;
    heading.parameters.push_back(parameter);
  }
  if (at(Tok::Comma) && peek(1).kind == Tok::Ellipsis) {
    take();
    heading.ellipsis = take().range;
  }
}

ast::Parameter Parser::parsePassing() {
  auto isPrefix = [&](std::string_view word) {
    return atWord(word) && (peek(1).kind == Tok::Identifier || peek(1).kind == Tok::Array);
  };
  ast::Parameter parameter;
  if (accept(Tok::Var)) {
    parameter.passing = tree::Passing::Reference;
    if (isPrefix("OUT") || isPrefix("INOUT"))
      requireAdw(take().range, "the vendor syntax 'VAR OUT' or 'VAR INOUT'");
  } else if (at(Tok::Const)) {
    requireAdw(take().range, "the vendor syntax of a CONST parameter");
  } else if (isPrefix("INOUT")) {
    parameter.passing = tree::Passing::CopyBack;
    parameter.word = takeIdentifier();
  }
  return parameter;
}

// GNU's `: [type]` is a result that a call may drop.
void Parser::parseResult(ast::Heading &heading) {
  if (!accept(Tok::Colon))
    return;
  heading.isResultOptional = accept(Tok::LeftBracket);
  heading.result = parseNamedType();
  if (heading.isResultOptional)
    expect(Tok::RightBracket);
}

} // namespace mpc::modula
