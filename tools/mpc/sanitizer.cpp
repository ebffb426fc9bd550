#include "tools/mpc/sanitizer.h"

#include "tools/mpc/configuration.h"
#include "tools/mpc/failure.h"
#include "tools/mpc/installation.h"

#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/FileSystem.h"

namespace mpc::driver {
namespace {

using codegen::Sanitizer;

std::string spell(Sanitizer sanitizer) {
  if (sanitizer == Sanitizer::None)
    return "without --sanitize";
  return sanitizer == Sanitizer::Thread ? "with --sanitize=thread" : "with --sanitize=address";
}

Sanitizer sanitizerOf(const Object &object) {
  const std::string context = "cannot read " + quote(object.name);
  auto file =
      check(llvm::object::ObjectFile::createELFObjectFile({object.bytes, object.name}), context);
  for (const llvm::object::SymbolRef &symbol : file->symbols()) {
    const llvm::StringRef name = check(symbol.getName(), context);
    if (name == "__tsan_init")
      return Sanitizer::Thread;
    if (name == "__asan_init")
      return Sanitizer::Address;
  }
  return Sanitizer::None;
}

} // namespace

std::vector<std::string> sanitizerArguments(Sanitizer sanitizer) {
  if (sanitizer == Sanitizer::None)
    return {};
  const std::string library = std::string(configuration::sanitizerFolder) + "/libclang_rt." +
                              (sanitizer == Sanitizer::Thread ? "tsan" : "asan") + "-x86_64.a";
  if (!llvm::sys::fs::exists(library))
    fail("--sanitize needs " + quote(library) + ", from Debian's package libclang-rt-19-dev");

  // The library takes the place of C's functions, for shared libraries too. The undefined names
  // bring in those files of ours that take the place of weak ones in the library.
  std::vector<std::string> arguments = {"--whole-archive",
                                        library,
                                        "--no-whole-archive",
                                        sanitizerArchive(),
                                        "--export-dynamic",
                                        "--wrap=mp_heap_allocate",
                                        "--wrap=mp_heap_free",
                                        "--undefined=__wrap_mp_heap_allocate",
                                        "--undefined=__sanitizer_symbolize_code",
                                        "--undefined=__sysv_signal"};
  if (sanitizer == Sanitizer::Thread)
    arguments.insert(arguments.end(), {"--wrap=mp_perform", "--wrap=mp_call_from_host"});
  return arguments;
}

void checkSanitizerOf(std::span<const Object> objects, Sanitizer sanitizer) {
  for (const Object &object : objects)
    if (const Sanitizer own = sanitizerOf(object); own != sanitizer)
      fail(quote(object.name) + " was compiled " + spell(own) + ", but is linked " +
           spell(sanitizer));
}

} // namespace mpc::driver
