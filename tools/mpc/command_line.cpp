#include "tools/mpc/command_line.h"

#include "tools/mpc/option_ids.h"
#include "tools/mpc/trial/flags.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Option/ArgList.h"
#include "llvm/Option/OptTable.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <filesystem>
#include <set>

namespace mpc::driver {
namespace {

using namespace llvm::opt;
using llvm::StringRef;

// NOLINTBEGIN(readability-identifier-naming): TableGen chooses these names.
#define PREFIX(NAME, VALUE)                                                                        \
  constexpr llvm::StringLiteral NAME##_init[] = VALUE;                                             \
  constexpr llvm::ArrayRef<llvm::StringLiteral> NAME(NAME##_init, std::size(NAME##_init) - 1);
#include "tools/mpc/options.inc"
#undef PREFIX
// NOLINTEND(readability-identifier-naming)

constexpr OptTable::Info optionRows[] = {
#define OPTION(...) LLVM_CONSTRUCT_OPT_INFO(__VA_ARGS__),
#include "tools/mpc/options.inc"
#undef OPTION
};

struct OptionTable : GenericOptTable {
  OptionTable() : GenericOptTable(optionRows) {}
};

// The kind of a file that goes to the linker. All other operands are sources.
std::optional<LinkArgument::Kind> linkKindOf(StringRef path) {
  StringRef name = llvm::sys::path::filename(path);
  if (name.ends_with(".o"))
    return LinkArgument::Kind::Object;
  if (name.ends_with(".a"))
    return LinkArgument::Kind::Archive;
  if (name.rtrim(".0123456789").ends_with(".so"))
    return LinkArgument::Kind::SharedLibrary;
  return std::nullopt;
}

// How many of the arguments after `run` are for mpc: those up to and including the first source.
std::size_t countOwnArguments(const OptionTable &table, llvm::ArrayRef<const char *> arguments) {
  InputArgList list(arguments.begin(), arguments.end());
  unsigned index = 0;
  while (index < arguments.size()) {
    std::unique_ptr<Arg> argument = table.ParseOneArg(list, index);
    if (!argument)
      break;
    if (argument->getOption().matches(OPT_INPUT) && !linkKindOf(argument->getValue()))
      return index;
  }
  return arguments.size();
}

InputArgList parseFlags(const OptionTable &table, llvm::ArrayRef<const char *> arguments) {
  unsigned missingIndex = 0;
  unsigned missingCount = 0;
  InputArgList list = table.ParseArgs(arguments, missingIndex, missingCount);
  if (missingCount > 0)
    refuse(quote(arguments[missingIndex]) + " needs a value");
  for (const Arg *unknown : list.filtered(OPT_UNKNOWN)) {
    std::string text = unknown->getAsString(list);
    std::string nearest;
    if (table.findNearest(text, nearest) <= 2)
      refuse("unknown flag " + quote(text) + "; did you mean " + quote(nearest) + "?");
    refuse("unknown flag " + quote(text) + "; 'mpc --help' lists the flags");
  }
  for (const Arg *argument : list)
    if (argument->getNumValues() > 0 && StringRef(argument->getValue()).empty())
      refuse(quote(argument->getSpelling()) + " needs a value");
  return list;
}

// The meaning of the last value given to a flag that takes one of a few words.
template <typename T>
std::optional<T> choice(const InputArgList &list, OptionId flag,
                        std::initializer_list<std::pair<StringRef, T>> meanings) {
  const Arg *argument = list.getLastArg(flag);
  if (!argument)
    return std::nullopt;
  for (auto [word, meaning] : meanings)
    if (word == argument->getValue())
      return meaning;
  refuse(quote(argument->getSpelling()) + " takes one of " +
         llvm::join(llvm::make_first_range(meanings), ", ") + ", not " +
         quote(argument->getValue()));
}

// The action of a first word that runs the program.
std::optional<Action> commandOf(StringRef word) {
  return llvm::StringSwitch<std::optional<Action>>(word)
      .Case("run", Action::Run)
      .Case("explore", Action::Explore)
      .Case("bench", Action::Bench)
      .Default(std::nullopt);
}

bool runsProgram(Action action) {
  return action == Action::Run || action == Action::Explore || action == Action::Bench;
}

Action chooseAction(const InputArgList &list, StringRef firstWord) {
  if (list.hasArg(OPT_Help))
    return Action::Help;
  if (list.hasArg(OPT_Version))
    return Action::Version;
  if (const std::optional<Action> command = commandOf(firstWord)) {
    if (const Arg *argument = list.getLastArg(OPT_ActionGroup))
      refuse(quote(argument->getSpelling()) + " cannot be used with " + quote(firstWord));
    return *command;
  }
  if (const Arg *forHost = list.getLastArg(OPT_BuildLibrary, OPT_Header)) {
    if (const Arg *other = list.getLastArg(OPT_CompileOnly, OPT_EmitAssembly, OPT_EmitLlvm,
                                           OPT_SyntaxOnly, OPT_Sanitize, OPT_Simulate, OPT_Mpi))
      refuse(quote(other->getSpelling()) + " cannot be used with " + quote(forHost->getSpelling()));
    return list.hasArg(OPT_BuildLibrary) ? Action::Library : Action::Header;
  }
  if (list.hasArg(OPT_SyntaxOnly))
    return Action::Check;
  if (list.hasArg(OPT_EmitLlvm))
    return Action::EmitLlvm;
  if (list.hasArg(OPT_EmitAssembly))
    return Action::EmitAssembly;
  return list.hasArg(OPT_CompileOnly) ? Action::Compile : Action::Link;
}

void requireFile(StringRef path) {
  llvm::sys::fs::file_status status;
  if (std::error_code error = llvm::sys::fs::status(path, status))
    refuse("cannot read " + quote(path) + ": " + error.message());
  if (llvm::sys::fs::is_directory(status))
    refuse("cannot read " + quote(path) + ": it is a folder");
}

void readOperands(const InputArgList &list, Invocation &invocation) {
  for (const Arg *argument : list.filtered(OPT_INPUT, OPT_Library, OPT_LinkerFlags)) {
    if (argument->getOption().matches(OPT_LinkerFlags)) {
      for (const char *word : argument->getValues())
        invocation.linkArguments.push_back({LinkArgument::Kind::Flag, word});
      continue;
    }
    std::string text = argument->getValue();
    if (argument->getOption().matches(OPT_Library)) {
      invocation.linkArguments.push_back({LinkArgument::Kind::LibraryName, text});
      continue;
    }
    requireFile(text);
    if (llvm::is_contained({".c", ".cc", ".cpp", ".cxx"}, llvm::sys::path::extension(text)))
      refuse("mpc does not compile C or C++; compile " + quote(text) + " and name its object file");
    if (std::optional<LinkArgument::Kind> kind = linkKindOf(text))
      invocation.linkArguments.push_back({*kind, text});
    else
      invocation.sources.push_back(text);
  }
}

void nameLibrary(Invocation &invocation) {
  if (invocation.sources.empty())
    refuse("'--library' needs the definition of a module, such as Sum.def");
  if (!invocation.output)
    invocation.output = "lib" + llvm::sys::path::stem(invocation.sources.front()).str() + ".a";
  std::optional<LinkArgument::Kind> kind = linkKindOf(*invocation.output);
  if (!kind)
    refuse("the name of a library ends in .o, .a or .so, unlike " + quote(*invocation.output));
  invocation.libraryKind = *kind;
}

void checkLibraryOperands(const Invocation &invocation) {
  using enum LinkArgument::Kind;
  for (const LinkArgument &argument : invocation.linkArguments)
    if (invocation.libraryKind == Object ||
        (invocation.libraryKind == Archive && argument.kind != Object))
      refuse(quote(*invocation.output) + " cannot hold " +
             quote((argument.kind == LibraryName ? "-l"
                    : argument.kind == Flag      ? "-Wl,"
                                                 : "") +
                   argument.text) +
             "; give that to the link of the host");
}

// Follows the symbolic links that exist.
std::filesystem::path placeOf(const std::string &path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
}

void checkOutputs(const Invocation &invocation) {
  std::set<std::filesystem::path> places;
  for (const auto &path : {invocation.output, invocation.header, invocation.depfile})
    if (path && *path != "/dev/null" && !places.insert(placeOf(*path)).second)
      refuse("two outputs would both be written to " + quote(*path));
}

void checkOperands(const Invocation &invocation) {
  if (invocation.codegen.simulates && invocation.action == Action::Compile)
    refuse("'--simulate' needs the whole program, so it cannot be used with '-c'");
  if (runsProgram(invocation.action) && invocation.sources.size() > 1)
    refuse("more than one source is named; the program's own arguments go after '--'");
  auto file = llvm::find_if(invocation.linkArguments,
                            [](const LinkArgument &argument) { return argument.isFile(); });
  bool hasLinkFile = file != invocation.linkArguments.end();
  if (invocation.sources.empty() && !hasLinkFile)
    refuse("no input files; 'mpc --help' shows the usage");
  if (invocation.action == Action::Link || runsProgram(invocation.action))
    return;
  if (invocation.action == Action::Library)
    return checkLibraryOperands(invocation);
  if (invocation.action == Action::Header && invocation.output)
    refuse("'-o' names a library, but '--library' is missing");
  if (invocation.action == Action::Check && invocation.depfile && !invocation.output)
    refuse("with '-fsyntax-only', '--depfile' needs '-o' to name the target");
  if (hasLinkFile)
    refuse(quote(file->text) + " is for the linker, but this command does not link");
  if (invocation.action != Action::Check && invocation.output && invocation.sources.size() > 1)
    refuse("'-o' names one file, but each of the sources gets its own");
}

void readSourceFlags(const InputArgList &list, Invocation &invocation) {
  using enum modula::Dialect;
  bool isMockaFile = !invocation.sources.empty() &&
                     StringRef(invocation.sources.front()).ends_with_insensitive(".mi");
  invocation.modula.dialect =
      choice<modula::Dialect>(
          list, OPT_Dialect,
          {{"pim3", Default}, {"pim4", Pim4}, {"iso", Iso}, {"mocka", Mocka}, {"adw", Adw}})
          .value_or(isMockaFile ? Mocka : Default);
  invocation.modula.overflowChecks = !list.hasArg(OPT_NoOverflowChecks);
  invocation.pascal = {.overflowChecks = invocation.modula.overflowChecks,
                       .priorities = !list.hasArg(OPT_NoPriorities)};
  invocation.modula.searchPath = list.getAllArgValues(OPT_ImportFolder);
  invocation.ignoreWarnings = list.hasArg(OPT_NoWarnings);
  invocation.warningsAsErrors = list.hasArg(OPT_WarningsAsErrors);
  invocation.remarksOnMpi = list.hasArg(OPT_RemarksOnMpi);
  if (const Arg *limit = list.getLastArg(OPT_ErrorLimit))
    if (!llvm::to_integer(limit->getValue(), invocation.errorLimit, 10))
      refuse("'-ferror-limit=' takes a whole number, not " + quote(limit->getValue()));
}

codegen::Sanitizer chooseSanitizer(const InputArgList &list) {
  using enum codegen::Sanitizer;
  if (!llvm::all_equal(list.getAllArgValues(OPT_Sanitize)))
    refuse("a program can have only one sanitizer");
  return choice<codegen::Sanitizer>(list, OPT_Sanitize, {{"thread", Thread}, {"address", Address}})
      .value_or(None);
}

void readCodeFlags(const InputArgList &list, Invocation &invocation) {
  codegen::Options &options = invocation.codegen;
  options.optimization =
      choice<unsigned>(list, OPT_Optimization, {{"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}})
          .value_or(list.hasArg(OPT_DebugInfo) ? 0 : options.optimization);
  options.sanitizer = chooseSanitizer(list);
  options.mpi = list.hasArg(OPT_Mpi);
  if (const Arg *other = options.mpi ? list.getLastArg(OPT_Sanitize, OPT_Simulate) : nullptr)
    refuse("'--mpi' cannot be used with " + quote(other->getAsString(list)));
  options.checks = !list.hasArg(OPT_NoChecks);
  options.debugInfo = list.hasArg(OPT_DebugInfo);
  options.simulates = list.hasArg(OPT_Simulate);
  options.stackCanaries = list.hasArg(OPT_CheckStackBounds);
  if (const Arg *cpu = list.getLastArg(OPT_Cpu)) {
    options.cpu = cpu->getValue();
    if (!codegen::isKnownCpu(options.cpu))
      refuse("'-march=' names no x86-64 processor: " + quote(options.cpu));
  } else if (runsProgram(invocation.action)) {
    options.cpu = "native";
  }
}

std::string spellFlags(const InputArgList &list) {
  std::string text;
  for (const Arg *argument : list)
    if (llvm::none_of(std::array{OPT_Output, OPT_Depfile, OPT_TimeTrace, OPT_TrialGroup},
                      [&](OptionId flag) { return argument->getOption().matches(flag); }))
      text += argument->getAsString(list) + '\0';
  return text;
}

std::optional<std::string> lastValue(const InputArgList &list, OptionId flag) {
  if (const Arg *argument = list.getLastArg(flag))
    return argument->getValue();
  return std::nullopt;
}

} // namespace

Invocation parseCommandLine(std::span<const char *const> arguments) {
  Invocation invocation;
  OptionTable table;
  llvm::ArrayRef<const char *> own(arguments.data(), arguments.size());
  const StringRef firstWord = own.empty() ? "" : own.front();
  std::vector<std::string> joined;
  std::vector<const char *> trialArguments;
  if (const std::optional<Action> command = commandOf(firstWord)) {
    own = own.drop_front();
    const std::size_t count = command == Action::Run
                                  ? countOwnArguments(table, own)
                                  : llvm::find(own, StringRef("--")) - own.begin();
    llvm::append_range(invocation.programArguments,
                       own.drop_front(std::min(count + (command != Action::Run), own.size())));
    own = own.take_front(count);
    if (command != Action::Run) {
      joined = joinOptionalValues(own);
      llvm::append_range(trialArguments, llvm::map_range(joined, std::mem_fn(&std::string::c_str)));
      own = trialArguments;
    }
  }

  InputArgList list = parseFlags(table, own);
  if (std::optional<bool> colour = choice<bool>(
          list, OPT_Colour, {{"auto", usesColour()}, {"always", true}, {"never", false}}))
    setColour(*colour);
  invocation.action = chooseAction(list, firstWord);
  if (invocation.action == Action::Help || invocation.action == Action::Version)
    return invocation;

  invocation.output = lastValue(list, OPT_Output);
  if (invocation.action == Action::Link && !invocation.output)
    invocation.output = "a.out";
  invocation.header = lastValue(list, OPT_Header);
  invocation.depfile = lastValue(list, OPT_Depfile);
  invocation.libraryFolders = list.getAllArgValues(OPT_LibraryFolder);
  invocation.flags = spellFlags(list);
  invocation.useCache = !list.hasArg(OPT_NoCache);
  invocation.timeTrace = lastValue(list, OPT_TimeTrace);
  readOperands(list, invocation);
  readSourceFlags(list, invocation);
  readCodeFlags(list, invocation);
  if (invocation.action == Action::Library)
    nameLibrary(invocation);
  checkOperands(invocation);
  checkOutputs(invocation);
  readTrialFlags(list, invocation);
  return invocation;
}

std::string programName(const Invocation &invocation) {
  const std::string &first =
      !invocation.sources.empty()
          ? invocation.sources.front()
          : llvm::find_if(invocation.linkArguments, std::mem_fn(&LinkArgument::isFile))->text;
  return llvm::sys::path::stem(first).str();
}

std::string helpText() {
  std::string text;
  llvm::raw_string_ostream stream(text);
  OptionTable().printHelp(
      stream,
      "mpc [flags] Main.mod [objects and libraries] [-o program]\n"
      "       mpc run [flags] [objects and libraries] Main.mod [arguments]\n"
      "       mpc explore [flags] Main.mod [-- arguments]\n"
      "       mpc bench [flags] Main.mod [-- arguments]\n"
      "       mpc --library [flags] Name.def [-o library] [--header file]",
      "The Modula-P compiler. It finds the imports, compiles and links. A source\n"
      "whose name ends in .pas is a Path Pascal program.");
  return text;
}

} // namespace mpc::driver
