IMPLEMENTATION MODULE Interpreter;
(* Each instruction does its common case in place, and leaves the rest to another module. *)

FROM SYSTEM IMPORT ADR;
FROM Builtins IMPORT FirstArgument, PrimitiveArgument, SecondArgument, SiteArgument;
FROM Cells IMPORT Block, BlockOf, Cell, Deref, First, Integer, IsAtomic, IsPlainVariable, None,
  PairOf, Pointer, Tag, TagOf, ValueOf;
FROM Code IMPORT Address, Instruction, Instructions, Opcode, Register, Role;
FROM Goals IMPORT Kind, NodeOf;
FROM Primitives IMPORT Primitive;
FROM Running IMPORT Builtin, NewGoal, node, Output, registers, Registers;
FROM Selection IMPORT AwaitParts, MayCommit, Suspends;
FROM Terms IMPORT Verdict;
IMPORT Arithmetic, Builtins, Code, Heap, Links, Net, Queues, Reports, Running, Selection, Terms,
  Tree, Turns;

CONST
  Slice = 8192;   (* Calls. So many make the messages between two slices cheap. *)
  StartCost = 64; (* A start call counts as so many, so that children begin soon. *)

  Stop = Code.ResumeAddress; (* As the next address: the goal has failed. *)

PROCEDURE Reject(VAR i: Instruction): Address;
BEGIN
  Selection.Reject;
  RETURN i.label
END Reject;

(* Where to go on after a test that has held. Most are followed by a commit that has nothing to
   decide, and doing that here saves a turn of the loop. *)
PROCEDURE Accept(code: Instructions; next: Address): Address;
BEGIN
  IF (code^[next].op # commit) OR (Queues.awaited.count > 0) THEN RETURN next END;
  INC(reductions);
  RETURN next + 1
END Accept;

PROCEDURE AreIntegers(a, b: Cell): BOOLEAN;
BEGIN
  RETURN (TagOf(a) = integer) AND (TagOf(b) = integer)
END AreIntegers;

(* The general case of an arithmetic instruction; gives the next address. *)
PROCEDURE Calculate(site: Address): Address;
  VAR left, right, expression: Cell; result: LONGINT;
BEGIN
  WITH Code.instructions^[site] DO
    left := Deref(registers^[a]); right := Deref(registers^[b]);
    IF AreIntegers(left, right)
       AND Arithmetic.Apply(function, ValueOf(left), ValueOf(right), result) THEN
      registers^[c] := Integer(result);
      RETURN site + 1
    END;
    expression := Arithmetic.Expression(function, left, right);
    CASE role OF
      part:
        registers^[c] := expression
    | inGuard:
        CASE Arithmetic.Evaluate(expression, registers^[c]) OF
          holds:
        | waits: registers^[c] := Heap.NewVariable()
        | fails: RETURN Reject(Code.instructions^[site])
        END
    | inBody:
        registers^[c] := Heap.NewVariable();
        IF NOT Builtin(is, registers^[c], expression, site) THEN RETURN Stop END
    END
  END;
  RETURN site + 1
END Calculate;

(* Whether the processor in Xn is known. If not, the call has been suspended or has failed.
   A call with @ has its own address in the register after Xn. *)
PROCEDURE Locate(site: Address; n: Register): BOOLEAN;
  VAR processor: Cell;
BEGIN
  IF registers^[n] = Code.Anywhere THEN RETURN TRUE END;
  IF Arithmetic.Evaluate(registers^[n], processor) = holds THEN
    registers^[n] := processor;
    RETURN TRUE
  END;
  IF NOT Suspends(site, n + 1) THEN
    Reports.CallFailed(ValueOf(registers^[n + 1]), Running.Save(site, n))
  END;
  RETURN FALSE
END Locate;

PROCEDURE Start(goal, processor: Cell);
  VAR at: INTEGER;
BEGIN
  IF processor = Code.Anywhere THEN
    at := Net.UseAll
  ELSE
    at := ValueOf(processor) MOD Net.processors()
  END;
  Tree.Add(node);
  Links.OpenToChild(goal, node, at)
END Start;

PROCEDURE RunSlice(goal: Cell): Outcome;
  VAR
    code: Instructions;
    i: POINTER TO Instruction;
    p: Address;    (* The address of the next instruction. *)
    x: Registers;
    time: INTEGER; (* What is left of the slice. *)
    s, t: Cell;
    block: Block;
    k: CARDINAL;
BEGIN
  code := Code.instructions; x := registers; time := Slice;
  LOOP
    p := Running.Load(goal);
    LOOP (* Until this goal, and those that it executes, have succeeded, failed or must wait. *)
      i := ADR(code^[p]);
      INC(p);
      WITH i^ DO
        CASE op OF
          switch:
            p := Selection.Switch(p - 1, Deref(x^[a]))
        | switchList:
            s := Deref(x^[a]);
            IF TagOf(s) = list THEN
              x^[b] := PairOf(s)^.head; x^[c] := PairOf(s)^.tail; p := Accept(code, label)
            END
        | matchConst:
            s := Deref(x^[a]);
            IF s = x^[b] THEN p := Accept(code, p)
            ELSIF TagOf(s) = reference THEN Queues.Await(s)
            ELSE p := Reject(i^)
            END
        | matchList:
            s := Deref(x^[a]);
            IF TagOf(s) = list THEN
              x^[b] := PairOf(s)^.head; x^[c] := PairOf(s)^.tail; p := Accept(code, p)
            ELSIF TagOf(s) = reference THEN AwaitParts(s, b, 2)
            ELSE p := Reject(i^)
            END
        | matchStruct:
            s := Deref(x^[a]);
            IF (TagOf(s) = structure) AND (First(s) = x^[b]) THEN
              k := n;
              REPEAT DEC(k); x^[c + k] := BlockOf(s)^[k + 1] UNTIL k = 0;
              p := Accept(code, p)
            ELSIF TagOf(s) = reference THEN AwaitParts(s, c, n)
            ELSE p := Reject(i^)
            END
        | matchValue:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF s = t THEN
            ELSIF IsAtomic(s) AND IsAtomic(t) THEN p := Reject(i^)
            ELSIF Terms.Identical(s, t) = fails THEN p := Reject(i^)
            END
        | matchAll:
            IF Selection.MatchAll(i^) = fails THEN p := Reject(i^) END
        | ifLess:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) THEN
              IF s < t THEN p := Accept(code, p) ELSE p := Reject(i^) END
            ELSIF Arithmetic.Compare(less, s, t) = fails THEN p := Reject(i^)
            END
        | ifAtMost:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) THEN
              IF s <= t THEN p := Accept(code, p) ELSE p := Reject(i^) END
            ELSIF Arithmetic.Compare(atMost, s, t) = fails THEN p := Reject(i^)
            END
        | ifEqual:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) THEN
              IF s = t THEN p := Accept(code, p) ELSE p := Reject(i^) END
            ELSIF Arithmetic.Compare(equal, s, t) = fails THEN p := Reject(i^)
            END
        | ifUnequal:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) THEN
              IF s # t THEN p := Accept(code, p) ELSE p := Reject(i^) END
            ELSIF Arithmetic.Compare(unequal, s, t) = fails THEN p := Reject(i^)
            END
        | test:
            IF Builtins.Test(primitive, x^[a], x^[b]) = fails THEN p := Reject(i^) END
        | matched:
            IF NOT MayCommit() THEN p := label END
        | commit:
            IF MayCommit() THEN INC(reductions) ELSE p := label END
        | otherwise:
            IF Suspends(label, n) THEN EXIT END
        | suspend:
            IF NOT Suspends(label, n) THEN Running.Fail(p - 1) END;
            EXIT

        | plus:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) AND Arithmetic.Fits(ValueOf(s) + ValueOf(t)) THEN x^[c] := s + t
            ELSE p := Calculate(p - 1); IF p = Stop THEN EXIT END
            END
        | minus:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) AND Arithmetic.Fits(ValueOf(s) - ValueOf(t)) THEN x^[c] := s - t
            ELSE p := Calculate(p - 1); IF p = Stop THEN EXIT END
            END
        | arith:
            p := Calculate(p - 1);
            IF p = Stop THEN EXIT END

        | putVar:
            k := n;
            REPEAT DEC(k); x^[c + k] := Heap.NewVariable() UNTIL k = 0
        | putList:
            x^[a] := Heap.NewList(x^[b], x^[c])
        | putStruct:
            block := Heap.New(1 + n);
            block^[0] := x^[b];
            Running.CopyOperands(i^, ADR(block^[1]));
            x^[a] := Pointer(structure, block)
        | move:
            x^[a] := x^[b]; x^[c] := x^[d]

        | output:
            s := x^[a]; t := Deref(x^[b]);
            IF IsPlainVariable(s) THEN BlockOf(s)^[0] := t
            ELSIF NOT Output(s, t, p - 1) THEN EXIT
            END
        | outputVar:
            s := Deref(x^[a]);
            IF TagOf(s) = reference THEN x^[a] := s
            ELSE x^[a] := Heap.NewVariable(); IF NOT Output(s, x^[a], p - 1) THEN EXIT END
            END
        | outputList:
            block := Heap.New(2);
            t := Pointer(reference, ADR(block^[1]));
            block^[0] := x^[b]; block^[1] := t;
            x^[c] := t;
            s := x^[a]; t := Pointer(list, block);
            IF IsPlainVariable(s) THEN BlockOf(s)^[0] := t
            ELSIF NOT Output(s, t, p - 1) THEN EXIT
            END
        | bind:
            s := x^[a]; t := Deref(x^[b]);
            IF IsPlainVariable(s) AND ((primitive # is) OR (TagOf(t) = integer)) THEN
              BlockOf(s)^[0] := t
            ELSIF NOT Builtin(primitive, s, t, p - 1) THEN EXIT
            END
        | builtin:
            IF NOT Builtin(primitive, x^[a], x^[b], p - 1) THEN EXIT END
        | resume:
            IF Builtin(VAL(Primitive, ValueOf(x^[PrimitiveArgument])), x^[FirstArgument],
                       x^[SecondArgument], ValueOf(x^[SiteArgument])) THEN
              Tree.Succeed(node)
            END;
            EXIT

        | spawn:
            Tree.Add(node);
            Turns.Push(NewGoal(i^, node))
        | execute:
            x^[a] := x^[b]; x^[c] := x^[d];
            p := label;
            DEC(time);
            IF time < 0 THEN Turns.Push(Running.Save(p, n)); EXIT END
        | proceed:
            Tree.Succeed(node);
            EXIT
        | seq:
            node := Tree.New(sequence, node, NewGoal(i^, node))
        | choice:
            node := Tree.New(search, node, NewGoal(i^, node))
        | negation:
            node := Tree.New(refutation, node, NewGoal(i^, node))
        | guard:
            Tree.Add(node);
            Turns.Push(NewGoal(i^, Tree.New(candidate, node, None)))
        | then:
            NodeOf(node)^.sequel := NewGoal(i^, NodeOf(NodeOf(node)^.parent)^.parent)
        | start:
            Start(NewGoal(i^, None), x^[a]);
            DEC(time, StartCost)
        | locate:
            IF NodeOf(node)^.inGuard THEN p := label ELSIF NOT Locate(p - 1, n) THEN EXIT END
        END
      END
    END;

    IF Reports.hasFailed THEN RETURN failure END;
    DEC(time);
    IF time < 0 THEN RETURN preemption END;
    goal := Turns.Pop();
    IF goal = None THEN goal := Turns.Admit() END;
    IF goal = None THEN EXIT END
  END;
  IF Tree.hasSucceeded THEN RETURN success ELSE RETURN suspension END
END RunSlice;

END Interpreter.
