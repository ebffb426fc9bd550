IMPLEMENTATION MODULE Parser;

FROM Atoms IMPORT Atom;
FROM GoalParser IMPORT ParseConjunction;
FROM Primitives IMPORT Primitive;
FROM Scanner IMPORT Kind;
FROM Sources IMPORT Error, Fill, FillProcedure, Place, Source;
FROM Syntax IMPORT Clause, Form, Goal, GoalKind, items, lastItem, Module, Procedure;
FROM Tokens IMPORT Accept, Expect, Next, token;
FROM Vectors IMPORT Vector;
IMPORT Atoms, Memory, Primitives, Syntax, TermParser, Texts, Tokens, Vectors;

VAR
  module: Module;
  previous: Procedure; (* That of the last clause; NIL after a syntax error. *)

PROCEDURE AcceptKeyword(word: ARRAY OF CHAR): BOOLEAN;
BEGIN
  IF NOT Tokens.IsWord(token, word) OR (Tokens.Following().kind # name) THEN RETURN FALSE END;
  Next;
  RETURN TRUE
END AcceptKeyword;

PROCEDURE ParseName(): Atom;
  VAR atom: Atom;
BEGIN
  IF token.kind = name THEN atom := token.value ELSE atom := 0 END;
  Expect(name, "the name of a procedure");
  RETURN atom
END ParseName;

(* name "/" int *)
PROCEDURE ParseExport;
  VAR place: Place; atom: Atom;
BEGIN
  place := token.place;
  atom := ParseName();
  Expect(slash, "'/' and an arity");
  IF (token.kind # number) OR (token.value > Memory.MaxItems) THEN
    Tokens.Expected("an arity");
    RETURN
  END;
  WITH Syntax.Declare(module, atom, token.value)^ DO
    isExported := TRUE; exportPlace := place
  END;
  Next
END ParseExport;

(* name ["(" arg {"," arg} ")"] *)
PROCEDURE ParseMode;
  VAR place: Place; atom: Atom; modes: Vector;
BEGIN
  place := token.place;
  atom := ParseName();
  Vectors.Init(modes);
  IF Accept(open) THEN
    REPEAT
      IF (token.kind = name) OR (token.kind = varName) THEN Next END;
      Vectors.Push(modes, ORD(token.kind = output));
      IF NOT Accept(output) THEN Expect(input, "'?' for an input or '^' for an output") END
    UNTIL NOT Accept(comma);
    Expect(close, "',' or ')'")
  END;
  IF Tokens.isLost THEN RETURN END;
  WITH Syntax.Declare(module, atom, modes.count)^ DO
    IF hasMode THEN
      Error(place, "$ has a mode declaration already"); FillProcedure(atom, arity)
    ELSE
      hasMode := TRUE; modePlace := place; outputs := modes
    END
  END
END ParseMode;

PROCEDURE NewClause(): Clause;
  VAR clause: Clause;
BEGIN
  TermParser.BeginClause;
  NEW(clause);
  clause^.place := token.place;
  clause^.guard := NIL; clause^.body := NIL; clause^.endsGroup := FALSE; clause^.next := NIL;
  RETURN clause
END NewClause;

PROCEDURE AddClause(clause: Clause): Procedure;
  VAR procedure: Procedure;
BEGIN
  procedure := Syntax.Declare(module, items^[clause^.head].value, items^[clause^.head].arity);
  WITH procedure^ DO
    IF clauses = NIL THEN clauses := clause ELSE lastClause^.next := clause END;
    lastClause := clause
  END;
  RETURN procedure
END AddClause;

PROCEDURE NeedsClause(): BOOLEAN;
BEGIN
  RETURN (previous # NIL) AND previous^.lastClause^.endsGroup
END NeedsClause;

PROCEDURE MissClause(place: Place);
BEGIN
  Error(place, "expected another clause of $, since the last one ends in ';'");
  FillProcedure(previous^.name, previous^.arity);
  previous^.lastClause^.endsGroup := FALSE
END MissClause;

(* call [("<-" | ":-") [conj (":" | "|")] conj] ("." | ";") *)
PROCEDURE ParseClause;
  VAR clause: Clause; procedure: Procedure; builtin: Primitive;
BEGIN
  clause := NewClause();
  TermParser.ParseCall("a clause or a declaration");
  clause^.head := lastItem;
  IF Accept(arrow) THEN
    clause^.body := ParseConjunction();
    IF Accept(colon) OR Accept(bar) THEN
      clause^.guard := clause^.body;
      clause^.body := ParseConjunction()
    END
  END;
  clause^.endsGroup := Accept(semicolon);
  IF clause^.endsGroup THEN
  ELSIF clause^.body = NIL THEN Expect(period, "'<-', '.' or ';'")
  ELSE Expect(period, "',', '&', '.' or ';'")
  END;
  IF Tokens.isLost THEN RETURN END;

  procedure := AddClause(clause);
  WITH procedure^ DO
    IF Primitives.Find(name, arity, builtin) THEN
      Error(clause^.place, "$ is built in, and can have no clauses"); FillProcedure(name, arity)
    ELSIF procedure = previous THEN
    ELSIF NeedsClause() THEN
      MissClause(clause^.place)
    ELSIF (clauses # clause) AND (previous # NIL) THEN
      Error(clause^.place, "this clause stands apart from the others of $");
      FillProcedure(name, arity)
    END
  END;
  previous := procedure
END ParseClause;

PROCEDURE ParseSentences;
BEGIN
  previous := NIL;
  LOOP
    IF Tokens.isLost THEN Tokens.Recover; previous := NIL END;
    IF token.kind = end THEN EXIT END;
    IF AcceptKeyword("mode") THEN
      REPEAT ParseMode UNTIL NOT Accept(comma);
      IF token.kind = period THEN Next END
    ELSIF AcceptKeyword("export") THEN
      REPEAT ParseExport UNTIL NOT Accept(comma);
      Expect(period, "',' or '.'")
    ELSIF Tokens.IsWord(token, "module") AND (Tokens.Following().kind = name) THEN
      Tokens.Refuse("a module declaration must be the first sentence of its file")
    ELSE
      ParseClause
    END
  END;
  IF NeedsClause() THEN MissClause(token.place) END
END ParseSentences;

PROCEDURE ParseMain(source: Source);
BEGIN
  Tokens.Open(source);
  IF AcceptKeyword("module") THEN
    module := Syntax.NewModule(token.value);
    Next; Expect(period, "'.'")
  ELSE
    module := Syntax.NewModule(Atoms.Named("main"))
  END;
  ParseSentences
END ParseMain;

PROCEDURE ParseModule(source: Source; name: Atom);
  VAR isNamed: BOOLEAN;
BEGIN
  Tokens.Open(source);
  module := Syntax.NewModule(name);
  isNamed := AcceptKeyword("module");
  IF NOT isNamed OR (token.value # VAL(LONGINT, name)) THEN
    Error(token.place, "this file must begin with 'module $.'"); Fill(name)
  END;
  IF isNamed THEN Next; Expect(period, "'.'") END;
  ParseSentences
END ParseModule;

(* The goal display(T), for a term of one item. *)
PROCEDURE Display(form: Form; value: LONGINT; place: Place): Goal;
  VAR goal: Goal;
BEGIN
  Syntax.AddItem(form, value, 0);
  Syntax.AddItem(named, Atoms.Named("display"), 1);
  goal := Syntax.NewGoal(primitive, place, lastItem - 1);
  goal^.builtin := display;
  RETURN goal
END Display;

(* query & display('X = ') & display(X) & display('\n') & ... *)
PROCEDURE WithAnswers(query: Goal; firstVariable: Syntax.Variable): Goal;
  VAR whole, last: Goal; v: CARDINAL; label: Texts.Text;

  PROCEDURE Then(form: Form; value: LONGINT);
  BEGIN
    last^.next := Display(form, value, query^.place);
    last := last^.next
  END Then;

BEGIN
  whole := Syntax.NewGoal(sequential, query^.place, query^.from);
  whole^.parts := query;
  last := query;
  Texts.Init(label);
  FOR v := firstVariable + 1 TO Syntax.variableNames.count DO
    label.length := 0;
    Atoms.Spell(label, Syntax.variableNames.at^[v - 1]);
    IF label.at^[0] # "_" THEN
      Texts.Add(label, " = ");
      Then(named, Atoms.Enter(label)); Then(variable, v - 1);
      Then(named, Atoms.Named(Texts.LineEnd))
    END
  END;
  Texts.Free(label);
  whole^.to := lastItem;
  RETURN whole
END WithAnswers;

PROCEDURE ParseQuery(source: Source): Procedure;
  VAR clause: Clause; firstVariable: Syntax.Variable;
BEGIN
  Tokens.Open(source);
  module := Syntax.modules;
  clause := NewClause();
  firstVariable := Syntax.variableNames.count;
  Syntax.AddItem(named, Atoms.Named("<goal>"), 0);
  clause^.head := lastItem;
  clause^.body := WithAnswers(ParseConjunction(), firstVariable);
  IF token.kind = period THEN Next END;
  Expect(end, "',', '&' or the end of the goal");
  RETURN AddClause(clause)
END ParseQuery;

END Parser.
