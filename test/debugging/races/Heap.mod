(* NEW orders nothing, and nor do two PARs that stand at the same place in memory. *)
MODULE Heap;
FROM Storage IMPORT ALLOCATE;
VAR shared: POINTER TO INTEGER;
PROCEDURE Fork(writes: BOOLEAN);
  VAR own: POINTER TO ARRAY [1..9] OF INTEGER; x: INTEGER;
BEGIN
  PAR NEW(own);
      IF writes THEN shared^ := 1; NEW(own) (* RACE *)
      ELSE x := shared^ (* RACE *)
      END
  END
END Fork;
BEGIN
  NEW(shared);
  PAR Fork(TRUE) | Fork(FALSE) END
END Heap.
