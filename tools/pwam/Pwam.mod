IMPLEMENTATION UNIT Pwam;

FROM Cells IMPORT Cell, None;
FROM Channels IMPORT mainToUnif, unifToCom;
FROM Packets IMPORT Wire;
IMPORT Communication, InputOutput, Interpreter, Master;

(* Takes a call, goes on with further goals for a slice, and reports how that ended. *)
PROCEDURE Unification;
  VAR goal: Cell;
BEGIN
  LOOP
    mainToUnif ? goal;
    IF goal = None THEN EXIT END;
    unifToCom ! Interpreter.RunSlice(goal)
  END
END Unification;

PROCEDURE Run(inp, outp: Wire);
BEGIN
  PAR
    Master.Run
  | Unification
  | InputOutput.Run(inp, outp)
  | Communication.Run
  END
END Run;

END Pwam.
