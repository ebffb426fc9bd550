// Places, decoding, and how diagnostics are collected and shown.

#include "frontend/base/diag.h"
#include "frontend/base/name.h"
#include "frontend/base/text_file.h"

#include <gmock/gmock.h>

namespace mpc {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::Not;

Range rangeOf(const SourceFile &file, std::string_view piece) {
  auto begin = file.start.offset + static_cast<std::uint32_t>(file.text.find(piece));
  return {{begin}, {begin + static_cast<std::uint32_t>(piece.size())}};
}

TEST(Sources, PlacesBelongToTheirFileUpToItsEnd) {
  Sources sources;
  const SourceFile &first = sources.add("a", "one\ntwo");
  const SourceFile &second = sources.add("b", "three");
  Position end = sources.position(rangeOf(first, "two").end);
  EXPECT_EQ(std::tuple(end.path, end.line, end.column), std::tuple("a", 2U, 4U));
  EXPECT_EQ(sources.position(second.start).path, "b");
  EXPECT_EQ(sources.text(rangeOf(second, "hre")), "hre");
}

TEST(Names, AreEqualExactlyWhenTheirTextIs) {
  NameTable names;
  EXPECT_EQ(names.intern("total"), names.intern("total"s));
  EXPECT_NE(names.intern("total"), names.intern("Total"));
  EXPECT_EQ(names.intern("total").text(), "total");
}

TEST(Decoding, MarksAndWideEncodingsGiveUtf8) {
  EXPECT_EQ(decodeText("\xEF\xBB\xBFMO"), "MO");
  EXPECT_EQ(decodeText("\xFF\xFEM\0\xE4\0\r\0\n\0"s), "M\xC3\xA4\n");
  EXPECT_EQ(decodeText("\xFE\xFF\0M\xD8\x3D\xDE\x00"s), "M\xF0\x9F\x98\x80");
  EXPECT_EQ(decodeText("M\0O\0"s), "MO");
  EXPECT_EQ(decodeText("\0M\0O"s), "MO");
  EXPECT_EQ(decodeText("\xFF\xFE\0\0M\0\0\0"s), "M");
  EXPECT_EQ(decodeText("\xFF\xFE\x00\xD8M\0"s), "\xEF\xBF\xBDM");
}

TEST(Decoding, CodePagesStayAsTheyAre) { EXPECT_EQ(decodeText("\x84\xE4\xFF"), "\x84\xE4\xFF"); }

TEST(Decoding, LinesEndInALineFeed) {
  EXPECT_EQ(decodeText("a\r\nb\r\r\nc"), "a\nb\nc");
  EXPECT_EQ(decodeText("a\rb\rc\n"), "a\nb\nc\n");
  EXPECT_EQ(decodeText("'\r'\nb\n"), "'\r'\nb\n");
}

TEST(Reading, SaysWhyItFailed) {
  EXPECT_THAT(readTextFile("no/such/file").problem, HasSubstr("No such file"));
  EXPECT_THAT(readTextFile(".").problem, HasSubstr("directory"));
  EXPECT_THAT(readTextFile("/dev/zero").problem, HasSubstr("limit of 64 MiB"));
}

class Reporting : public testing::Test {
protected:
  Sources sources;
  Diagnostics diagnostics{sources};
};

TEST_F(Reporting, ShowsLineCaretRangeAndNoteInSourceOrder) {
  const SourceFile &file = sources.add("M.mod", "VAR total;\n\t\xC3\xA4 := totl + late\n");
  diagnostics.report(rangeOf(file, "late"), diag::Undeclared, "late");
  diagnostics.report(rangeOf(file, "totl"), diag::UndeclaredSuggest, "totl", "total")
      .note(rangeOf(file, "total"), diag::DeclaredHere, "total");
  EXPECT_EQ(diagnostics.render(false),
            "M.mod:2:8: error: 'totl' is not declared; did you mean 'total'?\n"
            "    2 |         \xC3\xA4 := totl + late\n"
            "      |              ^~~~\n"
            "M.mod:1:5: note: 'total' is declared here\n"
            "    1 | VAR total;\n"
            "      |     ^~~~~\n"
            "M.mod:2:15: error: 'late' is not declared\n"
            "    2 |         \xC3\xA4 := totl + late\n"
            "      |                     ^~~~\n");
  EXPECT_THAT(diagnostics.render(true), HasSubstr("\033[1;31merror: \033[0m"));
}

TEST_F(Reporting, ControlCharactersAreSpeltOut) {
  const SourceFile &file = sources.add("\033]M", "\033[2J \xE2\x80\xAE \x9B x");
  diagnostics.report(rangeOf(file, "x"), diag::Undeclared, "\a");
  EXPECT_EQ(diagnostics.render(false), "<1B>]M:1:12: error: '<07>' is not declared\n"
                                       "    1 | <1B>[2J <U+202E> <9B> x\n"
                                       "      |                       ^\n");
}

TEST_F(Reporting, AHugeLineIsClippedAroundTheCaret) {
  std::string half(1'000'000, '(');
  const SourceFile &file = sources.add("M", half + "x" + half);
  diagnostics.report(rangeOf(file, "x"), diag::Undeclared, half);
  EXPECT_LT(diagnostics.render(false).size(), 1000U);
  EXPECT_THAT(diagnostics.render(false), HasSubstr("(x("));
}

TEST_F(Reporting, StopsAtTheErrorLimit) {
  diagnostics.setErrorLimit(2);
  for (const char *name : {"a", "b", "c"})
    diagnostics.report({}, diag::Undeclared, name);
  EXPECT_TRUE(diagnostics.isPastLimit());
  EXPECT_THAT(diagnostics.render(false), HasSubstr("stopped at the limit of 2"));
  EXPECT_THAT(diagnostics.render(false), Not(HasSubstr("'c'")));
}

TEST_F(Reporting, WarningsCanBeDroppedOrMadeErrors) {
  diagnostics.report({}, diag::UnusedVariable, "a");
  EXPECT_FALSE(diagnostics.hasErrors());
  diagnostics.setWarningsAsErrors(true);
  diagnostics.report({}, diag::UnusedVariable, "b");
  diagnostics.setIgnoreWarnings(true);
  diagnostics.report({}, diag::UnusedVariable, "c");
  EXPECT_EQ(diagnostics.errorCount(), 1U);
  EXPECT_EQ(diagnostics.render(false), "mpc: warning: variable 'a' is never used\n"
                                       "mpc: error: variable 'b' is never used\n");
}

} // namespace
} // namespace mpc
