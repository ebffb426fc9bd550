IMPLEMENTATION MODULE Moves;

FROM Assembler IMPORT Label;
FROM Code IMPORT Opcode, Register;
FROM Vectors IMPORT Push, Vector;
IMPORT Assembler, Frame, Vectors;

VAR
  sources: Vector; (* By argument register: what it is to become. It is done if that is itself. *)
  readers: Vector; (* By argument register: how many moves have yet to read it. *)
  moves: Vector;   (* Pairs of a target and a source. *)

PROCEDURE IsDone(target: Register): BOOLEAN;
BEGIN
  RETURN sources.at^[target] = VAL(LONGINT, target)
END IsDone;

(* Fills the target, then the register that this has freed, and so on. *)
PROCEDURE Fill(target: Register);
  VAR source: Register;
BEGIN
  WHILE (target < sources.count) AND NOT IsDone(target) AND (readers.at^[target] = 0) DO
    source := sources.at^[target];
    Push(moves, target); Push(moves, source);
    sources.at^[target] := target;
    IF source < sources.count THEN DEC(readers.at^[source]) END;
    target := source
  END
END Fill;

PROCEDURE BreakCycle(target, spare: Register);
  VAR reader: Register;
BEGIN
  reader := target;
  WHILE sources.at^[reader] # VAL(LONGINT, target) DO reader := sources.at^[reader] END;
  Push(moves, spare); Push(moves, target);
  sources.at^[reader] := spare;
  readers.at^[target] := 0;
  Fill(target)
END BreakCycle;

PROCEDURE Order(arguments: Vector);
  VAR r, spare: Register;
BEGIN
  sources.count := 0; readers.count := 0; moves.count := 0;
  Push(sources, 0);
  FOR r := 1 TO arguments.count DO Push(sources, arguments.at^[r - 1]) END;
  Vectors.Extend(readers, sources.count);
  FOR r := 1 TO arguments.count DO
    IF sources.at^[r] < VAL(LONGINT, sources.count) THEN INC(readers.at^[sources.at^[r]]) END
  END;
  FOR r := 1 TO arguments.count DO Fill(r) END;
  spare := Frame.NewRegisters(arguments.count + 1) + arguments.count;
  FOR r := 1 TO arguments.count DO
    IF NOT IsDone(r) THEN BreakCycle(r, spare) END
  END
END Order;

PROCEDURE Execute(label: Label; arguments: Vector);
  VAR k: CARDINAL; op: Opcode;
BEGIN
  Order(arguments);
  (* An instruction makes two moves. X0 is there for the ones that are not needed. *)
  WHILE (moves.count = 0) OR (moves.count MOD 4 # 0) DO Push(moves, 0) END;
  FOR k := 0 TO moves.count - 4 BY 4 DO
    IF k + 4 < moves.count THEN op := move ELSE op := execute END;
    Assembler.Emit(op, moves.at^[k], moves.at^[k + 1], moves.at^[k + 2]);
    Assembler.Last()^.d := moves.at^[k + 3]
  END;
  Assembler.Last()^.label := label;
  Assembler.Last()^.n := arguments.count
END Execute;

END Moves.
