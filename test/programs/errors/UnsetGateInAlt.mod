(* A gate in a local record starts unset, and an ALT says so although another event is ready. *)
MODULE UnsetGateInAlt;

PROCEDURE Choose;
  VAR big: RECORD filler: ARRAY [1..1000] OF INTEGER; gate: GATE END;
BEGIN
  ALT
    TRUE :
  | LOCK big.gate : (* TRAP INIT *)
  END
END Choose;

BEGIN
  Choose
END UnsetGateInAlt.
