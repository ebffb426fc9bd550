// libFuzzer's way into the front ends. A script that starts with `==> main.pas` is Pascal.
//
// An input is a script of files, as build.h describes; its length picks the dialect. Beside a crash
// or a hang, a find is a tree that breaks a promise, or a message with a control character in it.

#include "test/frontend/build.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/ErrorHandling.h>

#include <algorithm>

namespace {

constexpr std::size_t mostFiles = 8;

// The fuzzer must not write outside its folder.
bool isPlainName(const std::string &name) {
  return !name.empty() && name.size() < 40 && llvm::isAlpha(name[0]) &&
         std::ranges::all_of(name, [](char c) { return llvm::isAlnum(c) || c == '.' || c == '_'; });
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
  using namespace mpc;
  std::vector<test::File> files = test::splitScript({reinterpret_cast<const char *>(data), size});
  if (files.size() > mostFiles || !std::ranges::all_of(files, isPlainName, &test::File::name))
    return -1;

  modula::Options options;
  options.dialect = static_cast<modula::Dialect>(size % 5);
  // The library's implementations would take most of the time, and never change.
  options.compiledModules = {"InOut",   "InOut-mocka", "RealInOut", "Terminal",    "Storage",
                             "Strings", "STextIO",     "SWholeIO",  "MathLib0",    "Time",
                             "SysTime", "Net",         "Channel",   "FormatString"};
  test::Build build(files, options);
  if (!build.brokenPromise.empty())
    llvm::report_fatal_error(("broken promise: " + build.brokenPromise).c_str());
  if (std::ranges::any_of(build.messages(), [](char c) { return c >= 0 && c < ' ' && c != '\n'; }))
    llvm::report_fatal_error("a control character reached the terminal");
  return 0;
}
