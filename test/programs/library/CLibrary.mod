(* libc's headings match the C library, and its output keeps its order with InOut's. *)
MODULE CLibrary;

IMPORT libc;
FROM SYSTEM IMPORT ADDRESS, ADR;
FROM Expect IMPORT Text, True, Whole;
FROM InOut IMPORT Read, WriteLn, WriteString;

VAR s, t: ARRAY [0..31] OF CHAR; block: ADDRESS; file, copy, first: INTEGER; ch: CHAR;

PROCEDURE Memory;
BEGIN
  libc.snprintf(ADR(s), SIZE(s), "%d %s", -12, "pears"); Text(s, "-12 pears");
  Whole(libc.strlen(ADR(s)), 9); Whole(libc.atoi(ADR(s)), -12);
  block := libc.realloc(libc.calloc(2, 8), 32);
  libc.strcpy(block, ADR(s)); Whole(libc.strcmp(block, ADR(s)), 0);
  libc.memset(block, ORD("x"), 2); libc.memcpy(ADR(t), block, 10); Text(t, "xx2 pears");
  libc.memmove(ADR(t[1]), ADR(t), 3); Text(t, "xxx2pears");
  libc.strncpy(ADR(t), ADR(s), 2); Text(t, "-1x2pears");
  True(libc.memcmp(ADR(s), ADR(t), 3) < 0);
  libc.free(block); libc.free(libc.malloc(1))
END Memory;

PROCEDURE Files;
BEGIN
  s := "old"; t := "new";
  libc.umask(77B); Whole(libc.umask(22B), 77B);
  file := libc.creat(ADR(s), 644B); Whole(libc.write(file, ADR(s), 3), 3); libc.close(file);
  Whole(libc.rename(ADR(s), ADR(t)), 0); Whole(libc.access(ADR(s), 0), -1);
  file := libc.open(ADR(t), 0); copy := libc.dup(file); Whole(libc.isatty(copy), 0);
  Whole(libc.lseek(file, 1, 0), 1); Whole(libc.read(copy, ADR(s), 9), 2); Text(s, "ldd");
  Whole(libc.unlink(ADR(t)), 0); Whole(libc.unlink(ADR(t)), -1);
  True(libc.getcwd(ADR(s), 1) = NIL)
END Files;

BEGIN
  Memory; Files;
  libc.srand(3); first := libc.rand(); libc.srand(3); Whole(libc.rand(), first);
  True(libc.getpid() > 0); Whole(libc.sleep(0), 0);
  Read(ch); Whole(libc.getchar(), ORD("b")); Read(ch); True(ch = "c");

  WriteString("one "); libc.printf("%s %ld %.1f\n", "two", VAL(LONGINT, 3), 4.5);
  libc.putchar(ORD("<")); WriteString("five"); libc.puts(">");
  s := "WORD"; t := "six"; libc.setenv(ADR(s), ADR(t), 1);
  Whole(libc.strcmp(libc.getenv(ADR(s)), ADR(t)), 0);
  s := "echo $WORD"; libc.fflush(NIL); Whole(libc.system(ADR(s)), 0);
  libc.perror("prefix");
  WriteString("seven"); WriteLn;
  libc.exit(3)
END CLibrary.
