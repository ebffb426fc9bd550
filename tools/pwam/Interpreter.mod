IMPLEMENTATION MODULE Interpreter;
(* Each instruction does its common case in place, and leaves the rest to another module. *)

FROM SYSTEM IMPORT ADR;
FROM Builtins IMPORT FirstArgument, PrimitiveArgument, SecondArgument, SiteArgument;
FROM Cells IMPORT ArityOf, Block, BlockOf, Cell, Deref, First, Integer, IsAtomic, IsPlainVariable,
  None, PairOf, Pointer, Tag, TagOf, ValueOf;
FROM Code IMPORT Address, Instruction, Instructions, Opcode, Register, Role;
FROM Goals IMPORT Goal, GoalOf, Kind, NodeOf;
FROM Primitives IMPORT Primitive;
FROM Terms IMPORT Verdict;
IMPORT Arithmetic, Builtins, Code, Goals, Heap, Links, Maps, Memory, Net, Queues, Reports, Terms,
  Tree;

CONST
  Slice = 4096;    (* Calls. Against these, the messages between two slices cost about 1%. *)
  StartCost = 64;  (* A start call counts as so many, so that children begin soon. *)

TYPE Registers = POINTER TO ARRAY Register OF Cell;

VAR
  registers: Registers;
  node: Cell;     (* That of the running goal. *)
  kept: CARDINAL; (* How many of Queues.awaited are from earlier clauses. The present clause
                     waits if there are more. *)

PROCEDURE Init;
  VAR k: CARDINAL;
BEGIN
  Memory.Allocate(registers, (VAL(LONGCARD, Code.firstConstant) + Code.constants.count) * SIZE(Cell));
  registers^[0] := None;
  FOR k := 1 TO Code.constants.count DO
    registers^[Code.firstConstant + k - 1] := Code.constants.at^[k - 1]
  END
END Init;

PROCEDURE Free;
BEGIN
  Memory.Free(registers)
END Free;

(* Goals *)

PROCEDURE SaveRegisters(code: Address; count: CARDINAL; of: Cell): Cell;
  VAR cell: Cell; goal: Goal; k: CARDINAL;
BEGIN
  cell := Goals.New(code, count, of);
  goal := GoalOf(cell);
  FOR k := 1 TO count DO goal^.argument[k] := registers^[k] END;
  RETURN cell
END SaveRegisters;

PROCEDURE CopyOperands(VAR i: Instruction; x: Registers; to: Block; first: CARDINAL);
  VAR k: Address;
BEGIN
  FOR k := 1 TO i.n DO to^[first + k - 1] := x^[Code.operands.at^[i.operands + k - 1]] END
END CopyOperands;

PROCEDURE NewGoal(VAR i: Instruction; x: Registers; of: Cell): Cell;
  VAR goal: Cell;
BEGIN
  goal := Goals.New(i.label, i.n, of);
  CopyOperands(i, x, BlockOf(goal), 2);
  RETURN goal
END NewGoal;

PROCEDURE Suspend(code: Address; arity: CARDINAL);
BEGIN
  Queues.Suspend(SaveRegisters(code, arity, node));
  kept := 0
END Suspend;

(* Failure *)

PROCEDURE FailCall(site: Address);
BEGIN
  IF NodeOf(node)^.inGuard THEN
    Tree.FailGuard(node)
  ELSE
    Reports.CallFailed(site, SaveRegisters(site, ArityOf(Code.Owner(site)), node))
  END
END FailCall;

(* These two give FALSE after a failure, which they have dealt with. *)

PROCEDURE Output(a, b: Cell; site: Address): BOOLEAN;
BEGIN
  IF Builtins.Run(assign, a, b, node, site) THEN RETURN TRUE END;
  FailCall(site);
  RETURN FALSE
END Output;

PROCEDURE Builtin(primitive: Primitive; a, b: Cell; site: Address): BOOLEAN;
BEGIN
  IF Builtins.Run(primitive, a, b, node, site) THEN RETURN TRUE END;
  IF NodeOf(node)^.inGuard THEN
    Tree.FailGuard(node)
  ELSE
    Reports.BuiltinFailed(site, primitive, a, b)
  END;
  RETURN FALSE
END Builtin;

(* Clause search *)

(* After a mismatch, what the clause waited for no longer matters. *)
PROCEDURE Reject(VAR i: Instruction): Address;
BEGIN
  Queues.awaited.count := kept;
  RETURN i.label
END Reject;

(* A pattern has met an unbound variable. New variables stand for the parts that it would give. *)
PROCEDURE AwaitParts(variable: Cell; first: Register; count: CARDINAL);
  VAR k: CARDINAL;
BEGIN
  Queues.Await(variable);
  FOR k := 1 TO count DO registers^[first + k - 1] := Heap.NewVariable() END
END AwaitParts;

(* At the end of a clause's tests, if any variable is awaited: whether this clause waits. *)
PROCEDURE ClauseWaits(): BOOLEAN;
BEGIN
  IF Queues.awaited.count > kept THEN kept := Queues.awaited.count; RETURN TRUE END;
  Queues.awaited.count := 0; kept := 0;
  RETURN FALSE
END ClauseWaits;

PROCEDURE Switch(site: Address; term: Cell): Address;
  VAR clause: LONGINT;
BEGIN
  IF TagOf(term) = reference THEN RETURN site + 1 END;
  clause := Maps.Get(Code.cases, site, Code.KeyOf(term));
  IF clause = Maps.Absent THEN RETURN Code.instructions^[site].label END;
  RETURN clause
END Switch;

(* Arithmetic *)

PROCEDURE AreIntegers(a, b: Cell): BOOLEAN;
BEGIN
  RETURN (TagOf(a) = integer) AND (TagOf(b) = integer)
END AreIntegers;

CONST Stop = Code.ResumeAddress; (* As the next address: the goal has failed. *)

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

(* Start calls *)

(* Whether the processor in Xn is known. If not, the call has been suspended or has failed. *)
PROCEDURE FindPlace(site: Address; n: Register): BOOLEAN;
BEGIN
  IF registers^[n] = Code.Anywhere THEN RETURN TRUE END;
  CASE Arithmetic.Evaluate(registers^[n], registers^[n]) OF
    holds: RETURN TRUE
  | waits: Suspend(site, n)
  | fails: FailCall(site)
  END;
  RETURN FALSE
END FindPlace;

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

PROCEDURE RunSlice(next: Cell): Outcome;
  VAR
    code: Instructions;
    i: POINTER TO Instruction;
    p: CARDINAL;   (* The address of the next instruction. *)
    x: Registers;
    time: INTEGER; (* What is left of the slice. *)
    s, t: Cell;
    block: Block;
    goal: Goal;
    k: CARDINAL;
BEGIN
  code := Code.instructions; x := registers; time := Slice;
  LOOP
    goal := GoalOf(next);
    node := goal^.node;
    p := Goals.CodeOf(goal);
    FOR k := 1 TO Goals.Arity(goal) DO x^[k] := goal^.argument[k] END;

    LOOP (* Until this goal, and those that it executes, have succeeded, failed or must wait. *)
      i := ADR(code^[p]);
      INC(p);
      WITH i^ DO
        CASE op OF
          switch:
            p := Switch(p - 1, Deref(x^[a]))
        | switchList:
            s := Deref(x^[a]);
            IF TagOf(s) = list THEN x^[b] := PairOf(s)^.head; x^[c] := PairOf(s)^.tail; p := label END
        | matchConst:
            s := Deref(x^[a]);
            IF s = x^[b] THEN
            ELSIF TagOf(s) = reference THEN Queues.Await(s)
            ELSE p := Reject(i^)
            END
        | matchList:
            s := Deref(x^[a]);
            IF TagOf(s) = list THEN x^[b] := PairOf(s)^.head; x^[c] := PairOf(s)^.tail
            ELSIF TagOf(s) = reference THEN AwaitParts(s, b, 2)
            ELSE p := Reject(i^)
            END
        | matchStruct:
            s := Deref(x^[a]);
            IF (TagOf(s) = structure) AND (First(s) = x^[b]) THEN
              FOR k := 1 TO n DO x^[c + k - 1] := BlockOf(s)^[k] END
            ELSIF TagOf(s) = reference THEN AwaitParts(s, c, n)
            ELSE p := Reject(i^)
            END
        | matchValue:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF s = t THEN
            ELSIF IsAtomic(s) AND IsAtomic(t) OR (Terms.Identical(s, t) = fails) THEN p := Reject(i^)
            END
        | ifLess:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) THEN IF s >= t THEN p := Reject(i^) END
            ELSIF Arithmetic.Compare(less, s, t) = fails THEN p := Reject(i^)
            END
        | ifAtMost:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) THEN IF s > t THEN p := Reject(i^) END
            ELSIF Arithmetic.Compare(atMost, s, t) = fails THEN p := Reject(i^)
            END
        | ifEqual:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) THEN IF s # t THEN p := Reject(i^) END
            ELSIF Arithmetic.Compare(equal, s, t) = fails THEN p := Reject(i^)
            END
        | ifUnequal:
            s := Deref(x^[a]); t := Deref(x^[b]);
            IF AreIntegers(s, t) THEN IF s = t THEN p := Reject(i^) END
            ELSIF Arithmetic.Compare(unequal, s, t) = fails THEN p := Reject(i^)
            END
        | test:
            IF Builtins.Test(primitive, x^[a], x^[b]) = fails THEN p := Reject(i^) END
        | matched:
            IF (Queues.awaited.count > 0) AND ClauseWaits() THEN p := label END
        | commit:
            IF (Queues.awaited.count > 0) AND ClauseWaits() THEN p := label ELSE INC(reductions) END
        | otherwise:
            IF kept > 0 THEN Suspend(label, n); EXIT END
        | suspend:
            IF kept > 0 THEN Suspend(label, n) ELSE FailCall(p - 1) END;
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
            x^[a] := Heap.NewVariable()
        | putList:
            x^[a] := Heap.NewList(x^[b], x^[c])
        | putStruct:
            block := Heap.New(1 + n);
            block^[0] := x^[b];
            CopyOperands(i^, x, block, 1);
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
            IF TagOf(s) = reference THEN x^[b] := s
            ELSE x^[b] := Heap.NewVariable(); IF NOT Output(s, x^[b], p - 1) THEN EXIT END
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
            Queues.Push(NewGoal(i^, x, node))
        | execute:
            x^[a] := x^[b]; x^[c] := x^[d];
            p := label;
            DEC(time);
            IF time < 0 THEN Queues.Push(SaveRegisters(p, n, node)); EXIT END
        | proceed:
            Tree.Succeed(node);
            EXIT
        | seq:
            node := Tree.New(sequence, node, NewGoal(i^, x, node))
        | choice:
            node := Tree.New(search, node, NewGoal(i^, x, node))
        | negation:
            node := Tree.New(refutation, node, NewGoal(i^, x, node))
        | guard:
            Tree.Add(node);
            Queues.Push(NewGoal(i^, x, Tree.New(candidate, node, None)))
        | then:
            NodeOf(node)^.sequel := NewGoal(i^, x, NodeOf(NodeOf(node)^.parent)^.parent)
        | start:
            Start(NewGoal(i^, x, None), x^[a]);
            DEC(time, StartCost)
        | locate:
            IF NodeOf(node)^.inGuard THEN p := label ELSIF NOT FindPlace(p - 1, n) THEN EXIT END
        END
      END
    END;

    IF Reports.hasFailed THEN RETURN failure END;
    DEC(time);
    IF time < 0 THEN RETURN preemption END;
    next := Queues.Pop();
    IF next = None THEN EXIT END
  END;
  IF Tree.hasSucceeded THEN RETURN success ELSE RETURN suspension END
END RunSlice;

END Interpreter.
