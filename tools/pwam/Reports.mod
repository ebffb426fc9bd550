IMPLEMENTATION MODULE Reports;

FROM Builtins IMPORT FirstArgument, PrimitiveArgument, SecondArgument;
FROM Cells IMPORT ArityOf, Block, BlockOf, Cell, Deref, First, Immediate, NameOf, None, PairOf,
  Pointer, Tag, TagOf, ValueOf;
FROM Code IMPORT Address, Opcode;
FROM Goals IMPORT Goal, GoalOf, Kind, NodeOf;
FROM Primitives IMPORT Primitive;
FROM Texts IMPORT Add, Text;
IMPORT Code, Goals, Heap, Primitives, Queues, Texts, Vectors, Writer;

PROCEDURE AddPlainCall(VAR text: Text; goal: Goal);
  VAR procedure: Cell; call: Block; k: CARDINAL;
BEGIN
  procedure := Code.Owner(Goals.CodeOf(goal));
  IF ArityOf(procedure) = 0 THEN
    Writer.Abridge(text, Immediate(atom, NameOf(procedure)))
  ELSE
    call := Heap.NewStructure(NameOf(procedure), ArityOf(procedure));
    FOR k := 1 TO ArityOf(procedure) DO call^[k] := goal^.argument[k] END;
    Writer.Abridge(text, Pointer(structure, call))
  END
END AddPlainCall;

(* A start call that has not got past its @ is shown with it. *)
PROCEDURE AddCall(VAR text: Text; goal: Goal);
BEGIN
  WITH Code.instructions^[Goals.CodeOf(goal)] DO
    IF op = locate THEN
      Writer.Abridge(text, Code.constants.at^[a - Code.firstConstant]);
      Add(text, "#"); AddPlainCall(text, goal); Add(text, " @ ");
      Writer.Abridge(text, goal^.argument[n])
    ELSE
      AddPlainCall(text, goal)
    END
  END
END AddCall;

PROCEDURE AddRelation(VAR text: Text; relation: Primitive; a, b: Cell);
BEGIN
  Writer.Abridge(text, a);
  Add(text, " "); Primitives.Spell(text, relation); Add(text, " ");
  Writer.Abridge(text, b)
END AddRelation;

(* The argument of a "not", which is a goal in the form of a term. *)
PROCEDURE AddNegated(VAR text: Text; goal: Cell);
  VAR relation: Primitive;
BEGIN
  IF (TagOf(goal) = structure) AND (ArityOf(First(goal)) = 2)
     AND Primitives.Find(NameOf(First(goal)), 2, relation) THEN
    AddRelation(text, relation, BlockOf(goal)^[1], BlockOf(goal)^[2])
  ELSE
    Writer.Abridge(text, goal)
  END
END AddNegated;

PROCEDURE AddBuiltin(VAR text: Text; primitive: Primitive; a, b: Cell);
BEGIN
  IF primitive IN Primitives.Relations THEN AddRelation(text, primitive, a, b); RETURN END;
  Primitives.Spell(text, primitive);
  IF Primitives.Arity(primitive) = 1 THEN
    Add(text, "(");
    IF primitive = not THEN AddNegated(text, Deref(a)) ELSE Writer.Abridge(text, a) END;
    Add(text, ")")
  END
END AddBuiltin;

PROCEDURE CallFailed(at: Address; goal: Cell);
BEGIN
  hasFailed := TRUE; site := at;
  AddCall(culprit, GoalOf(goal))
END CallFailed;

PROCEDURE BuiltinFailed(at: Address; primitive: Primitive; a, b: Cell);
BEGIN
  hasFailed := TRUE; site := at;
  AddBuiltin(culprit, primitive, a, b)
END BuiltinFailed;

PROCEDURE AddLine(VAR text: Text; goal: Goal);
BEGIN
  Add(text, "  ");
  IF Goals.CodeOf(goal) = Code.ResumeAddress THEN
    WITH goal^ DO
      AddBuiltin(text, VAL(Primitive, ValueOf(argument[PrimitiveArgument])),
                 argument[FirstArgument], argument[SecondArgument])
    END
  ELSE
    AddCall(text, goal)
  END;
  Texts.AddChar(text, Texts.LineEnd)
END AddLine;

(* Lists the calls whose guards the node belongs to. A node is marked dead once it has been seen. *)
PROCEDURE ListCallers(VAR text: Text; node: Cell);
BEGIN
  WHILE (node # None) AND NOT NodeOf(node)^.dead DO
    WITH NodeOf(node)^ DO
      dead := TRUE;
      IF kind = search THEN AddLine(text, GoalOf(sequel)) END;
      node := parent
    END
  END
END ListCallers;

PROCEDURE ListSuspended(VAR text: Text);
  VAR goals: Vectors.Vector; rest: Cell; goal: Goal;
BEGIN
  Queues.Prune;
  Vectors.Init(goals);
  rest := Queues.suspended;
  WHILE rest # None DO Vectors.Push(goals, PairOf(rest)^.head); rest := PairOf(rest)^.tail END;
  WHILE goals.count > 0 DO
    goal := GoalOf(Vectors.Pop(goals));
    ListCallers(text, goal^.node);
    (* A guard without a sequel is still at its first tests: its goal is just the call again. *)
    WITH NodeOf(goal^.node)^ DO
      IF (kind # candidate) OR (sequel # None) THEN AddLine(text, goal) END
    END
  END;
  Vectors.Free(goals)
END ListSuspended;

END Reports.
