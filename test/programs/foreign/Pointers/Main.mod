(* A pointer may stand for a foreign procedure's open array, except for one of bytes. *)
MODULE Main;

FROM SYSTEM IMPORT ADDRESS, ADR;
FROM InOut IMPORT WriteInt, WriteLn, WriteString;
FROM Text IMPORT memcpy, snprintf, strchr, strlen;

TYPE Line = ARRAY [0..15] OF CHAR;
VAR line: Line; whole: POINTER TO Line; letter: POINTER TO CHAR; copy: ADDRESS;

BEGIN
  line := "key=value";
  whole := ADR(line);
  letter := ADR(line[2]);
  WriteInt(strlen(strchr(line, ORD("="))), 0);
  WriteInt(strlen(whole), 2);
  WriteInt(strlen(letter), 2);
  WriteInt(snprintf(NIL, 0, "%d", 12345), 2); WriteLn;

  WriteInt(snprintf(letter, 4, ADR("%s"), "ep"), 0); WriteString(line); WriteLn;

  memcpy(copy, whole, SIZE(whole));
  IF copy = ADR(line) THEN WriteString("the pointer itself") END; WriteLn
END Main.
