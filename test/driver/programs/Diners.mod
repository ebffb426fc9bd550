(* All twenty may take their left forks. *)
MODULE Diners;
VAR forks: ARRAY [0..19] OF GATE; i, meal: INTEGER;
BEGIN
  FOR i := 0 TO 19 DO INIT(forks[i]) END;
  PAR [i : 0 TO 19]
    FOR meal := 1 TO 2 DO LOCK forks[i] DO LOCK forks[(i + 1) MOD 20] DO END END END
  END
END Diners.
