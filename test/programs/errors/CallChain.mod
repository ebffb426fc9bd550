(* An error gives the values, the calls with their lines, inlined or not, and the PARs above. *)
MODULE CallChain;
VAR table: ARRAY [1..4] OF INTEGER; link: CHANNEL OF INTEGER; x: INTEGER;

PROCEDURE Store(at: INTEGER);
BEGIN
  table[at] := 1 (* TRAP index *)
END Store;

PROCEDURE Climb(at: INTEGER);
BEGIN
  Store(at);
  Climb(at + 1)
END Climb;

PROCEDURE Start;
BEGIN
  PAR
    link ? x
  | Climb(1)
  END
END Start;

BEGIN
  INIT(link);
  Start
END CallChain.
