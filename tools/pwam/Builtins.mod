IMPLEMENTATION MODULE Builtins;

FROM Cells IMPORT Cell, Deref, Integer, IsAtomic, Tag, TagOf;
FROM Code IMPORT Address, ResumeAddress;
FROM Primitives IMPORT Primitive;
FROM Terms IMPORT Verdict;
IMPORT Arithmetic, Goals, Queues, Terms, Texts, Tree, Turns, Vectors, Writer;

PROCEDURE If(condition: BOOLEAN): Verdict;
BEGIN
  IF condition THEN RETURN holds ELSE RETURN fails END
END If;

PROCEDURE TestType(test: Primitive; term: Cell): Verdict;
BEGIN
  IF TagOf(term) = reference THEN Queues.Await(term); RETURN waits END;
  CASE test OF
    data: RETURN holds
  | isInteger: RETURN If(TagOf(term) = integer)
  | isAtom: RETURN If(TagOf(term) = atom)
  | isAtomic: RETURN If(IsAtomic(term))
  END
END TestType;

PROCEDURE Test(test: Primitive; a, b: Cell): Verdict;
  VAR verdict: Verdict;
BEGIN
  CASE test OF
    identical: RETURN Terms.Identical(a, b)
  | different:
      verdict := Terms.Identical(a, b);
      IF verdict = waits THEN RETURN waits ELSE RETURN If(verdict = fails) END
  | less..unequal: RETURN Arithmetic.Compare(test, a, b)
  | data, isInteger, isAtom, isAtomic: RETURN TestType(test, Deref(a))
  | ground: RETURN Terms.Ground(a)
  | var: RETURN If(TagOf(Deref(a)) = reference)
  | true: RETURN holds
  | fail: RETURN fails
  END
END Test;

PROCEDURE NewGoal(primitive: Primitive; a, b, node: Cell; site: Address): Cell;
  VAR goal: Cell;
BEGIN
  goal := Goals.New(ResumeAddress, SecondArgument, node);
  WITH Goals.GoalOf(goal)^ DO
    argument[PrimitiveArgument] := Integer(ORD(primitive));
    argument[SiteArgument] := Integer(site);
    argument[FirstArgument] := a;
    argument[SecondArgument] := b
  END;
  Tree.Add(node);
  RETURN goal
END NewGoal;

(* Each part that must wait becomes a goal of its own, so the others go on. *)
PROCEDURE Assign(a, b, node: Cell; site: Address): BOOLEAN;
  VAR goal: Cell;
BEGIN
  IF NOT Terms.Assign(a, b) THEN RETURN FALSE END;
  WHILE Terms.postponed.count > 0 DO
    b := Deref(Vectors.Pop(Terms.postponed));
    a := Vectors.Pop(Terms.postponed);
    goal := NewGoal(assign, a, b, node, site);
    IF TagOf(b) = reference THEN Queues.Await(b); Queues.Suspend(goal) ELSE Turns.Push(goal) END
  END;
  RETURN TRUE
END Assign;

PROCEDURE Run(primitive: Primitive; a, b, node: Cell; site: Address): BOOLEAN;
  VAR verdict: Verdict; result: Cell;
BEGIN
  CASE primitive OF
    unify: RETURN Terms.Unify(a, b)
  | assign: RETURN Assign(a, b, node, site)
  | is:
      verdict := Arithmetic.Evaluate(b, result);
      IF verdict = holds THEN RETURN Terms.Assign(a, result) END
  | ground: verdict := Terms.Ground(b)
  | write:
      verdict := Terms.Ground(b);
      IF verdict = holds THEN RETURN Writer.Write(written, a) END
  | display: RETURN Writer.Write(written, a)
  | nl: Texts.AddChar(written, Texts.LineEnd); RETURN TRUE
  | not: RETURN FALSE (* It is reached only when its goal has succeeded. *)
  ELSE verdict := Test(primitive, a, b)
  END;
  IF verdict = waits THEN Queues.Suspend(NewGoal(primitive, a, b, node, site)) END;
  RETURN verdict # fails
END Run;

END Builtins.
