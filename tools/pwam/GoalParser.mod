IMPLEMENTATION MODULE GoalParser;

FROM Atoms IMPORT Atom;
FROM Primitives IMPORT Primitive;
FROM Scanner IMPORT Kind, Token;
FROM Syntax IMPORT Form, Goal, GoalKind, items, lastItem, NewGoal, Term;
FROM TermParser IMPORT ParseCall, ParseTerm;
FROM Tokens IMPORT Accept, Following, IsWord, Next, token;
IMPORT Primitives, Syntax, TermParser, Tokens, Vectors;

CONST Deepest = 5000; (* Goals in goals. The passes over goals recurse, unlike those over terms. *)

TYPE
  Kinds = SET OF Kind;
  Parser = PROCEDURE (): Goal;

VAR depth: CARDINAL;

PROCEDURE IsRelation(candidate: Token): BOOLEAN;
BEGIN
  RETURN (candidate.kind = relation) OR IsWord(candidate, "is")
END IsRelation;

PROCEDURE ParseStartCall(): Goal;
  VAR goal: Goal;
BEGIN
  goal := NewGoal(startCall, token.place, lastItem + 1);
  goal^.module := token.value;
  Vectors.Push(modulesNamed, goal^.module);
  Next; Next;
  ParseCall("the name of a procedure");
  goal^.term := lastItem;
  IF Accept(at) THEN ParseTerm; goal^.processor := lastItem END;
  goal^.to := lastItem;
  RETURN goal
END ParseStartCall;

(* term relop term | call *)
PROCEDURE ParseSimpleGoal(): Goal;
  VAR first: Token; from: Term; atom: Atom; goal: Goal;
BEGIN
  first := token; from := lastItem + 1;
  ParseTerm;
  IF IsRelation(token) THEN
    atom := token.value; Next;
    ParseTerm;
    Syntax.AddItem(operation, atom, 2)
  ELSIF (first.kind # name) OR (items^[lastItem].form # named) THEN
    Tokens.Expected("a relation such as '=' or 'is'")
  ELSIF token.kind = at THEN
    Tokens.Refuse("only a start call, module#goal, can be placed with '@'")
  END;
  goal := NewGoal(call, first.place, from);
  WITH items^[lastItem] DO
    IF (form >= named) AND Primitives.Find(value, arity, goal^.builtin)
       AND (goal^.builtin # not) THEN
      goal^.kind := primitive
    END
  END;
  RETURN goal
END ParseSimpleGoal;

PROCEDURE ParseGoal(): Goal;
  CONST Beginnings = Kinds{name, varName, number, minus, open, openList};
  VAR goal: Goal;
BEGIN
  INC(depth);
  IF depth > Deepest THEN Tokens.Refuse("goals are nested more than 5000 deep") END;
  IF NOT (token.kind IN Beginnings) THEN Tokens.Expected("a goal") END;
  IF (token.kind = open) AND NOT IsRelation(Tokens.AfterBracket())
     AND NOT TermParser.IsOperator(Tokens.AfterBracket()) THEN
    Next;
    goal := ParseConjunction();
    Tokens.Expect(close, "',', '&' or ')'")
  ELSIF IsWord(token, "not") AND (Following().kind IN Beginnings) THEN
    goal := NewGoal(negated, token.place, lastItem + 1);
    Next;
    goal^.parts := ParseGoal();
    goal^.to := lastItem
  ELSIF (token.kind = name) AND (Following().kind = hash) THEN
    goal := ParseStartCall()
  ELSE
    goal := ParseSimpleGoal()
  END;
  DEC(depth);
  RETURN goal
END ParseGoal;

(* One part, or a goal of the kind with all the parts that the separator joins. *)
PROCEDURE ParseSeries(parse: Parser; separator: Kind; kind: GoalKind): Goal;
  VAR series, last: Goal;
BEGIN
  last := parse();
  IF token.kind # separator THEN RETURN last END;
  series := NewGoal(kind, last^.place, last^.from);
  series^.parts := last;
  WHILE Accept(separator) DO last^.next := parse(); last := last^.next END;
  series^.to := lastItem;
  RETURN series
END ParseSeries;

PROCEDURE ParseParallel(): Goal;
BEGIN
  RETURN ParseSeries(ParseGoal, comma, parallel)
END ParseParallel;

PROCEDURE ParseConjunction(): Goal;
BEGIN
  RETURN ParseSeries(ParseParallel, ampersand, sequential)
END ParseConjunction;

END GoalParser.
