IMPLEMENTATION MODULE BodyCode;

FROM Assembler IMPORT DefineHere, Emit, EmitGoal, Label, Last, NewLabel;
FROM Code IMPORT Opcode, Register, Role;
FROM Primitives IMPORT Primitive;
FROM Syntax IMPORT Argument, Goal, GoalKind, items, NoTerm, Term;
FROM TermCode IMPORT Build, Evaluate;
FROM Vectors IMPORT Vector;
IMPORT Assembler, Atoms, Cells, Code, Frame, Moves, Primitives, TermCode, Vectors;

TYPE
  (* A part of a body that runs as a goal of its own, with the variables as its arguments. *)
  Block = POINTER TO RECORD
    label: Label;
    goal: Goal;
    variables: Vector;
    next: Block
  END;

  (* The goals of a parallel conjunction that are not run in line, the last first. *)
  Job = POINTER TO RECORD
    goal: Goal;
    before: Job
  END;

VAR
  blocks: Block;
  registers: Vector;

PROCEDURE IsEmpty(goal: Goal): BOOLEAN;
  VAR part: Goal;
BEGIN
  IF goal = NIL THEN RETURN TRUE END;
  IF goal^.kind < parallel THEN RETURN (goal^.kind = primitive) AND (goal^.builtin = true) END;
  part := goal^.parts;
  WHILE (part # NIL) AND IsEmpty(part) DO part := part^.next END;
  RETURN part = NIL
END IsEmpty;

(* Built-ins *)

PROCEDURE EmitPrimitive(op: Opcode; primitive: Primitive; a, b: Register);
BEGIN
  Emit(op, a, b, 0);
  Last()^.primitive := primitive
END EmitPrimitive;

PROCEDURE CompileBinding(primitive: Primitive; left, right: Term);
  VAR a: Register;
BEGIN
  IF TermCode.Defines(left, right) THEN
    IF primitive = is THEN
      TermCode.Define(left, right, inBody, 0)
    ELSE
      Frame.Hold(items^[left].value, Build(right))
    END
  ELSE
    a := Build(left);
    IF primitive = is THEN
      EmitPrimitive(bind, is, a, Evaluate(right))
    ELSE
      EmitPrimitive(bind, primitive, a, Build(right))
    END
  END
END CompileBinding;

PROCEDURE CompilePrimitive(goal: Goal);
  VAR a, b: Register;
BEGIN
  Assembler.place := goal^.place;
  IF goal^.builtin <= is THEN
    CompileBinding(goal^.builtin, Argument(goal^.term, 1), Argument(goal^.term, 2))
  ELSIF goal^.builtin # true THEN
    TermCode.BuildOperands(goal, a, b);
    EmitPrimitive(builtin, goal^.builtin, a, b)
  END
END CompilePrimitive;

(* Whether it is arithmetic on a variable that only another goal can bind. *)
PROCEDURE MustWait(goal: Goal): BOOLEAN;
  VAR first, t: Term;
BEGIN
  IF goal^.builtin = is THEN first := items^[Argument(goal^.term, 2)].first
  ELSIF goal^.builtin IN Primitives.Comparisons THEN first := goal^.from
  ELSE RETURN FALSE
  END;
  FOR t := first TO goal^.to DO
    IF Frame.IsNew(t) THEN RETURN TRUE END
  END;
  RETURN FALSE
END MustWait;

PROCEDURE IsDefinition(goal: Goal): BOOLEAN;
BEGIN
  RETURN (goal^.kind = primitive) AND (goal^.builtin = is) AND NOT MustWait(goal)
     AND Frame.IsNew(Argument(goal^.term, 1))
END IsDefinition;

PROCEDURE CompileDefinitions(body: Goal): Goal;
  VAR rest: Goal;
BEGIN
  IF body = NIL THEN RETURN NIL END;
  IF IsDefinition(body) THEN CompilePrimitive(body); RETURN NIL END;
  IF body^.kind # parallel THEN RETURN body END;
  NEW(rest);
  rest^ := body^;
  WHILE (rest^.parts # NIL) AND IsDefinition(rest^.parts) DO
    CompilePrimitive(rest^.parts);
    rest^.parts := rest^.parts^.next
  END;
  RETURN rest
END CompileDefinitions;

(* Conjunctions *)

(* Puts the arguments of the goal in `registers`, and gives the label of its code. *)
PROCEDURE Prepare(goal: Goal): Label;
  VAR block: Block;
BEGIN
  Assembler.place := goal^.place;
  registers.count := 0;
  IF goal^.kind = call THEN
    TermCode.BuildArguments(goal^.term, registers);
    RETURN goal^.callee^.entry
  ELSIF goal^.kind = startCall THEN
    TermCode.BuildArguments(goal^.term, registers);
    IF goal^.processor = NoTerm THEN
      Vectors.Push(registers, Assembler.Constant(Code.Anywhere))
    ELSE
      Vectors.Push(registers, Evaluate(goal^.processor));
      (* For the report, if that is no number: the next instruction has the place of the call. *)
      Vectors.Push(registers, Assembler.Constant(Cells.Integer(Code.size)))
    END;
    RETURN goal^.callee^.startEntry
  END;
  NEW(block);
  block^.label := NewLabel(); block^.goal := goal; block^.next := blocks;
  blocks := block;
  Vectors.Init(block^.variables);
  Frame.Shared(goal, block^.variables);
  Frame.RegistersOf(block^.variables, registers);
  RETURN block^.label
END Prepare;

(* The built-ins run in line. Of the other goals, the first is executed and the rest are spawned
   so that they leave the call queue in the order of the text. *)
PROCEDURE CompileParallel(goal: Goal);
  VAR jobs, job: Job; part: Goal; label: Label;

  PROCEDURE Take(part: Goal; isAlone: BOOLEAN);
  BEGIN
    IF (part^.kind = primitive) AND (isAlone OR NOT MustWait(part)) THEN
      CompilePrimitive(part)
    ELSE
      NEW(job); job^.goal := part; job^.before := jobs; jobs := job
    END
  END Take;

BEGIN
  jobs := NIL;
  IF goal^.kind = parallel THEN
    part := goal^.parts;
    WHILE part # NIL DO Take(part, FALSE); part := part^.next END
  ELSE
    Take(goal, TRUE)
  END;
  IF jobs = NIL THEN Emit(proceed, 0, 0, 0) END;
  WHILE jobs # NIL DO
    job := jobs; jobs := job^.before;
    label := Prepare(job^.goal);
    IF jobs = NIL THEN Moves.Execute(label, registers) ELSE EmitGoal(spawn, label, registers) END;
    DISPOSE(job)
  END
END CompileParallel;

PROCEDURE BeginGoal(label: Label; variables: Vector);
BEGIN
  DefineHere(label);
  Frame.Begin(0);
  Frame.AddArguments(variables)
END BeginGoal;

(* The right side of each & keeps only the variables that it uses. *)
PROCEDURE CompileSequence(stage: Goal);
  VAR needed: Vector; sequel: Label;
BEGIN
  Vectors.Init(needed);
  WHILE stage^.next # NIL DO
    needed.count := 0; registers.count := 0;
    Frame.NeededAfter(stage, needed);
    Frame.RegistersOf(needed, registers);
    sequel := NewLabel();
    EmitGoal(seq, sequel, registers);
    CompileParallel(stage);
    BeginGoal(sequel, needed);
    stage := stage^.next
  END;
  CompileParallel(stage);
  Vectors.Free(needed)
END CompileSequence;

PROCEDURE Compile(goal: Goal);
BEGIN
  IF goal = NIL THEN Emit(proceed, 0, 0, 0); RETURN END;
  Frame.Survey(goal^.from, goal^.to);
  IF goal^.kind = sequential THEN CompileSequence(goal^.parts) ELSE CompileParallel(goal) END
END Compile;

(* A choice with one guard. If that fails, the goal has succeeded; if it succeeds, it has failed. *)
PROCEDURE CompileNegation(goal: Goal; variables: Vector);
  VAR attempt, refuted, proved: Label; culprit: Register;
BEGIN
  attempt := NewLabel(); refuted := NewLabel(); proved := NewLabel();
  registers.count := 0;
  EmitGoal(negation, refuted, registers);
  Frame.RegistersOf(variables, registers);
  EmitGoal(guard, attempt, registers);
  DefineHere(refuted);
  Emit(proceed, 0, 0, 0);

  DefineHere(attempt);
  EmitGoal(then, proved, registers);
  Compile(goal^.parts);

  BeginGoal(proved, variables);
  Assembler.place := goal^.place;
  IF goal^.parts^.parts = NIL THEN
    culprit := Build(goal^.parts^.term)
  ELSE
    culprit := Assembler.Constant(Cells.Immediate(Cells.atom, Atoms.Named("...")))
  END;
  EmitPrimitive(builtin, not, culprit, culprit)
END CompileNegation;

PROCEDURE CompileBlocks;
  VAR block: Block;
BEGIN
  WHILE blocks # NIL DO
    block := blocks; blocks := block^.next;
    WITH block^ DO
      BeginGoal(label, variables);
      IF goal^.kind = negated THEN CompileNegation(goal, variables) ELSE Compile(goal) END;
      Vectors.Free(variables)
    END;
    DISPOSE(block)
  END
END CompileBlocks;

END BodyCode.
