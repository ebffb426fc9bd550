// What the tree looks like where running a program would not show it.

#include "test/frontend/build.h"
#include "test/frontend/verify.h"

#include <gmock/gmock.h>
#include <llvm/Support/FileSystem.h>

namespace mpc::test {
namespace {

using modula::Dialect;
using testing::ElementsAre;
using namespace tree;

const Statements &mainBody(const Build &build) {
  EXPECT_FALSE(build.diagnostics.hasErrors()) << build.messages();
  EXPECT_EQ(build.brokenPromise, "");
  return build.roots.at(0)->body->body;
}

TEST(Tree, KeepsItsPromisesForEveryTestProgramAndLibraryModule) {
  unsigned checked = 0;
  for (const char *folder : {MPC_ROOT "/test/programs", MPC_ROOT "/stdlib"}) {
    std::error_code error;
    for (llvm::sys::fs::recursive_directory_iterator file(folder, error), end; file != end;
         file.increment(error)) {
      if (!file->path().ends_with(".mod") && !file->path().ends_with(".mi"))
        continue;
      modula::Options options;
      options.libraryFolder = MPC_ROOT "/stdlib";
      options.dialect = file->path().ends_with(".mi") ? Dialect::Mocka : Dialect::Adw;
      Sources sources;
      Diagnostics diagnostics(sources);
      Program program;
      modula::load({file->path()}, options, sources, diagnostics, program);
      if (diagnostics.hasErrors())
        continue;
      EXPECT_EQ(verify(program), "") << file->path();
      ++checked;
    }
  }
  EXPECT_GT(checked, 200U);
}

TEST(Layout, VariantsAreAUnionOfStructs) {
  Build build(R"(
    MODULE Main;
    VAR r: RECORD
      a: CHAR;
      CASE tag: BOOLEAN OF TRUE: b: CHAR; c: REAL | FALSE: d: SHORTINT END;
      e: CHAR
    END;
    END Main.)");
  const auto &record = build.roots[0]->variables[0]->type->cast<RecordType>();
  std::vector<std::uint64_t> offsets;
  std::ranges::transform(record.fields, std::back_inserter(offsets), &Field::offset);
  EXPECT_THAT(offsets, ElementsAre(0, 1, 8, 16, 8, 24));
  EXPECT_EQ(record.size, 32U);
}

TEST(Layout, SetsTakeAWordOrAsManyAsTheyNeed) {
  Build build(R"(
    MODULE Main;
    VAR a: SET OF [3..5]; b: SET OF [1..40]; c: SET OF CHAR; d: SET OF [-2..2]; e: SET OF [1000..1064];
    END Main.)");
  std::vector<std::pair<int, int>> layouts;
  for (const Variable *variable : build.roots[0]->variables)
    layouts.emplace_back(variable->type->size, variable->type->cast<SetType>().origin);
  EXPECT_EQ(layouts, (decltype(layouts){{4, 0}, {8, 0}, {32, 0}, {4, -2}, {16, 1000}}));
}

TEST(PrivateFor, HasAMirrorOnlyIfAProcedureNamesTheVariable) {
  Build build(R"(
    MODULE Main;
    VAR seen, unseen: INTEGER;
    PROCEDURE Peek(): INTEGER; BEGIN RETURN seen END Peek;
    BEGIN
      PAR FOR seen := 1 TO 2 DO END; FOR unseen := 1 TO 2 DO END END;
      unseen := Peek()
    END Main.)");
  const Procedure &component = *mainBody(build)[0]->cast<Par>().components[0].body;
  ASSERT_EQ(component.body.size(), 2U);
  EXPECT_EQ(component.body[0]->cast<For>().mirror, build.roots[0]->variables[0]);
  EXPECT_EQ(component.body[1]->cast<For>().mirror, nullptr);
  EXPECT_EQ(component.body[1]->cast<For>().span.variable->owner, &component);
}

TEST(Overflow, WrapsOnlyWhereTheDialectOrAnOptionSaysSo) {
  const std::vector<File> files{{"M.mod", "MODULE M; VAR i: INTEGER; BEGIN i := i * i END M."}};
  auto overflowWith = [&](Dialect dialect, bool checks) {
    modula::Options options;
    options.dialect = dialect;
    options.overflowChecks = checks;
    return mainBody(Build(files, options))[0]->cast<Assign>().value->cast<Binary>().overflow;
  };
  EXPECT_EQ(overflowWith(Dialect::Default, true), Overflow::Trap);
  EXPECT_EQ(overflowWith(Dialect::Default, false), Overflow::Wrap);
  EXPECT_EQ(overflowWith(Dialect::Mocka, true), Overflow::Wrap);
}

TEST(Foreign, MockaPassesBoundsAndRecordsByAddress) {
  const std::string script = R"(
    MODULE Main; IMPORT C; END Main.
==> C.def
    FOREIGN MODULE C; TYPE R = RECORD a: CHAR END; PROCEDURE f(s: ARRAY OF CHAR; r: R); END C.)";
  for (Dialect dialect : {Dialect::Default, Dialect::Mocka}) {
    Build build(script, dialect);
    const auto &parameters = build.module("C")->procedures[0]->type->parameters;
    EXPECT_EQ(parameters[0].passesBounds, dialect == Dialect::Mocka);
    EXPECT_EQ(parameters[1].passing,
              dialect == Dialect::Mocka ? Passing::Reference : Passing::Value);
  }
}

TEST(NewWords, ABareParIsACallExactlyWhereOneIsInScope) {
  Build build(R"(
    MODULE Main;
    VAR r: RECORD PAR: PROC END; i: INTEGER;
    PROCEDURE Old; PROCEDURE ALT; END ALT; BEGIN IF i = 0 THEN ALT END; PAR ; i := 1 END END Old;
    BEGIN
      WITH r DO PAR; PAR END;
      PAR | i := 1 END;
      ALT ELSE Old END
    END Main.)");
  std::vector<StmtKind> kinds;
  for (const Stmt *statement : mainBody(build))
    kinds.push_back(statement->kind);
  EXPECT_THAT(kinds, ElementsAre(StmtKind::Bind, StmtKind::Evaluate, StmtKind::Evaluate,
                                 StmtKind::Par, StmtKind::Alt));
}

} // namespace
} // namespace mpc::test
