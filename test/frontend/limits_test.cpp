// Deep programs pass up to the limits and are refused past them; large ones take linear time.

#include "test/frontend/build.h"

#include <gmock/gmock.h>

#include <ctime>
#include <functional>

namespace mpc::test {
namespace {

using Generator = std::function<std::string(unsigned)>;

// The piece `count` times, with # as its number and @ as the next.
std::string series(std::string_view piece, unsigned count) {
  std::string text;
  for (unsigned i = 0; i < count; ++i)
    for (char c : piece)
      text += c == '#' ? std::to_string(i) : c == '@' ? std::to_string(i + 1) : std::string(1, c);
  return text;
}

std::string program(const std::string &declarations, const std::string &statements) {
  return "MODULE Main; VAR i: INTEGER; b: BOOLEAN;\n" + declarations + "\nBEGIN\n" + statements +
         "\nEND Main.";
}

Generator nestedStatements(const std::string &open, const std::string &close) {
  return [=](unsigned n) { return program("", series(open, n) + series(close, n)); };
}

Generator nestedExpression(const std::string &open, const std::string &close) {
  return
      [=](unsigned n) { return program("", "i := " + series(open, n) + "i" + series(close, n)); };
}

Generator nestedDeclarations(const std::string &start, const std::string &open,
                             const std::string &middle, const std::string &close) {
  return [=](unsigned n) {
    return program(start + series(open, n) + middle + series(close, n) + (start.empty() ? "" : ";"),
                   "");
  };
}

TEST(Limits, NestingPassesAtTwoThousandAndIsRefusedOnceFarBeyond) {
  for (const Generator &generate :
       {nestedStatements("IF b THEN ", "END "), nestedStatements("PAR i := 1 | ", "END "),
        nestedStatements("ALT b : ", "END "), nestedExpression("(", ")"),
        nestedExpression("ABS(", ")"), nestedExpression("i + ", ""), nestedExpression("- ", ""),
        nestedDeclarations("TYPE T = ", "POINTER TO ", "CHAR", ""),
        nestedDeclarations("TYPE T = ", "RECORD f: ", "CHAR", " END"),
        nestedDeclarations("TYPE T = ARRAY ", "[0..0], ", "[0..0] OF CHAR", ""),
        nestedDeclarations("", "PROCEDURE P; ", "", "END P; "),
        nestedDeclarations("", "MODULE M; ", "", "END M; ")}) {
    Build deep(generate(2'000));
    EXPECT_FALSE(deep.diagnostics.hasErrors()) << deep.messages();
    EXPECT_EQ(deep.brokenPromise, "");
    EXPECT_THAT(Build(generate(100'000)).reported(),
                testing::ElementsAre(testing::AnyOf("NestedTooDeeply", "ExpressionTooDeep")));
  }
}

TEST(Limits, AMillionParenthesesAreRefused) {
  EXPECT_THAT(Build(nestedExpression("(", ")")(1'000'000)).reported(),
              testing::ElementsAre("NestedTooDeeply"));
}

TEST(Limits, NamedTypesCannotNestPastTheLimit) {
  Build build(program("TYPE T0 = CHAR; " + series("T@ = RECORD f: T# END; ", 5'000), ""));
  EXPECT_THAT(build.reported(), testing::ElementsAre("NestedTooDeeply"));
}

TEST(Limits, ConstantsCannotDoubleForEver) {
  Build build(program("CONST s0 = 'ab'; " + series("s@ = s# + s#; ", 100), ""));
  EXPECT_THAT(build.reported(), testing::ElementsAre("ConstantOverflow"));
}

TEST(Limits, ErrorsStopAtTheirLimit) {
  Build build(program(series("VAR v#: CHAR; ", 5'000), series("w# := 1; ", 50'000)));
  EXPECT_EQ(build.diagnostics.errorCount(), Diagnostics::defaultErrorLimit);
}

// Processor time, which other jobs on the machine do not stretch.
double secondsFor(const std::string &script) {
  std::clock_t start = std::clock();
  Build build(script);
  EXPECT_FALSE(build.diagnostics.hasErrors()) << build.messages();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// Ten times the size would take a hundred times as long if the work were quadratic.
void expectLinear(unsigned size, const Generator &generate) {
  double small = secondsFor(generate(size));
  std::string large = generate(10 * size);
  double first = secondsFor(large);
  // The first large run also pays for fresh memory.
  EXPECT_LT(first < 40 * small ? first : secondsFor(large), 40 * small);
}

TEST(Growth, LongProcedures) {
  expectLinear(5'000, [](unsigned n) {
    return program("", series("IF i > # THEN i := i - @ END; PAR END;\n", n));
  });
}

TEST(Growth, BigCases) {
  expectLinear(5'000, [](unsigned n) {
    return program("", "CASE i OF " + series("| #: i := @\n", n) + "END");
  });
}

TEST(Growth, ManyDeclarations) {
  expectLinear(2'000, [](unsigned n) {
    return program(series("CONST c# = @; TYPE T# = POINTER TO CHAR; VAR v#: T#;\n"
                          "PROCEDURE P#; BEGIN v#^ := CHR(c# MOD 9) END P#;\n",
                          n) +
                       "TYPE E = (e" + series(", e#", n) + "); VAR r: RECORD " +
                       series("f#: E; ", n) + "END;",
                   series("r.f# := e#; P#;\n", n));
  });
}

TEST(Growth, ManyModules) {
  expectLinear(150, [](unsigned n) {
    return "MODULE Main; IMPORT M0; END Main." +
           series("\n==> M#.def\nDEFINITION MODULE M#; IMPORT M@; CONST c = M@.c + 1; END M#."
                  "\n==> M#.mod\nIMPLEMENTATION MODULE M#; END M#.",
                  n) +
           "\n==> Last.def\nFOREIGN MODULE M" + std::to_string(n) + "; CONST c = 0; END M" +
           std::to_string(n) + ".";
  });
}

} // namespace
} // namespace mpc::test
