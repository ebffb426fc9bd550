(* Computing mixed with messages: a farm draws the Mandelbrot set in short strips of uneven cost. *)
MODULE Mandelbrot;
IMPORT Channel;
FROM InOut IMPORT ReadInt, WriteLn, WriteLongInt;

CONST servers = 64; width = 16; limit = 200; quit = -1;
TYPE Link = CHANNEL OF INTEGER;
VAR jobs, results: Link;
    i, j, k, side, strips, result: INTEGER;
    total: LONGINT;

PROCEDURE Escape(cx, cy: REAL): INTEGER;
  VAR x, y, next: REAL; n: INTEGER;
BEGIN
  x := 0.0; y := 0.0; n := 0;
  WHILE (n < limit) AND (x * x + y * y <= 4.0) DO
    next := x * x - y * y + cx;
    y := 2.0 * x * y + cy;
    x := next;
    INC(n)
  END;
  RETURN n
END Escape;

PROCEDURE Serve(jobs, results: Link; side: INTEGER);
  VAR strip, pixel, sum: INTEGER; scale: REAL;
BEGIN
  scale := 3.0 / FLOAT(side);
  LOOP
    jobs ? strip;
    IF strip = quit THEN EXIT END;
    sum := 0;
    FOR pixel := strip * width TO strip * width + width - 1 DO
      INC(sum, Escape(FLOAT(pixel MOD side) * scale - 2.0, FLOAT(pixel DIV side) * scale - 1.5))
    END;
    results ! sum
  END
END Serve;

BEGIN
  ReadInt(side);
  strips := side * side DIV width;
  INIT(jobs, Channel.n2m); INIT(results, Channel.n2m);
  total := 0;
  PAR
    [i : 1 TO servers] Serve(jobs, results, side)
  | FOR j := 0 TO strips - 1 DO jobs ! j END;
    FOR j := 1 TO servers DO jobs ! quit END
  | FOR k := 1 TO strips DO results ? result; INC(total, result) END
  END;
  WriteLongInt(total, 0); WriteLn
END Mandelbrot.
