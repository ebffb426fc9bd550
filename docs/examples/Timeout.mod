(* Requests that carry a channel for their answer, and a client that does not wait for ever. *)
MODULE Timeout;

IMPORT Time;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;

TYPE Request = RECORD divisor: INTEGER; answer: CHANNEL OF INTEGER END;

VAR requests: CHANNEL OF Request;

(* It answers only what it can. *)
PROCEDURE Serve(count: INTEGER);
  VAR request: Request; i: INTEGER;
BEGIN
  FOR i := 1 TO count DO
    requests ? request;
    IF request.divisor # 0 THEN request.answer ! 60 DIV request.divisor END
  END
END Serve;

PROCEDURE Ask(divisor: INTEGER);
  VAR request: Request; quotient: INTEGER;
BEGIN
  request.divisor := divisor;
  INIT(request.answer);
  requests ! request;
  WriteString("60 DIV "); WriteInt(divisor, 0); WriteString(": ");
  ALT
    request.answer ? quotient: WriteInt(quotient, 0)
  | WAIT(Time.sec): WriteString("no answer within a second")
  END;
  WriteLn
END Ask;

BEGIN
  INIT(requests);
  PAR Serve(3) | Ask(4); Ask(0); Ask(5) END
END Timeout.
