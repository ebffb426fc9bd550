IMPLEMENTATION MODULE Selection;

FROM Cells IMPORT Cell, Tag, TagOf;
FROM Code IMPORT Address, Instruction, Register;
FROM Queues IMPORT awaited;
FROM Terms IMPORT Verdict;
IMPORT Code, Heap, Maps, Queues, Running, Terms, Vectors;

VAR kept: CARDINAL; (* How many awaited variables are from earlier clauses. *)

PROCEDURE Switch(site: Address; term: Cell): Address;
  VAR clause: LONGINT;
BEGIN
  IF TagOf(term) = reference THEN RETURN site + 1 END;
  clause := Maps.Get(Code.cases, site, Code.KeyOf(term));
  IF clause = Maps.Absent THEN RETURN Code.instructions^[site].label END;
  RETURN clause
END Switch;

PROCEDURE AwaitParts(variable: Cell; first: Register; count: CARDINAL);
  VAR k: CARDINAL;
BEGIN
  Queues.Await(variable);
  FOR k := 1 TO count DO Running.registers^[first + k - 1] := Heap.NewVariable() END
END AwaitParts;

PROCEDURE MatchAll(VAR i: Instruction): Verdict;
  VAR k: CARDINAL;
BEGIN
  Vectors.Push(Terms.compared, Running.registers^[i.a]);
  FOR k := 1 TO i.n DO
    Vectors.Push(Terms.compared, Running.registers^[Code.operands.at^[i.operands + k - 1]])
  END;
  RETURN Terms.AllIdentical()
END MatchAll;

PROCEDURE Reject;
BEGIN
  awaited.count := kept
END Reject;

PROCEDURE MayCommit(): BOOLEAN;
BEGIN
  IF awaited.count = 0 THEN RETURN TRUE END;
  IF awaited.count > kept THEN kept := awaited.count; RETURN FALSE END;
  awaited.count := 0; kept := 0;
  RETURN TRUE
END MayCommit;

PROCEDURE Suspends(retry: Address; arity: CARDINAL): BOOLEAN;
BEGIN
  IF awaited.count = 0 THEN RETURN FALSE END;
  Queues.Suspend(Running.Save(retry, arity));
  kept := 0;
  RETURN TRUE
END Suspends;

END Selection.
