(* AT takes a whole number of any type modulo the number of processors. *)
MODULE AtAnyNumber;
FROM InOut IMPORT WriteInt, WriteLn;
FROM Net IMPORT here;
VAR c: CARDINAL; l: LONGINT;
BEGIN
  c := MAX(CARDINAL); AT c DO WriteInt(here(), 2) END;
  c := 80000000H; AT c DO WriteInt(here(), 2) END;
  l := -5000000001; AT l DO WriteInt(here(), 2) END;
  WriteLn
END AtAnyNumber.
