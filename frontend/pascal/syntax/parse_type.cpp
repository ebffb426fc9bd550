// Types, among them objects and their paths.

#include "frontend/pascal/diag.h"
#include "frontend/pascal/syntax/parser.h"

namespace mpc::pascal {

const ast::Type *Parser::parseType() {
  const Nesting nesting(*this);
  const Location begin = peek().range.begin;
  const bool isPacked = !isLost && accept(Tok::Packed);
  if (isPacked && !at(Tok::Array, Tok::Record, Tok::Set, Tok::File))
    expected("'array', 'record', 'set' or 'file'");
  ast::Type *type = isLost ? nullptr : &parseUnpackedType();
  if (isLost || type == nullptr)
    type = &make<ast::FaultyType>();
  type->isPacked = isPacked;
  type->range = rangeFrom(begin);
  return type;
}

ast::Type &Parser::parseUnpackedType() {
  const auto parseElement = [&](auto &type) -> ast::Type & {
    expect(Tok::Of);
    type.element = parseType();
    return type;
  };
  if (accept(Tok::Caret)) {
    auto &pointer = make<ast::PointerType>();
    pointer.target = parseTypeName();
    return pointer;
  }
  if (accept(Tok::Array)) {
    auto &array = make<ast::ArrayType>();
    expect(Tok::LeftBracket);
    do
      array.indexes.push_back(parseType());
    while (accept(Tok::Comma));
    expect(Tok::RightBracket);
    return parseElement(array);
  }
  if (accept(Tok::Record)) {
    auto &record = make<ast::RecordType>();
    const unsigned faultsAtStart = faults;
    parseFields(record.fields);
    isLost = faults != faultsAtStart;
    if (expect(Tok::End))
      isLost = false;
    return faults == faultsAtStart ? static_cast<ast::Type &>(record) : make<ast::FaultyType>();
  }
  if (accept(Tok::Set))
    return parseElement(make<ast::SetType>());
  if (accept(Tok::File))
    return parseElement(make<ast::FileType>());
  if (!isObjectDeclared && atWord("object") && peek(1).kind != Tok::Semicolon)
    return parseObject();
  return parseSimpleType();
}

ast::Type &Parser::parseSimpleType() {
  if (accept(Tok::LeftParen)) {
    auto &enumeration = make<ast::Enumeration>();
    enumeration.names = declaredNames();
    if (isLost || !expect(Tok::RightParen))
      for (const ast::Identifier &name : enumeration.names)
        program.unread.insert(name.name.key());
    return enumeration;
  }
  const Tok next = peek(1).kind;
  if (at(Tok::Identifier) && next != Tok::DotDot && next != Tok::Plus && next != Tok::Minus) {
    auto &named = make<ast::NamedType>();
    named.name = expectIdentifier();
    if (!at(Tok::Semicolon, Tok::End, Tok::RightParen, Tok::RightBracket, Tok::Comma) &&
        !peek().startsLine)
      expected("the end of the type");
    return named;
  }
  if (!at(Tok::Identifier, Tok::Whole, Tok::Real, Tok::String, Tok::Plus, Tok::Minus))
    expected("a type");
  auto &subrange = make<ast::Subrange>();
  subrange.low = parseConstant();
  expect(Tok::DotDot);
  subrange.high = parseConstant();
  return subrange;
}

// Returns whether more may follow.
bool Parser::endField() {
  if (!isLost && (at(Tok::End, Tok::RightParen) || at(Tok::Semicolon)))
    return accept(Tok::Semicolon);
  const bool isOmitted = !isLost && peek().startsLine && at(Tok::Identifier, Tok::Case);
  expected("';' or 'end'");
  while (!isOmitted && !at(Tok::End) && !atPartStart())
    skipInDeclaration();
  isLost = !isOmitted;
  return isOmitted;
}

void Parser::parseFields(ast::FieldList &list) {
  const Nesting nesting(*this);
  while (!at(Tok::End, Tok::RightParen, Tok::Case)) {
    ast::FieldList::Section &section = list.sections.emplace_back();
    do
      section.names.push_back(expectIdentifier());
    while (accept(Tok::Comma));
    expect(Tok::Colon);
    section.type = parseType();
    if (!endField())
      return;
  }
  if (accept(Tok::Case))
    parseVariantPart(list);
}

void Parser::parseVariantPart(ast::FieldList &list) {
  if (peek(1).kind == Tok::Colon) {
    list.tag = expectIdentifier();
    accept(Tok::Colon);
  }
  list.tagType = parseTypeName();
  expect(Tok::Of);
  do {
    ast::Variant &variant = list.variants.emplace_back();
    variant.constants = parseCaseConstants();
    if (!isLost && expect(Tok::LeftParen)) {
      parseFields(variant.fields);
      expect(Tok::RightParen);
    }
  } while (endField() && !at(Tok::End, Tok::RightParen));
}

ast::Type &Parser::parseObject() {
  auto &object = make<ast::ObjectType>();
  const Location begin = take().range.begin;
  const bool wasObjectDeclared = isObjectDeclared;
  const unsigned faultsAtStart = faults;
  if (atWord("path")) {
    take();
    object.path = parsePathParts(ast::Path::Kind::List);
    if (isLost || !expect(Tok::End))
      while (!atPartStart() && !accept(Tok::End))
        take();
    endDeclaration();
  }
  const bool hasSoundPath = faults == faultsAtStart;
  parseDeclarations(object.block, true);
  if (atWord("init")) {
    auto &init = make<ast::Routine>();
    init.heading.name = expectIdentifier();
    endDeclaration();
    parseBlock(init.block.emplace());
    endDeclaration();
    object.init = &init;
  }
  object.block.end = peek().range.begin;
  if (!expect(Tok::End))
    giveUp();
  object.block.range = rangeFrom(begin);
  isObjectDeclared = wasObjectDeclared;
  return hasSoundPath ? static_cast<ast::Type &>(object) : make<ast::FaultyType>();
}

// A list of sequences, or a sequence of items.
const ast::Path *Parser::parsePathParts(ast::Path::Kind kind) {
  const bool isList = kind == ast::Path::Kind::List;
  auto &path = make<ast::Path>();
  path.kind = kind;
  const Location begin = peek().range.begin;
  do
    path.parts.push_back(isList ? parsePathParts(ast::Path::Kind::Sequence) : parsePathItem());
  while (!isLost && accept(isList ? Tok::Comma : Tok::Semicolon));
  path.range = rangeFrom(begin);
  return path.parts.size() == 1 ? path.parts.front() : &path;
}

const ast::Path *Parser::parsePathItem() {
  using enum ast::Path::Kind;
  const Nesting nesting(*this);
  const auto parseInner = [&](Tok closer) {
    const ast::Path *inner = parsePathParts(List);
    expect(closer);
    return inner;
  };
  if (accept(Tok::LeftParen))
    return parseInner(Tok::RightParen);
  auto &path = make<ast::Path>();
  const Location begin = peek().range.begin;
  if (accept(Tok::LeftBracket)) {
    path.kind = Burst;
    path.parts = {parseInner(Tok::RightBracket)};
  } else if (peek(1).kind == Tok::Colon || at(Tok::Whole, Tok::Plus, Tok::Minus)) {
    path.kind = Bound;
    path.bound = parseConstant();
    if (expect(Tok::Colon) && expect(Tok::LeftParen))
      path.parts = {parseInner(Tok::RightParen)};
  } else {
    path.name = expectIdentifier();
  }
  path.range = rangeFrom(begin);
  return &path;
}

} // namespace mpc::pascal
