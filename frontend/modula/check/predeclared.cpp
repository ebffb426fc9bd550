// The standard identifiers, and the module SYSTEM.

#include "frontend/modula/check/checker.h"

#include <array>

namespace mpc::modula {
namespace {

using Home = StandardInfo::Home;
using Kind = Symbol::Kind;

constexpr std::array standards{
#define MPC_FUNCTION(name, spelling, least, most, home)                                            \
  StandardInfo{Standard::name, spelling, least, most, Home::home, true},
#define MPC_PROCEDURE(name, spelling, least, most, home)                                           \
  StandardInfo{Standard::name, spelling, least, most, Home::home, false},
#include "frontend/modula/check/standard.def"
};

} // namespace

Symbol &Checker::predeclare(Scope &home, std::string_view name, Kind kind, const Type *type) {
  Symbol &symbol = symbols.emplace_back();
  symbol.kind = kind;
  symbol.name = names.intern(name);
  symbol.type = type;
  home.names[symbol.name.key()].symbol = &symbol;
  return symbol;
}

void Checker::predeclare() {
  for (const Type *type : std::initializer_list<const Type *>{
           types.boolean, types.character, types.shortint, types.integer, types.longint,
           types.shortcard, types.cardinal, types.longcard, types.shortreal, types.real,
           types.longreal, types.bitset, types.proc, types.gate, types.time})
    predeclare(universe, type->name, Kind::Type, type);

  auto constant = [&](std::string_view name, const Type *type, Integer value) {
    predeclare(universe, name, Kind::Constant, type).value = nodes.ordinal(type, value, {});
  };
  constant("FALSE", types.boolean, 0);
  constant("TRUE", types.boolean, 1);
  constant("NIL", types.nil, 0);
  for (const StandardInfo &standard : standards)
    if (standard.home != Home::System)
      predeclare(universe, standard.spelling, Kind::Standard).standard = &standard;
  predeclareSystem();
}

// The library and the user each have a SYSTEM, since they differ in a name or two.
void Checker::predeclareSystem() {
  Scope &common = scopes.emplace_back();
  for (const StandardInfo &standard : standards)
    if (standard.home != Home::Everywhere)
      predeclare(common, standard.spelling, Kind::Standard).standard = &standard;

  auto type = [&](const std::string &name, const Type *meaning) {
    predeclare(common, name, Kind::Type, meaning);
  };
  const Type *word = types.word(4, "WORD");
  type("ADDRESS", types.address);
  type("PROCESS", types.address);
  type("BYTE", types.byte);
  type("LOC", types.byte);
  type("WORD", word);
  type("BITSET", types.bitset);
  type("TIME", types.time);
  type("CSIZE_T", types.longcard);
  type("CSSIZE_T", types.longint);
  type("REAL32", types.shortreal);
  type("REAL64", types.real);
  for (unsigned size : {1, 2, 4, 8}) {
    std::string bits = std::to_string(8 * size);
    type("INTEGER" + bits, types.whole(size, true));
    type("CARDINAL" + bits, types.whole(size, false));
    type("WORD" + bits, size == 1   ? types.byte
                        : size == 4 ? word
                                    : types.word(size, names.intern("WORD" + bits)));
    type("BITSET" + bits, size == 4 ? types.bitset
                                    : types.set(types.subrange(types.cardinal, 0, 8 * size - 1),
                                                names.intern("BITSET" + bits), size));
  }
  for (auto [name, value] : {std::pair("BITSPERLOC", 8), std::pair("BITSPERBYTE", 8),
                             std::pair("LOCSPERWORD", 4), std::pair("BYTESPERWORD", 4)})
    predeclare(common, name, Kind::Constant, types.anyWhole).value =
        nodes.ordinal(types.anyWhole, value, {});

  for (Symbol *system : {&userSystem, &librarySystem}) {
    system->kind = Kind::Module;
    system->name = names.intern("SYSTEM");
    system->exports = &scopes.emplace_back(common);
  }
  predeclare(*librarySystem.exports, "ARGUMENT", Kind::Type, types.argument);
  if (options.dialect == Dialect::Mocka)
    predeclare(*userSystem.exports, "WORD", Kind::Type, types.byte);
}

} // namespace mpc::modula
