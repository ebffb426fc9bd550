IMPLEMENTATION MODULE Indexing;

FROM Code IMPORT Address, Opcode;
FROM Syntax IMPORT Argument, Clause, Form, items, Procedure, Term;
IMPORT Assembler, Code, Maps, Syntax, TermCode, Vectors;

CONST ManyClauses = 5; (* Trying so many takes about as long as a look in the table. *)

PROCEDURE Pattern(index: Index; clause: Clause): Term;
BEGIN
  RETURN Argument(clause^.head, index.key)
END Pattern;

(* Chooses the input that is no variable in the most clauses from the first on, and counts those. *)
PROCEDURE ChooseKey(VAR index: Index; procedure: Procedure): CARDINAL;
  VAR clause: Clause; counts, patterns: Vectors.Vector; n, run, best: CARDINAL;
BEGIN
  Vectors.Init(counts); Vectors.Init(patterns);
  Vectors.Extend(counts, procedure^.arity);
  index.key := 0; best := 0; run := 0;
  clause := index.first;
  WHILE (clause # index.end) AND (best = run) DO
    Syntax.ListArguments(clause^.head, patterns);
    FOR n := procedure^.arity TO 1 BY -1 DO
      IF (counts.at^[n - 1] = VAL(LONGINT, run)) AND NOT Syntax.IsOutput(procedure, n)
         AND (items^[patterns.at^[n - 1]].form # variable) THEN
        INC(counts.at^[n - 1]);
        index.key := n; best := run + 1
      END
    END;
    INC(run);
    clause := clause^.next
  END;
  Vectors.Free(counts); Vectors.Free(patterns);
  RETURN best
END ChooseKey;

(* The first clause that a list may match. *)
PROCEDURE FirstForList(index: Index): Clause;
  VAR clause: Clause;
BEGIN
  clause := index.first;
  WHILE (clause # index.end) AND (items^[Pattern(index, clause)].form # pair) DO
    clause := clause^.next
  END;
  RETURN clause
END FirstForList;

PROCEDURE Begin(VAR index: Index; procedure: Procedure; end: Clause);
  VAR count, k: CARDINAL;
BEGIN
  index.first := procedure^.clauses; index.end := end; index.switch := Code.size;
  count := ChooseKey(index, procedure);
  index.end := index.first;
  FOR k := 1 TO count DO index.end := index.end^.next END;
  IF count >= ManyClauses THEN
    Assembler.Emit(switch, index.key, 0, 0)
  ELSIF (FirstForList(index) # index.end) AND (FirstForList(index) # index.first) THEN
    Assembler.Emit(switchList, index.key, 0, 0)
  ELSE
    index.key := 0
  END
END Begin;

PROCEDURE Finish(index: Index; failure: Address);
  VAR clause: Clause; target: Address; key: LONGINT;
BEGIN
  IF index.key = 0 THEN RETURN END;
  WITH Code.instructions^[index.switch] DO
    IF op = switchList THEN (* It does the work of the clause's first instruction. *)
      target := FirstForList(index)^.address;
      b := Code.instructions^[target].b; c := Code.instructions^[target].c;
      INC(target)
    ELSE
      clause := index.first;
      WHILE clause # index.end DO
        key := TermCode.KeyOf(Pattern(index, clause));
        IF Maps.Get(Code.cases, index.switch, key) = Maps.Absent THEN
          Maps.Put(Code.cases, index.switch, key, clause^.address)
        END;
        clause := clause^.next
      END;
      IF clause = NIL THEN target := failure ELSE target := clause^.address END
    END;
    label := Assembler.NewLabel();
    Assembler.Define(label, target)
  END
END Finish;

END Indexing.
