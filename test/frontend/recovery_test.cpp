// After a fault the front end goes on, and reports the next real one but nothing in between.

#include "frontend/base/text_file.h"
#include "test/frontend/build.h"

#include <gmock/gmock.h>
#include <llvm/ADT/StringExtras.h>

#include <random>
#include <set>

namespace mpc::test {
namespace {

// There is one error on each line that has the comment (*!*), and no other.
void expectErrorsAsMarked(const std::string &script) {
  Build build(script);
  std::multiset<std::pair<std::string_view, unsigned>> marked;
  std::multiset<std::pair<std::string_view, unsigned>> reported;
  auto add = [&](auto &places, Location location) {
    Position position = build.sources.position(location);
    places.emplace(position.path, position.line);
  };
  for (const auto &file : build.sources.files())
    for (std::size_t at = 0; (at = file->text.find("(*!*)", at)) != std::string::npos; ++at)
      add(marked, {file->start.offset + static_cast<std::uint32_t>(at)});
  for (const Diagnostic &diagnostic : build.diagnostics.all())
    add(reported, diagnostic.range.begin);
  EXPECT_EQ(reported, marked) << build.messages();
}

TEST(Recovery, InStatements) {
  expectErrorsAsMarked(R"(
    MODULE Main;
    VAR i: INTEGER; a: ARRAY [0..3] OF INTEGER;
    PROCEDURE P(n: INTEGER); END P;
    BEGIN
      i := 1 (*!*)
      i := 2;
      i := (i + 1; (*!*)
      a[i := 3; (*!*)
      P(i i); (*!*)
      IF i > 0 (*!*)
        i := 1
      END;
      IF i := 0 THEN i := 1 END; (*!*)
      WHILE i != 0 DO DEC(i) END; (*!*)
      WHILE i > 0 THEN DEC(i) END; (*!*)
      FOR i = 1 TO 3 DO P(i) END; (*!*)
      FOR i := 3 DOWNTO 1 DO P(i) END; (*!*)
      CASE i OF 1 P(1) | 2: P(2) END; (*!*)
      IF i = 0 THEN P(0) END IF; (*!*)
      i := TRUE (*!*)
    END Main.)");
}

TEST(Recovery, InDeclarations) {
  expectErrorsAsMarked(R"(
    MODULE Main;
    FROM InOut IMPORT WriteLn WriteInt; (*!*)
    CONST a := 1; (*!*)
      b = ; (*!*)
    TYPE R = RECORD x: INTEGER (*!*)
               y INTEGER; (*!*)
               z: CHAR END;
      E = (one, two three); (*!*)
    VAR m n: INTEGER; (*!*)
      r: R;
      s: ARRAY OF CHAR; (*!*)
      e: E;
    PROCEDURE P(u: INTEGER, v: INTEGER); (*!*)
    BEGIN m := u + v
    END P;
    PROCEDURE Q(w: INTEGER) (*!*)
    BEGIN n := w
    END Q;
    BEGIN
      WriteInt(a + b, m + n); r.y := r.x; s[0] := r.z; e := three; e := one; P(1, 2); Q(3);
      r.z := 1 (*!*)
    END Main.)");
}

TEST(Recovery, AMissingEndPointsAtWhatTheLayoutShows) {
  const std::string script = R"(
    MODULE Main;
    VAR i: INTEGER;
    PROCEDURE P;
    BEGIN
      WHILE i > 0 DO
        IF i = 3 THEN
          i := 1;
        DEC(i)
      END
    END P; (*!*)
    BEGIN
      i := TRUE (*!*)
    END Main.)";
  expectErrorsAsMarked(script);
  EXPECT_THAT(Build(script).messages(), testing::HasSubstr("close the IF of line 7"));
}

TEST(Recovery, AroundEnds) {
  expectErrorsAsMarked(R"(
    MODULE Main;
    TYPE R = RECORD x: INTEGER;
    VAR r: R; i: INTEGER; (*!*)
    PROCEDURE Extra;
    BEGIN
      LOOP i := 1 END; END; (*!*)
      i := 2
    END Extra;
    PROCEDURE Nameless;
    BEGIN i := 1
    END; (*!*)
    PROCEDURE Open;
    BEGIN i := 1;
    PROCEDURE Repeat; (*!*)
    BEGIN
      REPEAT i := 1 END (*!*)
    END Repeat;
    PROCEDURE NoBegin;
      VAR k: INTEGER;
      k := 1 (*!*)
    END NoBegin;
    BEGIN
      r.x := 1; Extra; Nameless; Open; Repeat; NoBegin;
      i := TRUE (*!*)
    END Main.)");
}

TEST(Recovery, KeywordsInLowerCase) {
  expectErrorsAsMarked(R"(
    MODULE Main;
    var i, set: INTEGER; (*!*)
    Begin (*!*)
      while i > set DO (*!*)
        DEC(i)
      end; (*!*)
      i := TRUE (*!*)
    END Main.)");
}

TEST(Recovery, WordsOfModulaPInLowerCaseAndThoseOfOtherLanguages) {
  expectErrorsAsMarked(R"(
    MODULE Main;
    VAR i: INTEGER; g: GATE; lock, end: CHAR; ch: channel OF CHAR; (*!*)
    FUNCTION F(): CHAR; BEGIN RETURN end END F; (*!*)
    BEGIN
      par ch ! F() | ch ? lock END; (*!*)
      try g DO i := 1 END; (*!*)
      IF i = 0 THEN i := 1
      ELSEIF i = 1 THEN i := 2 (*!*)
      ENDIF; (*!*)
      i := TRUE (*!*)
    END Main.)");
}

TEST(Recovery, AStrayCharacterOrAPastedLineIsOneError) {
  expectErrorsAsMarked("MODULE Main; ` (*!*)\n"
                       "VAR\xC2\xA0s:\xC2\xA0"
                       "ARRAY [0..9] OF CHAR; (*!*)\n"
                       "BEGIN s := \"don\xE2\x80\x99t\xE2\x80\x9D; (*!*)\n"
                       "END Main.");
}

TEST(Recovery, WhatIsFaultyStaysSilent) {
  expectErrorsAsMarked(R"(
    MODULE Main;
    FROM Nowhere IMPORT Thing, Do; (*!*)
    CONST size = unknown * 2; (*!*)
    TYPE Row = ARRAY [0..size] OF Thing; Link = POINTER TO Lost; (*!*)
    VAR row: Row; link: Link; ch: CHANNEL OF Thing; i: INTEGER;
    PROCEDURE F(t: Thing): Row; BEGIN RETURN t END F;
    BEGIN
      row[1] := F(row); Do(link^.next, 1); NEW(link); ch ! 1; ch ? row;
      WITH row[0] DO field := 1 END;
      FOR i := 0 TO size DO CASE row[i] OF 1, size: INC(row) END END
    END Main.)");
}

TEST(Recovery, AFaultyDefinitionDoesNotSpreadToItsUsers) {
  expectErrorsAsMarked(R"(
    MODULE Main; FROM Lib IMPORT P, b; BEGIN P(b) END Main.
==> Lib.def
    DEFINITION MODULE Lib;
    VAR a b: CHAR; (*!*)
    PROCEDURE P(c CHAR); (*!*)
    END Lib.
==> Lib.mod
    IMPLEMENTATION MODULE Lib; PROCEDURE P(c: CHAR); BEGIN a := c END P; END Lib.)");
}

// Words, and single characters of any other kind.
std::vector<std::string> piecesOf(const std::string &text) {
  std::vector<std::string> pieces;
  for (char c : text) {
    if (pieces.empty() || !std::isalnum(c) || !std::isalnum(pieces.back().back()))
      pieces.emplace_back();
    pieces.back() += c;
  }
  return pieces;
}

TEST(Recovery, AProgramWithWordsExchangedGivesErrorsOrASoundTree) {
  // The seed is fixed, unless --gtest_shuffle asks for others.
  std::mt19937 random(testing::UnitTest::GetInstance()->random_seed() * GTEST_FLAG_GET(shuffle));
  modula::Options options;
  options.followImplementations = false;
  for (const char *name :
       {"dialects/IsoFeatures", "dialects/Adw", "dialects/MixedWholes", "dialects/AnyOrder",
        "reject-rules/Numbers", "reject-rules/Processes", "reject-rules/Scopes",
        "sequential/TypeTransfer", "sequential/RawBytes", "sequential/ConstExprs",
        "concurrent/MessageTypes", "concurrent/AltEvents"}) {
    TextFile file = readTextFile(MPC_ROOT "/test/programs/" + std::string(name) + ".mod");
    ASSERT_EQ(file.problem, "");
    const std::vector<std::string> original = piecesOf(file.text);
    for (unsigned round = 0; round < 150; ++round) {
      std::vector<std::string> pieces = original;
      for (unsigned changes = 1 + round % 4; changes > 0;) {
        std::string &piece = pieces[random() % pieces.size()];
        const std::string &other = original[random() % original.size()];
        if (piece != " " && !std::isalnum(piece[0]) == !std::isalnum(other[0])) {
          piece = other;
          --changes;
        }
      }
      options.dialect = static_cast<modula::Dialect>(round % 5);
      std::string text = llvm::join(pieces, "");
      EXPECT_EQ(Build({{"Main.mod", text}}, options).brokenPromise, "") << text;
    }
  }
}

TEST(Recovery, EveryPrefixOfAProgramIsRefusedCleanly) {
  const std::string whole = R"(MODULE Main; FROM SYSTEM IMPORT ADR; CONST c = {1..2};
    TYPE R = RECORD CASE t: BOOLEAN OF TRUE: a: ARRAY [0..1], CHAR OF PROC ELSE END END;
    VAR i: INTEGER; ch: CHANNEL OF ANY; PROCEDURE F(INOUT r: R): CHAR; BEGIN RETURN "a" END F;
    BEGIN PAR [i : 1 TO 2] ALT i > 0, ch ? ADR(i), 4 : | WAIT(1) : END | END END Main.)";
  EXPECT_FALSE(Build(whole).diagnostics.hasErrors());
  for (std::size_t length = 0; length < whole.size(); ++length) {
    Build build(whole.substr(0, length));
    EXPECT_THAT(build.diagnostics.errorCount(), testing::AnyOf(1, 2)) << build.messages();
  }
}

} // namespace
} // namespace mpc::test
