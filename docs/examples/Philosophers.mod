(* The dining philosophers. Each fork is a gate, and so is the table: it seats one fewer than there
   are philosophers, so they cannot all hold one fork and wait for another. *)
MODULE Philosophers;

FROM InOut IMPORT WriteCard, WriteLn, WriteString;

CONST Count = 5; Meals = 1000;

VAR
  table: GATE;
  forks: ARRAY [0..Count - 1] OF GATE;
  uses: ARRAY [0..Count - 1] OF CARDINAL; (* Each is guarded by its fork. *)
  i: CARDINAL;

PROCEDURE Dine(left, right: CARDINAL);
  VAR meal: CARDINAL;
BEGIN
  FOR meal := 1 TO Meals DO
    LOCK table DO
      LOCK forks[left] DO
        LOCK forks[right] DO INC(uses[left]); INC(uses[right]) END
      END
    END
  END
END Dine;

BEGIN
  INIT(table, Count - 1);
  FOR i := 0 TO Count - 1 DO INIT(forks[i]) END;
  PAR [i : 0 TO Count - 1] Dine(i, (i + 1) MOD Count) END;
  FOR i := 0 TO Count - 1 DO
    WriteString("fork"); WriteCard(i, 2); WriteString(" was used"); WriteCard(uses[i], 5);
    WriteString(" times"); WriteLn
  END
END Philosophers.
