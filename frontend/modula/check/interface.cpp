#include "frontend/modula/check/interface.h"

#include "frontend/modula/syntax/comments.h"
#include "frontend/modula/syntax/lexer.h"
#include "frontend/tree/interface.h"

#include <llvm/Support/xxhash.h>

namespace mpc::modula {
namespace {

using tree::Declaration;

const SourceFile &sourceOf(const ast::File &file, const Sources &sources) {
  return sources.fileOf(file.heading.name.range.begin);
}

std::vector<Token> tokensOf(const ast::File &file, const Sources &sources, NameTable &names) {
  const SourceFile &source = sourceOf(file, sources);
  Diagnostics unheard(sources); // The parser has reported all there is.
  Lexer lexer(source.text, source.start, names, unheard);
  std::vector<Token> tokens;
  for (Token token = lexer.next(); token.kind != Tok::EndOfFile; token = lexer.next())
    tokens.push_back(token);
  return tokens;
}

// The interface of a process module ends with its heading.
void keepHeading(std::vector<Token> &tokens) {
  int depth = 0;
  auto end = std::ranges::find_if(tokens, [&](const Token &token) {
    depth += (token.kind == Tok::LeftParen) - (token.kind == Tok::RightParen);
    return depth == 0 && token.kind == Tok::Semicolon;
  });
  tokens.erase(end, tokens.end());
}

std::uint64_t digestOf(std::span<const Token> tokens, const Sources &sources) {
  std::string text;
  for (const Token &token : tokens)
    text.append(sources.text(token.range)).push_back('\n');
  return llvm::xxh3_64bits(text);
}

class Describer {
public:
  Describer(tree::Interface &interface, const Types &types) : interface(interface), types(types) {}

  void declare(const Symbol &symbol);

  std::vector<Anchor> anchors;

private:
  void visit(const ast::Type &syntax, const Type *type);
  void visit(const std::vector<ast::FieldGroup> &groups, const Record &record, Location limit);

  tree::Interface &interface;
  const Types &types;
};

std::vector<tree::RecordPart> partsOf(const std::vector<Record::Slot> &slots,
                                      const std::vector<Location> &places) {
  std::vector<tree::RecordPart> parts;
  for (const Record::Slot &slot : slots) {
    tree::RecordPart &part = parts.emplace_back();
    part.field = slot.field;
    part.location = slot.field ? places[*slot.field] : Location{};
    for (const Record::Slot::Variant &variant : slot.variants)
      part.variants.push_back(partsOf(variant.slots, places));
  }
  return parts;
}

void Describer::declare(const Symbol &symbol) {
  Declaration &declaration = interface.declarations.emplace_back();
  declaration.name = symbol.name;
  declaration.location = symbol.range.begin;
  declaration.type = symbol.type;
  if (symbol.kind == Symbol::Kind::Constant) {
    declaration.value = symbol.value;
    declaration.isOriginal = symbol.declaration == nullptr;
    declaration.isString = types.isString(symbol.type);
  } else if (symbol.kind == Symbol::Kind::Type) {
    const ast::Type *syntax = symbol.declaration->cast<ast::TypeDecl>().type;
    declaration.kind = Declaration::Kind::Type;
    declaration.isOpaque = syntax == nullptr;
    declaration.isOriginal = syntax == nullptr || !syntax->is<ast::NamedType>();
    if (syntax)
      visit(*syntax, symbol.type);
  } else if (symbol.kind == Symbol::Kind::Variable) {
    declaration.kind = Declaration::Kind::Variable;
    declaration.variable = symbol.variable;
    if (!symbol.earlier)
      visit(*symbol.declaration->cast<ast::VariablesDecl>().type, symbol.type);
  } else {
    declaration.kind = Declaration::Kind::Procedure;
    declaration.procedure = symbol.procedure;
    for (const Signature::Formal &formal : asSignature(symbol.type)->formals)
      declaration.parameterNames.push_back(formal.name);
  }
  bool isEnumerator = symbol.kind == Symbol::Kind::Constant && declaration.isOriginal;
  if (!isEnumerator && symbol.declaration)
    anchors.push_back({declaration.location, {}});
}

// Finds the records and enumerations that the syntax makes.
void Describer::visit(const ast::Type &syntax, const Type *type) {
  if (const auto *enumeration = syntax.as<ast::EnumerationType>()) {
    for (const ast::Identifier &name : enumeration->names)
      anchors.push_back({name.range.begin, syntax.range.end});
  } else if (const auto *array = syntax.as<ast::ArrayType>()) {
    visit(*array->element, elementOf(type));
  } else if (const auto *pointer = syntax.as<ast::PointerType>()) {
    visit(*pointer->target, asPointer(type)->target);
  } else if (const auto *channel = syntax.as<ast::ChannelType>()) {
    visit(*channel->message, type->cast<tree::ChannelType>().message);
  } else if (const auto *fields = syntax.as<ast::RecordType>()) {
    const Record &record = *asRecord(type);
    std::vector<Location> places(record.fields.size());
    for (const auto &[key, member] : record.members)
      places[member.index] = member.range.begin;
    interface.records[&record] = partsOf(record.slots, places);
    visit(fields->fields, record, syntax.range.end);
  }
}

void Describer::visit(const std::vector<ast::FieldGroup> &groups, const Record &record,
                      Location limit) {
  for (const ast::FieldGroup &group : groups) {
    for (const ast::Identifier &name : group.names)
      anchors.push_back({name.range.begin, limit});
    if (!group.names.empty())
      visit(*group.type, record.fields[record.members.at(group.names[0].name.key()).index].type);
    for (const ast::Variant &variant : group.variants)
      visit(variant.fields, record, limit);
  }
}

} // namespace

void describeInterface(const ModuleInfo &module,
                       const llvm::DenseMap<const LoadedModule *, ModuleInfo *> &infoOf,
                       const Types &types, const Sources &sources, NameTable &names,
                       tree::Program &program) {
  const LoadedModule &source = *module.source;
  bool isProcess = source.heading().kind == ast::FileKind::Process;
  if (!source.interface && !isProcess)
    return;
  auto &interface = program.make<tree::Interface>();
  module.tree->interface = &interface;

  const ast::File &file = isProcess ? *source.implementation : *source.interface;
  std::vector<Token> tokens = tokensOf(file, sources, names);
  if (isProcess)
    keepHeading(tokens);
  interface.digest = digestOf(tokens, sources);
  if (source.isImplemented)
    interface.implementationDigest =
        digestOf(tokensOf(*source.implementation, sources, names), sources);

  auto import = [&](const ast::Identifier &name) {
    if (auto found = source.imports.find(name.name.key()); found != source.imports.end())
      interface.imports.push_back(infoOf.lookup(found->second)->tree);
  };
  for (const ast::Import &list : file.module.imports) {
    if (list.from.name)
      import(list.from);
    else
      std::ranges::for_each(list.names, import);
  }

  Describer describer(interface, types);
  Location name = interface.location = file.heading.name.range.begin;
  describer.anchors.push_back({name, {}});
  if (isProcess)
    describer.declare(*module.symbol);
  else
    for (const Symbol *symbol : module.interface->declared)
      describer.declare(*symbol);
  std::ranges::sort(describer.anchors, {}, &Anchor::name);
  interface.comments = assignComments(sourceOf(file, sources), tokens, describer.anchors);
  interface.comment = std::exchange(interface.comments[name], {});
}

} // namespace mpc::modula
