(* A bounded buffer as a process: its ALT offers only what the buffer can do at the moment. *)
MODULE Buffer;

FROM InOut IMPORT Done, Read, Write;

CONST Size = 8; Stop = 0C;

TYPE Characters = CHANNEL OF CHAR;

PROCEDURE Keep(input, output: Characters);
  VAR slots: ARRAY [0..Size - 1] OF CHAR; first, count: CARDINAL;
BEGIN
  first := 0; count := 0;
  LOOP
    ALT
      count < Size, input ? slots[(first + count) MOD Size]:
        INC(count)
    | count > 0, output ! slots[first]:
        IF slots[first] = Stop THEN EXIT END;
        first := (first + 1) MOD Size; DEC(count)
    END
  END
END Keep;

PROCEDURE Produce(output: Characters);
  VAR ch: CHAR;
BEGIN
  Read(ch);
  WHILE Done AND (ch # Stop) DO output ! ch; Read(ch) END;
  output ! Stop
END Produce;

PROCEDURE Consume(input: Characters);
  VAR ch: CHAR;
BEGIN
  input ? ch;
  WHILE ch # Stop DO Write(CAP(ch)); input ? ch END
END Consume;

VAR front, back: Characters;

BEGIN
  INIT(front); INIT(back);
  PAR Produce(front) | Keep(front, back) | Consume(back) END
END Buffer.
