#include "tools/mpc-bindgen/describe.h"

#include "frontend/base/limits.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/Mangle.h"
#include "clang/AST/RecordLayout.h"
#include "clang/Basic/SourceManager.h"

#include <map>

namespace mpc::bindgen {
namespace {

using clang::QualType;
using clang::SourceLocation;
using llvm::dyn_cast;
using Kind = Type::Kind;
using IsWanted = llvm::function_ref<bool(SourceLocation)>;

class TypeDescriber {
public:
  TypeDescriber(clang::ASTContext &context, IsWanted isWanted, std::deque<Type> &types)
      : policy(context.getPrintingPolicy()), context(context), isWanted(isWanted), types(types) {
    policy.AnonymousTagLocations = false;
    policy.TerseOutput = true;
    policy.PolishForDeclaration = true;
  }

  Type &of(QualType type);
  // With the names of the parameters.
  const Type &of(const clang::FunctionDecl &function);
  // Gives the records their fields. That is put off, as pointers can chain any number of records.
  void finish();

  clang::PrintingPolicy policy;

private:
  Type *seeThrough(QualType type);
  void fill(Type &result, QualType type);
  void fillScalar(Type &result, QualType type);
  void fillFunction(Type &result, const clang::FunctionType &function);
  void fillTag(Type &result, const clang::TagDecl &tag);
  Member parameter(QualType type);

  clang::ASTContext &context;
  IsWanted isWanted;
  std::deque<Type> &types;
  llvm::DenseMap<const clang::Type *, Type *> known;
  std::vector<std::pair<Type *, const clang::RecordDecl *>> unfinished;
};

Type &TypeDescriber::of(QualType type) {
  if (Type *result = known.lookup(type.getTypePtr()))
    return *result;
  Type *result = seeThrough(type);
  if (!result) {
    result = &types.emplace_back();
    fill(*result, type);
  }
  return *(known[type.getTypePtr()] = result);
}

// The type that this one is only another spelling of, if there is one.
Type *TypeDescriber::seeThrough(QualType type) {
  if (const auto *alias = dyn_cast<clang::TypedefType>(type)) {
    const clang::TypedefNameDecl &name = *alias->getDecl()->getCanonicalDecl();
    QualType meaning = name.getUnderlyingType();
    if (&name != alias->getDecl())
      return &of(context.getTypedefType(&name));
    const clang::TagDecl *tag = meaning->getAsTagDecl();
    if (tag && (tag->getName() == name.getName() || tag->getTypedefNameForAnonDecl() == &name)) {
      Type &result = of(meaning.getCanonicalType());
      result.nameIsTag = false;
      return &result;
    }
    bool isInternal = name.getName().starts_with("_") && !isWanted(name.getLocation());
    return isInternal && meaning->isArithmeticType() ? &of(meaning) : nullptr;
  }
  if (const auto *tag = dyn_cast<clang::TagType>(type); tag && !type.isCanonical())
    return &of(type.getCanonicalType());
  if (const auto *atomic = dyn_cast<clang::AtomicType>(type))
    return atomic->getValueType()->isScalarType() ? &of(atomic->getValueType()) : nullptr;
  QualType plainer = type->getLocallyUnqualifiedSingleStepDesugaredType();
  return plainer.getTypePtr() != type.getTypePtr() ? &of(plainer) : nullptr;
}

void TypeDescriber::fill(Type &result, QualType type) {
  result.isComplete =
      !type->isIncompleteType() && !type->isFunctionType() && type->isConstantSizeType();
  if (result.isComplete) {
    result.size = context.getTypeSizeInChars(type).getQuantity();
    result.alignment = context.getTypeAlignInChars(type).getQuantity();
  }

  if (const auto *alias = dyn_cast<clang::TypedefType>(type)) {
    result.kind = Kind::Alias;
    result.name = alias->getDecl()->getName();
    result.inner = &of(alias->desugar());
  } else if (result.size > limits::typeBytes) {
    result.name = type.getAsString(policy);
  } else if (const auto *pointer = dyn_cast<clang::PointerType>(type)) {
    QualType target = pointer->getPointeeType();
    bool isVaList = target->getAsTagDecl() == context.getVaListTagDecl();
    result.kind = Kind::Pointer;
    result.inner = &of(isVaList ? context.VoidTy : target);
    result.pointsToConst = target.isConstQualified();
  } else if (const auto *array = dyn_cast<clang::ArrayType>(type)) {
    result.kind = Kind::Array;
    result.inner = &of(array->getElementType());
    if (const auto *fixed = dyn_cast<clang::ConstantArrayType>(array))
      result.count = fixed->getZExtSize();
  } else if (const auto *function = dyn_cast<clang::FunctionType>(type)) {
    fillFunction(result, *function);
  } else if (const auto *tag = dyn_cast<clang::TagType>(type)) {
    fillTag(result, *tag->getDecl());
  } else {
    fillScalar(result, type);
  }
}

void TypeDescriber::fillScalar(Type &result, QualType type) {
  using clang::BuiltinType;
  auto is = [](QualType type, auto... kinds) {
    return (type->isSpecificBuiltinType(kinds) || ...);
  };
  const auto *complex = type->getAs<clang::ComplexType>();
  if (type->isVoidType()) {
    result.kind = Kind::Void;
  } else if (type->isBooleanType()) {
    result.kind = Kind::Boolean;
  } else if (is(type, BuiltinType::Char_S, BuiltinType::Char_U)) {
    result.kind = Kind::Character;
  } else if (type->isBuiltinType() && type->isIntegerType() && result.size <= 8) {
    result.kind = type->isSignedIntegerType() ? Kind::Signed : Kind::Unsigned;
  } else if (is(type, BuiltinType::Float, BuiltinType::Double)) {
    result.kind = Kind::Real;
  } else if (complex && is(complex->getElementType(), BuiltinType::Float, BuiltinType::Double)) {
    // C stores and passes it as it does a struct of its two parts.
    const Type &part = of(complex->getElementType());
    result.kind = Kind::Record;
    result.name = part.size == 4 ? "float_complex" : "double_complex";
    result.members = {{"re", &part, "", 0}, {"im", &part, "", 8 * part.size}};
  } else {
    result.name = type.getUnqualifiedType().getAsString(policy);
  }
}

void TypeDescriber::fillFunction(Type &result, const clang::FunctionType &function) {
  if (function.getCallConv() != clang::CC_C && function.getCallConv() != clang::CC_X86_64SysV) {
    result.name = "the calling convention " +
                  clang::FunctionType::getNameForCallConv(function.getCallConv()).str();
    return;
  }
  result.kind = Kind::Function;
  result.inner = &of(function.getReturnType());
  if (const auto *prototype = dyn_cast<clang::FunctionProtoType>(&function)) {
    result.isVariadic = prototype->isVariadic();
    for (QualType type : prototype->param_types())
      result.members.push_back(parameter(type));
  }
}

Member TypeDescriber::parameter(QualType type) {
  const clang::RecordDecl *record = type->getAsRecordDecl();
  if (record && record->hasAttr<clang::TransparentUnionAttr>() && !record->field_empty())
    type = record->field_begin()->getType();
  return {.type = &of(type), .typeText = type.getAsString(policy)};
}

void TypeDescriber::fillTag(Type &result, const clang::TagDecl &tag) {
  const clang::TypedefNameDecl *alias = tag.getTypedefNameForAnonDecl();
  result.name = alias ? alias->getName() : tag.getName();
  result.nameIsTag = !alias;
  if (const auto *record = dyn_cast<clang::RecordDecl>(&tag)) {
    result.kind = Kind::Record;
    result.isUnion = record->isUnion();
    if (result.isComplete)
      unfinished.emplace_back(&result, record->getDefinition());
  } else if (const auto &enumeration = llvm::cast<clang::EnumDecl>(tag);
             result.isComplete && result.size <= 8) {
    // C's choice is mostly unsigned, although each constant is an int.
    bool fitsInt = result.size == 4 && enumeration.getNumPositiveBits() < 32;
    result.kind = Kind::Enumeration;
    result.inner = &of(fitsInt ? context.IntTy : enumeration.getIntegerType().getCanonicalType());
  } else {
    result.name = context.getTagDeclType(&tag).getAsString(policy);
  }
}

const Type &TypeDescriber::of(const clang::FunctionDecl &function) {
  Type &result = types.emplace_back();
  fillFunction(result, *function.getType()->castAs<clang::FunctionType>());
  result.isVariadic |= !function.hasPrototype();
  for (const clang::FunctionDecl *declared : function.redecls())
    for (auto [member, named] : llvm::zip(result.members, declared->parameters()))
      if (member.name.empty())
        member.name = named->getName();
  return result;
}

void TypeDescriber::finish() {
  while (!unfinished.empty()) {
    auto [result, record] = unfinished.back();
    unfinished.pop_back();
    for (const clang::FieldDecl *field : record->fields())
      if (!field->isUnnamedBitField())
        result->members.push_back({field->getName().str(), &of(field->getType()),
                                   field->getType().getAsString(policy),
                                   context.getFieldOffset(field),
                                   field->isBitField() ? field->getBitWidthValue(context) : 0});
  }
}

class Describer {
public:
  Describer(clang::ASTContext &context, IsWanted isWanted, Header &header)
      : context(context), isWanted(isWanted), header(header),
        types(context, isWanted, header.types), symbols(context) {}

  void visit(const clang::DeclContext &scope);
  void visit(const Macro &macro);
  void finish();

private:
  Declaration ofFunction(const clang::FunctionDecl &function);
  Declaration ofVariable(const clang::VarDecl &variable);
  Declaration ofValue(const clang::VarDecl &variable);
  void add(const clang::NamedDecl &named, Declaration declaration);

  clang::ASTContext &context;
  IsWanted isWanted;
  Header &header;
  TypeDescriber types;
  clang::ASTNameGenerator symbols;
  llvm::DenseSet<const clang::Decl *> seen;
  llvm::StringMap<const clang::VarDecl *> variables;
  llvm::StringMap<std::size_t> indexOf; // In `placed`, of each name that is no tag.
  std::vector<std::pair<SourceLocation, Declaration>> placed;
};

Declaration omitted(std::string reason) { return {.text = std::move(reason)}; }

Declaration constant(Value value, const Type *type = nullptr) {
  return {.kind = Declaration::Kind::Constant, .type = type, .value = std::move(value)};
}

Declaration wholeConstant(const llvm::APSInt &number) {
  if (number.isNegative() ? !number.isSignedIntN(64) : number.getActiveBits() > 64)
    return omitted("its value needs more than 64 bits");
  return constant(
      WholeValue{number.isNegative(), number.isNegative()
                                          ? 0 - static_cast<std::uint64_t>(number.getSExtValue())
                                          : number.getZExtValue()});
}

Declaration realConstant(llvm::APFloat number) {
  if (&number.getSemantics() == &llvm::APFloat::IEEEsingle())
    return constant(number.convertToFloat());
  bool isInexact = false;
  if (number.convert(llvm::APFloat::IEEEdouble(), llvm::APFloat::rmNearestTiesToEven, &isInexact) &
      (llvm::APFloat::opOverflow | llvm::APFloat::opUnderflow))
    return omitted("its value is outside the range of REAL");
  return constant(number.convertToDouble());
}

void Describer::visit(const clang::DeclContext &scope) {
  for (const clang::Decl *any : scope.decls()) {
    const auto *named = dyn_cast<clang::NamedDecl>(any);
    if (const auto *variable = dyn_cast<clang::VarDecl>(any))
      variables[variable->getName()] = variable;
    if (!named || named->isImplicit() || !isWanted(named->getLocation()))
      continue;
    if (const auto *tag = dyn_cast<clang::TagDecl>(named)) {
      if (tag->isThisDeclarationADefinition() && !tag->getName().empty())
        add(*tag,
            {.kind = Declaration::Kind::Type, .type = &types.of(context.getTagDeclType(tag))});
      visit(*tag);
    } else if (!seen.insert(named->getCanonicalDecl()).second) {
      continue;
    } else if (const auto *alias = dyn_cast<clang::TypedefNameDecl>(named)) {
      add(*alias,
          {.kind = Declaration::Kind::Type, .type = &types.of(context.getTypedefType(alias))});
    } else if (const auto *enumerator = dyn_cast<clang::EnumConstantDecl>(named)) {
      add(*enumerator, wholeConstant(enumerator->getInitVal()));
    } else if (const auto *function = dyn_cast<clang::FunctionDecl>(named)) {
      add(*function, ofFunction(*function));
    } else if (const auto *variable = dyn_cast<clang::VarDecl>(named)) {
      add(*variable, ofVariable(*variable->getMostRecentDecl()));
    }
  }
}

Declaration Describer::ofFunction(const clang::FunctionDecl &function) {
  const clang::FunctionDecl &latest = *function.getMostRecentDecl();
  if (!latest.isExternallyVisible())
    return omitted("it is static, so no library has it");
  if (latest.hasAttr<clang::ReturnsTwiceAttr>())
    return omitted("it returns twice");
  if (latest.hasAttr<clang::OverloadableAttr>())
    return omitted("it is overloaded");
  if (latest.hasAttr<clang::UnavailableAttr>() || latest.hasAttr<clang::ErrorAttr>())
    return omitted("the header marks it as not to be called");

  const clang::FunctionDecl &written = function.hasWrittenPrototype() ? function : latest;
  Declaration result{.kind = Declaration::Kind::Function,
                     .type = &types.of(written),
                     .symbol = symbols.getName(&latest),
                     .mustUseResult = latest.hasAttr<clang::WarnUnusedResultAttr>()};
  llvm::raw_string_ostream text(result.text);
  written.print(text, types.policy);
  return result;
}

Declaration Describer::ofVariable(const clang::VarDecl &variable) {
  if (variable.getTLSKind() != clang::VarDecl::TLS_None)
    return omitted("it is thread-local");
  if (variable.isExternallyVisible())
    return {.kind = Declaration::Kind::Variable,
            .type = &types.of(variable.getType()),
            .symbol = symbols.getName(&variable)};
  if (variable.getType().isConstant(context) && variable.hasInit())
    if (Declaration value = ofValue(variable); value.kind != Declaration::Kind::Omitted)
      return value;
  return omitted("it is static, so no library has it");
}

Declaration Describer::ofValue(const clang::VarDecl &variable) {
  const clang::Expr *written = variable.getInit()->IgnoreParenImpCasts();
  const auto *character = dyn_cast<clang::CharacterLiteral>(written);
  const auto *string = dyn_cast<clang::StringLiteral>(written->IgnoreParenCasts());
  if (string && !variable.getType()->isArithmeticType())
    return string->getCharByteWidth() == 1 ? constant(string->getBytes().str())
                                           : omitted("it is a wide string");
  if (character && character->getKind() == clang::CharacterLiteralKind::Ascii &&
      (llvm::isUInt<8>(character->getValue()) ||
       llvm::isInt<8>(static_cast<int>(character->getValue()))))
    return constant(static_cast<char>(character->getValue()));

  const clang::APValue *value = variable.evaluateValue();
  if (value && value->isInt())
    return wholeConstant(value->getInt());
  if (value && value->isFloat())
    return realConstant(value->getFloat());
  if (value && value->isLValue()) {
    auto offset = static_cast<std::uint64_t>(value->getLValueOffset().getQuantity());
    const auto *base = value->getLValueBase().dyn_cast<const clang::ValueDecl *>();
    if (!value->getLValueBase())
      return constant(PointerValue{offset}, &types.of(written->getType()));
    if (const auto *function = llvm::dyn_cast_if_present<clang::FunctionDecl>(base);
        function && offset == 0)
      return ofFunction(*function);
  }
  return omitted("it is a macro that is no number, character or string");
}

void Describer::visit(const Macro &macro) {
  if (!isWanted(macro.location))
    return;
  const clang::VarDecl *probe = variables.lookup(macro.probe);
  Declaration result =
      macro.hasParameters ? omitted("it is a macro with parameters")
      : probe && !probe->isInvalidDecl() && probe->hasInit() && !probe->getInit()->containsErrors()
          ? ofValue(*probe)
          : omitted("it is a macro that is no constant");
  result.name = macro.name;

  // Headers often define a macro of a declared name: as itself, or as a quicker way to the same.
  auto same = indexOf.find(macro.name);
  if (same == indexOf.end())
    placed.emplace_back(macro.location, std::move(result));
  else if (result.kind != Declaration::Kind::Omitted)
    placed[same->second].second = std::move(result);
}

void Describer::add(const clang::NamedDecl &named, Declaration declaration) {
  declaration.name = named.getName();
  if (!llvm::isa<clang::TagDecl>(named))
    indexOf[declaration.name] = placed.size();
  placed.emplace_back(context.getSourceManager().getExpansionLoc(named.getLocation()),
                      std::move(declaration));
}

void Describer::finish() {
  types.finish();
  auto isBefore = [&](SourceLocation a, SourceLocation b) {
    return context.getSourceManager().isBeforeInTranslationUnit(a, b);
  };
  std::multimap<SourceLocation, Declaration, decltype(isBefore)> sorted(isBefore);
  for (auto &entry : placed)
    sorted.insert(std::move(entry));
  for (auto &[location, declaration] : sorted)
    header.declarations.push_back(std::move(declaration));
}

} // namespace

void describe(clang::ASTContext &context, const std::vector<Macro> &macros, IsWanted isWanted,
              Header &header) {
  Describer describer(context, isWanted, header);
  describer.visit(*context.getTranslationUnitDecl());
  for (const Macro &macro : macros)
    describer.visit(macro);
  describer.finish();
}

} // namespace mpc::bindgen
