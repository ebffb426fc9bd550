(* Blocks of every size are aligned and apart, also after being freed with a wrong size. *)
MODULE Heap;

IMPORT libc;
FROM SYSTEM IMPORT ADDRESS;
FROM Expect IMPORT True;
FROM Storage IMPORT ALLOCATE, Available, DEALLOCATE;

CONST Largest = 700; Copies = 3;

VAR
  blocks: ARRAY [0..Largest], [1..Copies] OF POINTER TO ARRAY [1..Largest] OF CHAR;
  round, size, copy, i: CARDINAL;
  block: ADDRESS;

PROCEDURE Pattern(): CHAR;
BEGIN
  RETURN CHR((size * Copies + copy + round) MOD 256)
END Pattern;

BEGIN
  FOR round := 1 TO 3 DO
    FOR size := 0 TO Largest DO
      FOR copy := 1 TO Copies DO
        ALLOCATE(block, size); blocks[size, copy] := block;
        True((block # NIL) AND (VAL(LONGCARD, block) MOD 8 = 0));
        FOR i := 1 TO size DO blocks[size, copy]^[i] := Pattern() END
      END
    END;
    FOR size := 0 TO Largest DO
      FOR copy := 1 TO Copies DO
        FOR i := 1 TO size DO True(blocks[size, copy]^[i] = Pattern()) END;
        block := blocks[size, copy];
        DEALLOCATE(block, Largest - size); True(block = NIL)
      END
    END
  END;
  DEALLOCATE(block, 8);
  block := libc.malloc(24); DEALLOCATE(block, 24); True(block = NIL);
  True(Available(1000))
END Heap.
