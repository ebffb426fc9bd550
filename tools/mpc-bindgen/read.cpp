// Clang compiles a file of ours that includes the header and then has a pragma. There we add a
// *probe* for each macro, `static const __auto_type probe = (MACRO);`. So C itself says which
// macros are constants and what their values are, and the header is read only once.

#include "tools/mpc-bindgen/read.h"

#include "tools/mpc-bindgen/describe.h"
#include "tools/mpc-bindgen/includes.h"
#include "tools/mpc/failure.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Tooling/Tooling.h"
#include "llvm/Support/Path.h"

namespace mpc::bindgen {
namespace {

using clang::SourceLocation;
using driver::fail;
using driver::quote;
using driver::Status;
namespace tok = clang::tok;

// What the parts of one run share.
struct Reading {
  const ReadOptions &options;
  Includes includes;
  std::vector<Macro> macros; // The probe of each stands on the line of its number.
  bool isPastHeader = false;
  bool hasExpandedBuiltin = false;
  clang::FileID probes;
  Header header;
};

// Shows the messages about the header. An error in a probe only says that its macro is no constant.
class Messages : public clang::TextDiagnosticPrinter {
public:
  Messages(Reading &reading, clang::DiagnosticOptions *options)
      : TextDiagnosticPrinter(llvm::errs(), options), reading(reading) {}

  void HandleDiagnostic(clang::DiagnosticsEngine::Level level,
                        const clang::Diagnostic &message) override {
    if (!reading.isPastHeader)
      return TextDiagnosticPrinter::HandleDiagnostic(level, message);
    if (level < clang::DiagnosticsEngine::Error || message.getLocation().isInvalid())
      return;
    const clang::SourceManager &sources = message.getSourceManager();
    auto [file, offset] = sources.getDecomposedExpansionLoc(message.getLocation());
    if (std::size_t line = file == reading.probes ? sources.getLineNumber(file, offset) : 0;
        line > 0 && line <= reading.macros.size())
      reading.macros[line - 1].probe.clear();
  }

private:
  Reading &reading;
};

std::string fileAt(const clang::SourceManager &sources, SourceLocation location) {
  clang::OptionalFileEntryRef file =
      sources.getFileEntryRefForID(sources.getFileID(sources.getExpansionLoc(location)));
  return file ? sources.getFileManager().getCanonicalName(*file).str() : "";
}

class Watcher : public clang::PPCallbacks {
public:
  Watcher(Reading &reading, const clang::SourceManager &sources)
      : reading(reading), sources(sources) {}

  bool FileNotFound(llvm::StringRef name) override {
    if (name == reading.options.header && !reading.includes.hasRoot())
      fail("cannot find the header " + quote(name) + ", here or where #include looks",
           Status::UsageError);
    return false;
  }

  void InclusionDirective(SourceLocation hash, const clang::Token &, llvm::StringRef name,
                          bool isAngled, clang::CharSourceRange, clang::OptionalFileEntryRef file,
                          llvm::StringRef, llvm::StringRef, const clang::Module *, bool,
                          clang::SrcMgr::CharacteristicKind kind) override {
    if (!file)
      return;
    std::string path = sources.getFileManager().getCanonicalName(*file).str();
    reading.header.filesRead.push_back(path);
    if (sources.isWrittenInMainFile(hash))
      reading.includes.setRoot(path);
    else
      reading.includes.add(fileAt(sources, hash),
                           {path, name.str(), isAngled && clang::SrcMgr::isSystem(kind)});
  }

  void MacroExpands(const clang::Token &name, const clang::MacroDefinition &definition,
                    clang::SourceRange, const clang::MacroArgs *) override {
    reading.hasExpandedBuiltin |=
        definition.getMacroInfo()->isBuiltinMacro() && !name.getIdentifierInfo()->isStr("_Pragma");
  }

private:
  Reading &reading;
  const clang::SourceManager &sources;
};

class Prober : public clang::PragmaHandler {
public:
  explicit Prober(Reading &reading) : PragmaHandler("mpc_probes"), reading(reading) {}

  void HandlePragma(clang::Preprocessor &preprocessor, clang::PragmaIntroducer,
                    clang::Token &token) override {
    clang::DiagnosticsEngine &diagnostics = preprocessor.getDiagnostics();
    while (token.isNot(tok::eod))
      preprocessor.LexUnexpandedToken(token);
    if (diagnostics.hasErrorOccurred())
      return;
    reading.isPastHeader = true;
    diagnostics.setIgnoreAllWarnings(true);
    diagnostics.setErrorsAsFatal(false);
    diagnostics.setErrorLimit(0);

    std::string text;
    for (clang::IdentifierInfo *name : macrosOfFiles(preprocessor)) {
      const clang::MacroInfo &info = *preprocessor.getMacroInfo(name);
      Macro &macro = reading.macros.emplace_back(
          Macro{name->getName().str(), info.getDefinitionLoc(), info.isFunctionLike(), {}});
      if (!macro.hasParameters && mayBeExpression(preprocessor, name, token.getLocation())) {
        macro.probe = "__mpc_probe_" + macro.name;
        text += "static const __auto_type " + macro.probe + " = (" + macro.name + ");";
      }
      text += '\n';
    }
    reading.probes = preprocessor.getSourceManager().createFileID(
        llvm::MemoryBuffer::getMemBufferCopy(text, "<macros>"), clang::SrcMgr::C_User, 0, 0,
        token.getLocation());
    preprocessor.EnterSourceFile(reading.probes, nullptr, token.getLocation());
  }

private:
  // Without those that stand for nothing, such as include guards.
  static std::vector<clang::IdentifierInfo *> macrosOfFiles(clang::Preprocessor &preprocessor) {
    std::vector<clang::IdentifierInfo *> names;
    for (const auto &entry : preprocessor.macros())
      if (const clang::MacroInfo *info = preprocessor.getMacroInfo(entry.first))
        if (info->getNumTokens() > 0 &&
            !fileAt(preprocessor.getSourceManager(), info->getDefinitionLoc()).empty())
          names.push_back(preprocessor.getIdentifierInfo(entry.first->getName()));
    return names;
  }

  // A probe of anything else could lead the parser astray for the probes after it. A macro that
  // uses __LINE__ or its like has no one value.
  bool mayBeExpression(clang::Preprocessor &preprocessor, clang::IdentifierInfo *name,
                       SourceLocation here) {
    std::array<clang::Token, 2> tokens{};
    for (clang::Token &token : tokens) {
      token.startToken();
      token.setLocation(here);
    }
    tokens[0].setKind(name->getTokenID());
    tokens[0].setIdentifierInfo(name);
    tokens[1].setKind(tok::eof);
    preprocessor.EnterTokenStream(tokens, /*DisableMacroExpansion=*/false, /*IsReinject=*/false);

    reading.hasExpandedBuiltin = false;
    clang::DiagnosticErrorTrap errors(preprocessor.getDiagnostics());
    std::vector<tok::TokenKind> closers;
    bool isSound = true;
    clang::Token token{};
    for (preprocessor.Lex(token); token.isNot(tok::eof); preprocessor.Lex(token)) {
      if (token.isOneOf(tok::l_paren, tok::l_square))
        closers.push_back(token.is(tok::l_paren) ? tok::r_paren : tok::r_square);
      else if (!closers.empty() && token.is(closers.back()))
        closers.pop_back();
      else if (token.isOneOf(tok::r_paren, tok::r_square, tok::l_brace, tok::r_brace, tok::semi) ||
               token.isAnnotation() || (token.is(tok::comma) && closers.empty()))
        isSound = false;
      isSound &= closers.size() < preprocessor.getLangOpts().BracketDepth / 2;
    }
    preprocessor.RemoveTopOfLexerStack();
    return isSound && closers.empty() && !reading.hasExpandedBuiltin && !errors.hasErrorOccurred();
  }

  Reading &reading;
};

class Consumer : public clang::ASTConsumer {
public:
  Consumer(Reading &reading, const clang::SourceManager &sources)
      : reading(reading), sources(sources) {}

  bool HandleTopLevelDecl(clang::DeclGroupRef group) override {
    for (const clang::Decl *declaration : group)
      reading.includes.noteContent(fileAt(sources, declaration->getLocation()));
    return true;
  }

  void HandleTranslationUnit(clang::ASTContext &context) override {
    if (!reading.isPastHeader)
      return;
    for (const Macro &macro : reading.macros)
      if (!macro.name.starts_with('_'))
        reading.includes.noteContent(fileAt(sources, macro.location));
    std::set<std::string> parts = reading.includes.partsOfRoot(reading.options.takesAllIncludes);
    describe(
        context, reading.macros,
        [&](SourceLocation location) { return parts.contains(fileAt(sources, location)); },
        reading.header);
  }

private:
  Reading &reading;
  const clang::SourceManager &sources;
};

class Action : public clang::ASTFrontendAction {
public:
  explicit Action(Reading &reading) : reading(reading) {}

  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance &compiler,
                                                        llvm::StringRef) override {
    const llvm::Triple &target = compiler.getTarget().getTriple();
    if (target.getArch() != llvm::Triple::x86_64 || target.isX32() || !target.isOSLinux())
      fail("the flags choose the target " + quote(target.str()) + ", but mpc's is x86-64 Linux",
           Status::UsageError);
    if (compiler.getLangOpts().CPlusPlus || compiler.getLangOpts().ObjC)
      fail("the flags choose a language other than C", Status::UsageError);

    clang::Preprocessor &preprocessor = compiler.getPreprocessor();
    preprocessor.addPPCallbacks(std::make_unique<Watcher>(reading, compiler.getSourceManager()));
    preprocessor.AddPragmaHandler(new Prober(reading)); // The preprocessor deletes it.
    return std::make_unique<Consumer>(reading, compiler.getSourceManager());
  }

private:
  Reading &reading;
};

} // namespace

Header readHeader(const ReadOptions &options) {
  if (options.header.find_first_of("\"\n\r") != std::string::npos)
    fail("#include cannot name " + quote(options.header), Status::UsageError);

  // The parser reads a token ahead. The assertion lets it finish the header before the pragma.
  std::string text = "#line 1 \"<command line>\"\n#include \"" + options.header +
                     "\"\n#line 1 \"<end of the header>\"\n"
                     "__extension__ _Static_assert(1, \"\");\n#pragma mpc_probes\n";
  constexpr const char *mainFile = "mpc-bindgen-input.c";
  auto memory = llvm::makeIntrusiveRefCnt<llvm::vfs::InMemoryFileSystem>();
  auto disk =
      llvm::makeIntrusiveRefCnt<llvm::vfs::OverlayFileSystem>(llvm::vfs::getRealFileSystem());
  disk->pushOverlay(memory);
  memory->addFile(mainFile, 0, llvm::MemoryBuffer::getMemBuffer(text));
  auto files = llvm::makeIntrusiveRefCnt<clang::FileManager>(clang::FileSystemOptions(), disk);

  std::vector<std::string> command = {MPC_CLANG_FOLDER "/bin/clang", "-fsyntax-only",
                                      "-fno-spell-checking", "-Qunused-arguments"};
  command.insert(command.end(), options.compilerFlags.begin(), options.compilerFlags.end());
  command.emplace_back(mainFile);

  Reading reading{.options = options};
  auto style = llvm::makeIntrusiveRefCnt<clang::DiagnosticOptions>();
  style->ShowColors = driver::usesColour();
  style->ShowPresumedLoc = true;
  style->ShowOptionNames = true;
  llvm::errs().enable_colors(driver::usesColour());
  Messages messages(reading, style.get());
  clang::tooling::ToolInvocation clang(command, std::make_unique<Action>(reading), files.get());
  clang.setDiagnosticConsumer(&messages);
  clang.run();
  if (messages.getNumErrors() > 0)
    driver::exitWith(Status::BuildError);
  if (!reading.isPastHeader)
    fail("Clang did not read " + quote(options.header) + " to its end with these flags");
  return std::move(reading.header);
}

} // namespace mpc::bindgen
