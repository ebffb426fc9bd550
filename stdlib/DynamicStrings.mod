IMPLEMENTATION MODULE DynamicStrings;

FROM SYSTEM IMPORT ADDRESS, ADR;
FROM CharClass IMPORT IsUpper, IsWhiteSpace;
FROM libc IMPORT memcmp, memmove, strlen;
FROM MpStrings IMPORT Least;
FROM MpSystem IMPORT CString;
FROM Storage IMPORT ALLOCATE, DEALLOCATE;

TYPE
  String = POINTER TO RECORD
    text: CString; (* Has room for capacity characters and a 0C, which follows the last one. *)
    length, capacity: CARDINAL;
    state: (kept, marked, adopted);
    (* A string heads the list of those that are freed with it. last counts only in the head. *)
    next, last: String
  END;

PROCEDURE New(capacity: CARDINAL): String;
  VAR s: String;
BEGIN
  NEW(s);
  ALLOCATE(s^.text, capacity + 1);
  s^.text^[0] := 0C;
  s^.length := 0; s^.capacity := capacity; s^.state := kept; s^.next := NIL; s^.last := s;
  RETURN s
END New;

(* The characters may be those of s itself. *)
PROCEDURE Extend(s: String; start: ADDRESS; count: CARDINAL);
  VAR former: CString;
BEGIN
  IF count = 0 THEN RETURN END;
  WITH s^ DO
    former := NIL;
    IF length + count > capacity THEN
      former := text;
      capacity := length + count + length DIV 2;
      ALLOCATE(text, capacity + 1);
      memmove(text, former, length)
    END;
    memmove(ADR(text^[length]), start, count);
    INC(length, count);
    text^[length] := 0C;
    DEALLOCATE(former, 0)
  END
END Extend;

PROCEDURE Adopt(owner, s: String);
BEGIN
  IF (s # NIL) AND (s # owner) AND (s^.state = marked) AND (owner^.state # adopted) THEN
    s^.state := adopted;
    owner^.last^.next := s;
    owner^.last := s^.last
  END
END Adopt;

PROCEDURE FromMemory(start: ADDRESS; count: CARDINAL): String;
  VAR s: String;
BEGIN
  s := New(count);
  Extend(s, start, count);
  RETURN s
END FromMemory;

PROCEDURE LengthAt(text: ADDRESS): CARDINAL;
BEGIN
  IF text = NIL THEN RETURN 0 ELSE RETURN strlen(text) END
END LengthAt;

PROCEDURE InitString(text: ARRAY OF CHAR): String;
BEGIN
  RETURN FromMemory(ADR(text), LENGTH(text))
END InitString;

PROCEDURE InitStringChar(ch: CHAR): String;
BEGIN
  RETURN ConCatChar(NIL, ch)
END InitStringChar;

PROCEDURE InitStringCharStar(text: ADDRESS): String;
BEGIN
  RETURN FromMemory(text, LengthAt(text))
END InitStringCharStar;

PROCEDURE Fin(s: String);
  VAR next: String;
BEGIN
  IF (s # NIL) AND (s^.state = adopted) THEN RETURN END;
  WHILE s # NIL DO
    next := s^.next;
    DEALLOCATE(s^.text, s^.capacity + 1);
    DISPOSE(s);
    s := next
  END
END Fin;

PROCEDURE KillString(s: String): String;
BEGIN
  Fin(s);
  RETURN NIL
END KillString;

PROCEDURE Mark(s: String): String;
BEGIN
  IF (s # NIL) AND (s^.state = kept) THEN s^.state := marked END;
  RETURN s
END Mark;

PROCEDURE Length(s: String): CARDINAL;
BEGIN
  IF s = NIL THEN RETURN 0 ELSE RETURN s^.length END
END Length;

PROCEDURE string(s: String): ADDRESS;
BEGIN
  IF s = NIL THEN RETURN NIL ELSE RETURN s^.text END
END string;

PROCEDURE ConCat(s, suffix: String): String;
BEGIN
  IF s = NIL THEN s := New(Length(suffix)) END;
  Extend(s, string(suffix), Length(suffix));
  Adopt(s, suffix);
  RETURN s
END ConCat;

PROCEDURE ConCatChar(s: String; ch: CHAR): String;
BEGIN
  IF s = NIL THEN s := New(1) END;
  Extend(s, ADR(ch), ORD(ch # 0C));
  RETURN s
END ConCatChar;

PROCEDURE Assign(s, source: String): String;
BEGIN
  IF s = source THEN RETURN s END;
  IF s # NIL THEN s^.length := 0; s^.text^[0] := 0C END;
  RETURN ConCat(s, source)
END Assign;

PROCEDURE ToUpper(s: String): String;
  VAR i: CARDINAL;
BEGIN
  FOR i := 1 TO Length(s) DO s^.text^[i - 1] := CAP(s^.text^[i - 1]) END;
  RETURN s
END ToUpper;

PROCEDURE ToLower(s: String): String;
  VAR i: CARDINAL;
BEGIN
  FOR i := 1 TO Length(s) DO
    IF IsUpper(s^.text^[i - 1]) THEN INC(s^.text^[i - 1], ORD("a") - ORD("A")) END
  END;
  RETURN s
END ToLower;

PROCEDURE Dup(s: String): String;
BEGIN
  RETURN ConCat(NIL, s)
END Dup;

PROCEDURE Add(first, second: String): String;
BEGIN
  RETURN ConCat(Dup(first), second)
END Add;

PROCEDURE Mult(s: String; times: CARDINAL): String;
  VAR result: String; i: CARDINAL;
BEGIN
  result := New(Length(s) * times);
  FOR i := 1 TO times DO Extend(result, string(s), Length(s)) END;
  Adopt(result, s);
  RETURN result
END Mult;

PROCEDURE Part(s: String; from, to: CARDINAL): String;
  VAR result: String;
BEGIN
  IF from < to THEN result := FromMemory(ADR(s^.text^[from]), to - from) ELSE result := New(0) END;
  Adopt(result, s);
  RETURN result
END Part;

(* A position that may count from the end, brought within the string. *)
PROCEDURE Position(s: String; at: INTEGER): CARDINAL;
BEGIN
  IF at >= 0 THEN RETURN Least(at, Length(s)) END;
  INC(at, INT(Length(s)));
  IF at >= 0 THEN RETURN at ELSE RETURN 0 END
END Position;

PROCEDURE Slice(s: String; from, to: INTEGER): String;
BEGIN
  IF to = 0 THEN to := Length(s) END;
  RETURN Part(s, Position(s, from), Position(s, to))
END Slice;

PROCEDURE RemoveWhitePrefix(s: String): String;
  VAR from: CARDINAL;
BEGIN
  from := 0;
  WHILE IsWhiteSpace(char(s, from)) DO INC(from) END;
  RETURN Part(s, from, Length(s))
END RemoveWhitePrefix;

PROCEDURE TrimmedStart(s: String; to: CARDINAL): String;
BEGIN
  WHILE (to > 0) AND IsWhiteSpace(s^.text^[to - 1]) DO DEC(to) END;
  RETURN Part(s, 0, to)
END TrimmedStart;

PROCEDURE RemoveWhitePostfix(s: String): String;
BEGIN
  RETURN TrimmedStart(s, Length(s))
END RemoveWhitePostfix;

PROCEDURE RemoveComment(s: String; mark: CHAR): String;
  VAR at: INTEGER;
BEGIN
  at := Index(s, mark, 0);
  IF at < 0 THEN at := Length(s) END;
  RETURN TrimmedStart(s, at)
END RemoveComment;

PROCEDURE Holds(s: String; start: ADDRESS; count: CARDINAL): BOOLEAN;
BEGIN
  RETURN (Length(s) = count) AND ((count = 0) OR (memcmp(s^.text, start, count) = 0))
END Holds;

PROCEDURE Equal(a, b: String): BOOLEAN;
BEGIN
  RETURN Holds(a, string(b), Length(b))
END Equal;

PROCEDURE EqualArray(s: String; text: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Holds(s, ADR(text), LENGTH(text))
END EqualArray;

PROCEDURE EqualCharStar(s: String; text: ADDRESS): BOOLEAN;
BEGIN
  RETURN Holds(s, text, LengthAt(text))
END EqualCharStar;

PROCEDURE Index(s: String; ch: CHAR; from: CARDINAL): INTEGER;
BEGIN
  WHILE from < Length(s) DO
    IF s^.text^[from] = ch THEN RETURN from END;
    INC(from)
  END;
  RETURN -1
END Index;

PROCEDURE RIndex(s: String; ch: CHAR; from: CARDINAL): INTEGER;
  VAR after: CARDINAL;
BEGIN
  after := Length(s);
  WHILE after > from DO
    DEC(after);
    IF s^.text^[after] = ch THEN RETURN after END
  END;
  RETURN -1
END RIndex;

PROCEDURE char(s: String; at: INTEGER): CHAR;
BEGIN
  IF (s = NIL) OR (at < -INT(s^.length)) THEN RETURN 0C END;
  RETURN s^.text^[Position(s, at)]
END char;

PROCEDURE CopyOut(VAR text: ARRAY OF CHAR; s: String);
BEGIN
  IF s = NIL THEN
    text[0] := 0C
  ELSE
    memmove(ADR(text), s^.text, Least(s^.length, HIGH(text)) + 1)
  END
END CopyOut;

END DynamicStrings.
