(* Reads a number of items, and the work of each of three stages, which stand on processors 1 to 3. *)
MODULE Stages;
FROM InOut IMPORT ReadInt;
VAR
  links: ARRAY [0..3] OF CHANNEL OF INTEGER;
  work: ARRAY [1..3] OF INTEGER;
  items, i, item, x: INTEGER;
PROCEDURE Stage(number: INTEGER);
  VAR item, turn, x: INTEGER;
BEGIN
  FOR item := 1 TO items DO
    links[number - 1] ? x;
    FOR turn := 1 TO work[number] DO x := (x * 5 + 1) MOD 1009 END;
    links[number] ! x
  END
END Stage;
BEGIN
  ReadInt(items);
  FOR i := 1 TO 3 DO ReadInt(work[i]) END;
  FOR i := 0 TO 3 DO INIT(links[i]) END;
  PAR
    FOR item := 1 TO items DO links[0] ! item END
  | [i : 1 TO 3] AT i DO Stage(i) END
  | FOR item := 1 TO items DO links[3] ? x END
  END
END Stages.
