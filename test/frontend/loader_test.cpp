// Finding modules, and reading files as people saved them.

#include "test/frontend/build.h"

#include <gmock/gmock.h>

namespace mpc::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;

File definition(const std::string &file, const std::string &module, const std::string &text = "") {
  return {file, "DEFINITION MODULE " + module + "; " + text + " END " + module + "."};
}

File implementation(const std::string &file, const std::string &module,
                    const std::string &text = "") {
  return {file, "IMPLEMENTATION MODULE " + module + "; " + text + " END " + module + "."};
}

std::vector<std::string_view> namesOf(const std::vector<const tree::Module *> &modules) {
  std::vector<std::string_view> names;
  std::ranges::transform(modules, std::back_inserter(names), &tree::Module::name);
  return names;
}

TEST(Finding, FilesUnderOtherNames) {
  for (const auto &[interface, body] : std::vector<std::pair<std::string, std::string>>{
           {"LongLibrary.DEF", "LongLibrary.MOD"},
           {"longlibrary.def", "longlibrary.mod"},
           {"LONGLIBR.DEF", "LONGLIBR.MOD"},
           {"LongLibrary.md", "LongLibrary.mi"},
           {"with space/LongLibrary.def", "with space/LongLibrary.mod"},
           {"other.def", "another.mod"}}) {
    modula::Options options;
    options.searchPath = {"with space"};
    Build build(
        {{"any name.mod", "MODULE Main; IMPORT LongLibrary; BEGIN HALT(LongLibrary.c) END Main."},
         definition(interface, "LongLibrary", "CONST c = 1;"),
         implementation(body, "LongLibrary")},
        options);
    EXPECT_EQ(build.messages(), "") << interface;
  }
}

TEST(Finding, TheHeadingDecidesAmongNamesakes) {
  Build build({{"Main.mod", "MODULE Main; IMPORT Scanners1, Scanners2; END Main."},
               {"Scanners1.md", "# Scanners\nA page of Markdown."},
               definition("SCANNERS.DEF", "Scanners1"),
               implementation("SCANNERS.MOD", "Scanners1"),
               definition("scanners.def", "Scanners2"),
               implementation("scanners.mod", "Scanners2")});
  EXPECT_THAT(namesOf(build.program.modules), ElementsAre("Scanners1", "Scanners2", "Main"));
}

TEST(Finding, EachOriginSeesItsOwnModules) {
  modula::Options options;
  options.libraryFolder = "lib";
  options.dialect = modula::Dialect::Mocka;
  Build build({{"Main.mod", "MODULE Main; IMPORT A, B, C; END Main."},
               definition("A.def", "A"),
               implementation("A.mod", "A"),
               definition("lib/A.def", "A"),
               implementation("lib/A.mod", "A"),
               definition("lib/B.def", "B"),
               implementation("lib/B.mod", "B"),
               definition("lib/C.def", "C"),
               implementation("lib/C.mod", "C", "IMPORT A, B;"),
               definition("lib/mocka/B.def", "B"),
               implementation("lib/mocka/B.mod", "B", "IMPORT A;")},
              options);
  EXPECT_THAT(namesOf(build.module("Main")->imports), ElementsAre("A", "B-mocka", "C"));
  EXPECT_THAT(namesOf(build.module("C")->imports), ElementsAre("A-std", "B"));
  EXPECT_THAT(namesOf(build.module("B-mocka")->imports), ElementsAre("A-std"));
  EXPECT_TRUE(build.module("A-std")->isLibrary);
}

TEST(Finding, AProgramMayHaveALibraryModulesName) {
  Build build({{"ASCII.mod", "MODULE ASCII; IMPORT ASCII; BEGIN HALT(ORD(ASCII.lf)) END ASCII."}});
  EXPECT_THAT(namesOf(build.program.modules), ElementsAre("ASCII-std", "ASCII"));
}

TEST(Finding, CompiledModulesNeedNoImplementationAndRequiredOnesAreRead) {
  modula::Options options;
  options.compiledModules = {"A"};
  options.requiredModules = {"B"};
  Build build({{"Main.mod", "MODULE Main; IMPORT A; END Main."},
               definition("A.def", "A"),
               definition("B.def", "B"),
               implementation("B.mod", "B")},
              options);
  EXPECT_FALSE(build.module("A")->isImplemented);
  EXPECT_TRUE(build.module("B")->isImplemented);
}

TEST(Finding, StorageIsImportedOnlyByANewThatNeedsIt) {
  const std::string start = "MODULE Main; VAR p: POINTER TO CHAR; ";
  EXPECT_NE(Build(start + "BEGIN NEW(p) END Main.").module("Storage"), nullptr);
  EXPECT_EQ(Build(start + "NEW: CHAR; END Main.").module("Storage"), nullptr);
}

TEST(SavedFiles, GiveTheSameProgram) {
  const std::string clean = "MODULE Main;\nBEGIN\nHALT(7)\nEND Main.\n";
  auto replaced = [&](char from, const std::string &to) {
    std::string text;
    for (char c : clean)
      text += c == from ? to : std::string(1, c);
    return text;
  };
  std::string utf16 = "\xFF\xFE";
  for (char c : replaced('\n', "\r\n"))
    utf16 += {c, '\0'};

  for (const std::string &text :
       {"\xEF\xBB\xBF" + clean, utf16, replaced('\n', "\r\n"), replaced('\n', "\r"),
        replaced('\n', "\f\n"), replaced(';', ";(* \x84\xE4\x1A\0 *)"s), clean + "\x1A\0'(*"s,
        clean + "Notes: don't (* stop"}) {
    Build build({{"Main.mod", text}});
    ASSERT_EQ(build.messages(), "");
    const tree::Stmt &halt = *build.roots[0]->body->body[0];
    EXPECT_EQ(build.sources.position(halt.location).line, 3U);
  }
}

} // namespace
} // namespace mpc::test
