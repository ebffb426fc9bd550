#include "codegen/entries.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/xxhash.h>

namespace mpc::codegen {

std::uint64_t deepDigest(const tree::Module &module) {
  llvm::SetVector<const tree::Module *> modules;
  modules.insert(&module);
  std::string digests;
  for (std::size_t next = 0; next != modules.size(); ++next) {
    const tree::Interface &interface = *modules[next]->interface;
    digests += llvm::utohexstr(interface.digest) + ' ';
    modules.insert(interface.imports.begin(), interface.imports.end());
  }
  return llvm::xxh3_64bits(digests);
}

std::string entrySymbol(const tree::Module &module, std::string_view name) {
  std::string symbol = "mp_";
  for (const char letter : sharedName(module) + '_' + std::string(name))
    symbol += llvm::isAlnum(letter) || letter == '_' ? std::string(1, letter)
                                                     : "_x" + llvm::utohexstr(letter);
  return symbol + '_' + llvm::utohexstr(deepDigest(module) & 0xFFFF'FFFF, true, 8);
}

// A library module has a suffix in the tree only where the user has one of the same name.
std::string sharedName(const tree::Module &module) {
  const std::string name(module.name);
  return module.isLibrary && name.find('-') == std::string::npos ? name + "-std" : name;
}

} // namespace mpc::codegen
