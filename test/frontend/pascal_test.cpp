// The Pascal front end: its table of diagnostics, its recovery, its limits and its tree.

#include "test/frontend/build.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

namespace mpc::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Build check(const std::string &text) { return Build(std::vector<File>{{"main.pas", text}}); }

std::string repeated(const std::string &piece, unsigned count) {
  std::string text;
  while (count-- > 0)
    text += piece;
  return text;
}

std::vector<std::string> testPrograms() {
  std::vector<std::string> texts;
  for (const auto &entry : std::filesystem::recursive_directory_iterator(MPC_ROOT "/test/programs"))
    if (entry.path().extension() == ".pas")
      texts.push_back((std::ostringstream() << std::ifstream(entry.path()).rdbuf()).str());
  return texts;
}

TEST(Pascal, EveryRowOfTheTableFiresAndEveryTreeIsSound) {
  std::set<std::string_view> silent{
#define MPC_DIAGNOSTIC(severity, name, ...) #name,
#include "frontend/pascal/diagnostics.def"
  };
  for (const std::string &text : testPrograms()) {
    const Build build = check(text);
    EXPECT_EQ(build.brokenPromise, "") << text;
    for (const Diagnostic &diagnostic : build.diagnostics.all()) {
      silent.erase(diagnostic.name);
      for (const Diagnostic &note : diagnostic.notes)
        silent.erase(note.name);
    }
  }
  EXPECT_THAT(silent, testing::IsEmpty());
}

const std::string sample = R"(program sample(output);
label 1;
const size = 10;
type
  index = 1..size;
  cell = record
    value: integer;
    case used: boolean of
      true: (next: index);
      false: ()
  end;
var cells: array [index] of cell; i: index;

function total(first, last: index; var count: integer): integer;
var k: index; sum: integer;
begin
  sum := 0;
  for k := first to last do
    with cells[k] do
      if used then begin
        sum := sum + value;
        count := count + 1
      end
      else goto 1;
  total := sum
end;

begin
  i := 1;
  repeat
    case i mod 2 of
      0: cells[i].used := i in [2, 4..8];
      1: writeln(total(1, i, cells[1].value):5)
    end;
    i := succ(i)
  until i = size;
1:
end.
)";

TEST(PascalRecovery, AProgramThatIsCutShortHasOneError) {
  ASSERT_EQ(check(sample).messages(), "");
  for (std::size_t end = 0; (end = sample.find('\n', end + 1)) + 1 < sample.size();) {
    const Build build = check(sample.substr(0, end));
    EXPECT_EQ(build.diagnostics.errorCount(), 1U) << build.messages();
  }
}

TEST(PascalRecovery, AMissingSymbolMakesOneError) {
  for (const std::string symbol : {";", ":=", " then", " do", " of", ")", "]", "end", "begin"}) {
    for (std::size_t at = 0; (at = sample.find(symbol, at + 1)) != std::string::npos;) {
      const Build build = check(std::string(sample).replace(at, symbol.size(), " "));
      EXPECT_EQ(build.diagnostics.errorCount(), 1U) << symbol << at << '\n' << build.messages();
    }
  }
}

TEST(PascalRecovery, TheLayoutTellsWhichEndIsMissing) {
  const Build build = check("program p;\nbegin\n  begin\n    begin\n  end\nend.");
  EXPECT_THAT(build.messages(), HasSubstr("expected 'end' to close the 'begin' of line 4"));
}

TEST(PascalRecovery, PastedCharactersAreNamed) {
  EXPECT_THAT(check("program p(output); begin write(\u2018a\u2019) end.").reported(),
              ElementsAre("PastedCharacter"));
  EXPECT_THAT(check("program p; const\u00A0n = \u20131; begin end.").reported(),
              ElementsAre("PastedCharacter"));
}

TEST(PascalLimits, AreErrorsThatNameThem) {
  const auto doing = [](const std::string &statement) {
    return check("program p; var i: integer; begin " + statement + " end.").reported();
  };
  const auto declaring = [](const std::string &text) {
    return check("program p; " + text + " begin end.").reported();
  };
  EXPECT_THAT(doing("i := " + repeated("(", 3000)), ElementsAre("NestedTooDeeply"));
  EXPECT_THAT(doing(repeated("begin ", 3000)), ElementsAre("NestedTooDeeply"));
  EXPECT_THAT(doing("i := " + repeated("not ", 3000)), ElementsAre("NestedTooDeeply"));
  EXPECT_THAT(doing("with r" + repeated(", r", 3000) + " do"), ElementsAre("NestedTooDeeply"));
  EXPECT_THAT(doing("i := 1" + repeated(" + 1", 11000)), ElementsAre("ExpressionTooDeep"));
  EXPECT_THAT(declaring(repeated("procedure q; ", 3000)), ElementsAre("NestedTooDeeply"));
  EXPECT_THAT(declaring("type t = " + repeated("file of ", 3000)), ElementsAre("NestedTooDeeply"));
  EXPECT_THAT(declaring("type t = array [1..1" + repeated(", 1..1", 3000) + "] of text;"),
              ElementsAre("NestedTooDeeply"));
  EXPECT_THAT(declaring("const " + repeated("n", 2000) + " = 1;"), ElementsAre("NameTooLong"));
  EXPECT_THAT(declaring("var a: array [integer] of char;"), ElementsAre("VariablesTooLarge"));

  EXPECT_THAT(doing("i := " + repeated("(", 2000) + "1" + repeated(")", 2000)), ElementsAre());
  EXPECT_THAT(doing(repeated("if i = 0 then i := 1 else ", 5000)), ElementsAre());
}

} // namespace
} // namespace mpc::test
