(* Paths: the ring buffer's path loses nothing, and keeps each producer's order. *)
MODULE ModuleBuffer;
IMPORT Paths;
FROM InOut IMPORT WriteInt, WriteLn;

CONST size = 5; each = 2000; producers = 3;
VAR path: Paths.Path;
    fill, empty: Paths.Operation;
    cells: ARRAY [0..size - 1] OF INTEGER;
    last: ARRAY [1..producers] OF INTEGER;
    in, out, p, n, x, sum, disorder: INTEGER;

BEGIN
  Paths.Create(path, "PATH 5:(1:(fill); 1:(empty)) END;");
  fill := Paths.Find(path, "fill");
  empty := Paths.Find(path, "empty");
  PAR [p : 1 TO producers]
    FOR n := 1 TO each DO
      Paths.Enter(fill);
      cells[in] := p * 10000 + n; in := (in + 1) MOD size;
      Paths.Leave(fill)
    END
  | FOR n := 1 TO producers * each DO
      Paths.Enter(empty);
      x := cells[out]; out := (out + 1) MOD size;
      Paths.Leave(empty);
      INC(sum, x);
      IF x <= last[x DIV 10000] THEN INC(disorder) END;
      last[x DIV 10000] := x
    END
  END;
  Paths.Destroy(path);
  WriteInt(sum, 0); WriteInt(disorder, 2); WriteLn
END ModuleBuffer.
