// Every diagnostic fires, alone, with the right words.

#include "test/frontend/build.h"

#include <gmock/gmock.h>

#include <set>

namespace mpc::test {
namespace {

using namespace std::string_literals;

struct Example {
  std::string name;
  std::string script;
  std::string words; // A part of what is printed.
};

std::string declaring(const std::string &declarations) {
  return "MODULE Main; " + declarations + " END Main.";
}

std::string doing(const std::string &statements, const std::string &declarations = "") {
  return declaring(declarations + R"(
    TYPE Colour = (red, green); Pair = RECORD left, right: INTEGER END; Row = ARRAY [1..3] OF CHAR;
    VAR i: INTEGER; c: CARDINAL; x: REAL; pair: Pair; row: Row; p: POINTER TO Pair;
      ch: CHANNEL OF INTEGER; raw: CHANNEL OF ANY; g: GATE;
    PROCEDURE Clear(VAR n: INTEGER); BEGIN n := 0 END Clear;
    PROCEDURE One(): INTEGER; BEGIN RETURN 1 END One;
    BEGIN )" + statements);
}

std::string withLib(const std::string &definition, const std::string &implementation,
                    const std::string &use = "") {
  return declaring("IMPORT Lib; " + use) + "\n==> Lib.def\nDEFINITION " + definition +
         " END Lib.\n==> Lib.mod\nIMPLEMENTATION " + implementation + " END Lib.";
}

std::string repeated(const std::string &piece, unsigned count) {
  std::string text;
  while (count-- > 0)
    text += piece;
  return text;
}

std::string constantsInReverse(unsigned count) {
  std::string text = "CONST ";
  for (unsigned i = 0; i < count; ++i)
    text += "c" + std::to_string(i) + " = c" + std::to_string(i + 1) + ";";
  return text + "c" + std::to_string(count) + " = 1;";
}

// clang-format off
const std::vector<Example> &examples() {
  static const std::vector<Example> all{
    {"ModuleNotFound", declaring("IMPORT Other;") + "\n==> Other.def\nDEFINITION MODULE Else; END Else.", "does not start with 'DEFINITION MODULE Other'"},
    {"ModuleNotFoundSuggest", declaring("IMPORT Inout;"), "did you mean 'InOut'?"},
    {"ImplementationNotFound", declaring("IMPORT Lib;") + "\n==> Lib.def\nDEFINITION MODULE Lib; END Lib.", "there is no Lib.mod"},
    {"DefinitionNotFound", "IMPLEMENTATION MODULE Lib; END Lib.", "there is no Lib.def"},
    {"ModuleKindDiffers", withLib("UNIT Lib;", "MODULE Lib;"), "defined as a DEFINITION UNIT"},
    {"ImportsItself", withLib("MODULE Lib;", "MODULE Lib; IMPORT Lib;"), "'Lib' cannot import itself"},

    {"NotText", "MODULE\0\0\1"s, "not a text file"},
    {"StrayCharacter", doing("i := 1 \\ 2"), "the character '\\'"},
    {"PastedCharacter", doing("row := \xE2\x80\x9C" "ab\xE2\x80\x9D"), "a curly quote (U+201C)"},
    {"PastedCharacter", doing("i :=\xC2\xA0" "1"), "a no-break space"},
    {"UnclosedString", doing("row := 'ab\n"), "not closed"},
    {"UnclosedComment", doing("(* (* *)"), "expected '*)'"},
    {"BadNumber", doing("i := 0x1F"), "'0x1F' is not a number"},
    {"NumberTooLarge", doing("i := 18446744073709551616"), "too large for LONGCARD"},
    {"NameTooLong", declaring("CONST " + std::string(1025, 'a') + " = 1;"), "limit of 1024"},
    {"KeywordCase", doing("IF i = 0 then i := 1 END"), "did you mean 'THEN'"},
    {"KeywordCase", doing("return"), "did you mean 'RETURN'"},
    {"Unsupported", doing("i := 1 EXCEPT RETRY"), "EXCEPT is not supported"},
    {"Unsupported", declaring("VAR a: COMPLEX; CONST b = CMPLX(1.0, 2.0);"), "COMPLEX"},
    {"Unsupported", doing("c := c BAND 1"), "accepted with --std=adw"},
    {"Unsupported", doing("<* IF A THEN *> i := 1 <* ELSE *> i := 2 <* END *>"), "'<* IF'"},

    {"Expected", doing("i := (1 + )"), "expected an expression, found ')'"},
    {"WrongSymbol", doing("i = 1"), "write ':='"},
    {"MissingCloser", doing("\nWHILE i > 0 DO DEC(i)"), "close the WHILE of line 8"},
    {"ClosesNothing", doing("i := 1 ELSE i := 2"), "this 'ELSE'"},
    {"EndNameDiffers", declaring("PROCEDURE P; END Q;"), "expected the name 'P'"},
    {"NotInDefinition", withLib("MODULE Lib; BEGIN", "MODULE Lib;"), "cannot contain statements"},
    {"NestedTooDeeply", doing(repeated("LOOP ", 2500)), "limit of 2500"},
    {"ExpressionTooDeep", doing("i := i" + repeated("+i", 10000)), "limit of 10000"},
    {"PriorityIgnored", "MODULE Main[4]; END Main.", "priority is ignored"},

    {"Undeclared", doing("nothing := 1; nothing := 2"), "'nothing' is not declared"},
    {"UndeclaredSuggest", doing("Claer(i)"), "did you mean 'Clear'?"},
    {"UndeclaredSuggest", declaring("VAR n: integer;"), "did you mean 'INTEGER'?"},
    {"NotImported", doing("WriteLn"), "add 'FROM InOut IMPORT WriteLn;'"},
    {"NotImported", declaring("VAR a: ADDRESS;"), "add 'FROM SYSTEM IMPORT ADDRESS;'"},
    {"NotExported", declaring("FROM TextIO IMPORT PutLn;"), "accepted with --std=mocka"},
    {"NotExportedSuggest", declaring("FROM InOut IMPORT Writeln;"), "did you mean 'WriteLn'?"},
    {"NoField", doing("pair.top := 1"), "'Pair' has no field 'top'"},
    {"NoFieldSuggest", doing("pair.rigth := 1"), "did you mean 'right'?"},
    {"Redeclared", declaring("VAR a: CHAR; CONST a = 1;"), "'a' is already declared"},
    {"WordIsName", doing("PAR i := 1 | c := 2 END", "VAR PAR: CHAR;"), "'PAR' is declared as a name"},
    {"Coroutines", declaring("FROM SYSTEM IMPORT TRANSFER; BEGIN TRANSFER"), "with PAR"},
    {"WrongKindOfName", doing("i := Colour"), "'Colour' is a type, not a value"},
    {"UnusedVariable", declaring("VAR idle: CHAR;"), "'idle' is never used"},
    {"UnusedImport", declaring("FROM InOut IMPORT Write, WriteLn; BEGIN WriteLn"), "'Write' is imported"},

    {"CyclicDeclaration", declaring("TYPE T = ARRAY [0..1] OF T;"), "'T' is defined in terms of itself"},
    {"DependsTooDeeply", declaring(constantsInReverse(13000)), "limit of 25000"},
    {"NotConstant", doing("CASE i OF c: END"), "a label must be a constant"},
    {"HeadingDiffers", withLib("MODULE Lib; PROCEDURE P(a: CHAR);", "MODULE Lib; PROCEDURE P(VAR a: CHAR); END P;"), "parameter 1 is 'VAR CHAR', not 'CHAR'"},
    {"NotImplemented", withLib("MODULE Lib; TYPE T;", "MODULE Lib;"), "the opaque type 'T'"},
    {"NotImplemented", declaring("PROCEDURE P; FORWARD;"), "procedure 'P'"},
    {"BadOpaqueType", withLib("MODULE Lib; TYPE T;", "MODULE Lib; TYPE T = RECORD END;"), "must be a pointer"},
    {"NotInUnit", withLib("UNIT Lib;", "UNIT Lib; BEGIN"), "cannot have a body"},
    {"UnitVarParameter", withLib("UNIT Lib; PROCEDURE P(VAR a: CHAR);", "UNIT Lib; PROCEDURE P(VAR a: CHAR); END P;"), "VAR parameter 'a'"},
    {"VariadicNotForeign", declaring("PROCEDURE P(a: CHAR; ...); END P;"), "FOREIGN MODULE"},
    {"EmptyRange", declaring("TYPE T = ['z'..'a'];"), "\"z\" is above the upper bound \"a\""},
    {"SetTooLarge", declaring("TYPE T = SET OF [0..65536];"), "65537 elements"},
    {"TypeTooLarge", declaring("TYPE T = ARRAY LONGINT OF CHAR;"), "too large"},
    {"VariablesTooLarge", declaring("VAR a, b: ARRAY [1..1500000000] OF CHAR;"), "'b' is too large"},
    {"DuplicateLabel", doing("CASE i OF 5: | 1..9: END"), "the label 5 is used twice"},

    {"TypeMismatch", doing("n := TRUE", "TYPE Count = INTEGER; VAR n: Count;"), "expected 'Count' (which is 'INTEGER') for variable 'n', found 'BOOLEAN'"},
    {"TypeMismatch", doing("row := other", "VAR other: ARRAY [1..3] OF CHAR;"), "written alike"},
    {"TypeMismatch", doing("i := One"), "write 'One()'"},
    {"TypeMismatch", doing("f := One", "VAR f: PROCEDURE (): CHAR;"), "the result is 'INTEGER', not 'CHAR'"},
    {"BadOperands", doing("i := i + c"), "'+' cannot combine 'INTEGER' with 'CARDINAL'"},
    {"BadOperands", doing("IF i OR c THEN END"), "bind more tightly"},
    {"CannotConvert", doing("i := VAL(INTEGER, pair)"), "VAL cannot convert 'Pair'"},
    {"OutOfRange", doing("c := -1"), "-1 is out of range for 'CARDINAL'"},
    {"IndexOutOfRange", doing("row[0] := 'a'"), "the index 0 is out of the range 1 to 3"},
    {"ConstantOverflow", declaring("CONST a = MAX(LONGCARD) * MAX(LONGCARD);"), "overflow"},
    {"DivisionByZero", doing("i := i MOD 0"), "division by zero"},
    {"StringTooLong", doing("row := 'four'"), "4 characters does not fit 'Row'"},
    {"OpaqueDereference", withLib("MODULE Lib; TYPE T; VAR v: T;", "MODULE Lib; TYPE T = POINTER TO CHAR;", "BEGIN Lib.v^ := 0C"), "opaque"},
    {"NestedProcedureValue", declaring("VAR v: PROC; PROCEDURE P; PROCEDURE Q; END Q; BEGIN v := Q END P;"), "'Q' is local"},
    {"TransferSizeDiffers", doing("i := INTEGER(x)"), "'REAL' of 8 bytes"},
    {"ComponentCount", doing("pair := Pair{1}"), "has 2 components, but the constructor gives 1"},
    {"MisplacedItem", doing("row := Row{'a'..'c'}"), "'..' cannot be used"},
    {"OpenArrayAsWhole", declaring("PROCEDURE P(VAR a, b: ARRAY OF CHAR); BEGIN a := b END P;"), "as a whole"},

    {"ArgumentCount", doing("Clear(i, i)"), "'Clear' takes 1 argument, but the call has 2"},
    {"ArgumentCount", doing("Assign(row)", "FROM Strings IMPORT Assign;"), "--std=mocka selects it"},
    {"NeedsVariable", doing("P('a')", "PROCEDURE P(VAR s: ARRAY OF CHAR); END P;"), "accepted with --std=mocka"},
    {"VarTypeDiffers", doing("Clear(c)"), "exactly the type 'INTEGER', found 'CARDINAL'"},
    {"ResultDropped", doing("One()"), "the result of 'One'"},
    {"NoResult", doing("i := Clear(i)"), "'Clear' returns no value"},
    {"BadAllocator", doing("NEW(p)", "CONST ALLOCATE = 1;"), "NEW calls ALLOCATE"},
    {"ArrayTooLong", doing("P(q^)", "VAR q: POINTER TO ARRAY [0..5000000000] OF CHAR; PROCEDURE P(s: ARRAY OF CHAR); END P;"), "4294967296 elements"},

    {"ExitOutsideLoop", doing("EXIT"), "not inside a LOOP"},
    {"ReturnNeedsValue", declaring("PROCEDURE F(): CHAR; BEGIN RETURN END F;"), "of type 'CHAR'"},
    {"ReturnTakesNoValue", doing("RETURN 1"), "takes no value in 'Main'"},
    {"ZeroStep", doing("FOR i := 1 TO 2 BY 0 DO END"), "cannot be 0"},
    {"BadControlVariable", doing("WITH pair DO FOR left := 1 TO 2 DO END END"), "a field of a record"},
    {"BadControlVariable", declaring("PROCEDURE P(n: CHAR); BEGIN PAR [n : 'a' TO 'b'] END END P;"), "a parameter"},
    {"ControlVariableChanged", declaring("VAR i: INTEGER; BEGIN FOR i := 1 TO 9 DO INC(i) END"), "'i' is changed"},

    {"LeavesComponent", doing("LOOP PAR EXIT END END"), "EXIT cannot leave"},
    {"ReplicatorChanged", doing("PAR [i : 1 TO 2] FOR i := 1 TO 2 DO END END"), "read-only copy"},
    {"MessageNeedsSize", doing("raw ! i"), "an address and a size"},
    {"MessageTakesNoSize", doing("ch ? i, 4"), "'CHANNEL OF INTEGER'"},
    {"BadTimerUse", doing("TIMER ! i"), "TIMER is used as"},
    {"BadEvent", doing("ALT i > 0, i < 9 : END"), "as the event"},
    {"ReplicatorNotSeen", declaring("VAR i: INTEGER; PROCEDURE Far; BEGIN HALT(i) END Far; PROCEDURE Near; BEGIN Far END Near; BEGIN PAR [i : 1 TO 2] Near END"), "'Far' names the declared variable 'i'"},
    {"SharedWrite", declaring("VAR n: INTEGER; BEGIN PAR n := 1 | PAR INC(n) END END"), "two components of this PAR write 'n'"},
    {"ReplicatedWrite", declaring("VAR i, n: INTEGER; BEGIN PAR [i : 1 TO 2] INC(n, i) END"), "writes 'n' with no gate"},
  };
  return all;
}
// clang-format on

TEST(Diagnostics, EachExampleGivesItsOwnAndNoOther) {
  for (const Example &example : examples()) {
    Build build(example.script);
    EXPECT_THAT(build.reported(), testing::ElementsAre(example.name)) << build.messages();
    EXPECT_THAT(build.messages(), testing::HasSubstr(example.words));
  }
}

TEST(Diagnostics, EveryRowOfTheTableFires) {
  std::set<std::string_view> silent{
#define MPC_DIAGNOSTIC(severity, name, ...) #name,
#include "frontend/base/diagnostics.def"
  };
  auto strike = [&](const Diagnostics &diagnostics) {
    for (const Diagnostic &diagnostic : diagnostics.all()) {
      silent.erase(diagnostic.name);
      for (const Diagnostic &note : diagnostic.notes)
        silent.erase(note.name);
    }
  };
  for (const Example &example : examples())
    strike(Build(example.script).diagnostics);

  // These two are about the paths themselves.
  Sources sources;
  Diagnostics diagnostics(sources);
  tree::Program program;
  modula::load({"no/such/file", MPC_ROOT "/stdlib/ASCII.def", MPC_ROOT "/stdlib/ASCII.def"}, {},
               sources, diagnostics, program);
  strike(diagnostics);
  EXPECT_THAT(silent, testing::IsEmpty());
}

TEST(Warnings, AreNotGivenForSoundPrograms) {
  Build build(R"(
    MODULE Main;
    FROM Storage IMPORT ALLOCATE;
    FROM Lib IMPORT Colour;
    VAR i, j, sum: INTEGER; a: ARRAY [1..2] OF INTEGER; g: GATE; p: POINTER TO CHAR;
    PROCEDURE Unrelated; BEGIN i := ORD(red) END Unrelated;
    BEGIN
      NEW(p); INIT(g); Unrelated;
      PAR [i : 1 TO 2] FOR j := 1 TO 2 DO a[i] := j; LOCK g DO INC(sum) END END END;
      PAR sum := 1; sum := 2 | a[1] := 0 END
    END Main.
==> Lib.def
    DEFINITION MODULE Lib; TYPE Colour = (red, green); VAR offered: CHAR; END Lib.
==> Lib.mod
    IMPLEMENTATION MODULE Lib; END Lib.)");
  EXPECT_EQ(build.messages(), "");
}

} // namespace
} // namespace mpc::test
