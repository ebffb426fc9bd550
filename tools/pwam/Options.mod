IMPLEMENTATION MODULE Options;

FROM Memory IMPORT Megabyte;
FROM Texts IMPORT Add, Text;
IMPORT Args, FIO, Strings, Texts;

VAR argument: Argument;

PROCEDURE Help;
  PROCEDURE Say(line: ARRAY OF CHAR);
  BEGIN
    FIO.WriteString(FIO.StdOut, line); FIO.WriteLine(FIO.StdOut)
  END Say;
BEGIN
  Say("usage: pwam [options] program.par");
  Say("");
  Say("Runs the procedure main of a PARLOG-style program. A call module#goal starts another");
  Say("abstract machine, with the code of module.par from the same folder.");
  Say("");
  Say("  -g GOAL        run this conjunction instead, and print its variables");
  Say("  --listing      print the compiled code, and run nothing");
  Say("  --stats        end with a line of counts on standard error");
  Say("  --max-heap=MB  limit each machine's heap; the default is half the memory");
  Say("  --help         print this");
  Say("");
  Say("Exit status: 0 success, 1 error in the source or the usage, 2 a goal failed,");
  Say("3 deadlock, 70 out of memory. MP_WORKERS sets the number of threads.");
  HALT(0)
END Help;

PROCEDURE Refuse(before, argument, after: ARRAY OF CHAR);
  VAR message: Text;
BEGIN
  Texts.Init(message);
  Add(message, "pwam: error: "); Add(message, before); Add(message, argument); Add(message, after);
  Texts.AddChar(message, Texts.LineEnd);
  Texts.Flush(message, FIO.StdErr);
  HALT(1)
END Refuse;

(* The digits at the position, which moves behind them; 0 if there are none. It stops early at a
   number so large that it could overflow as a count of megabytes. *)
PROCEDURE Number(s: ARRAY OF CHAR; VAR position: CARDINAL; largest: LONGCARD): LONGCARD;
  VAR n: LONGCARD;
BEGIN
  n := 0;
  WHILE (s[position] >= "0") AND (s[position] <= "9") AND (n <= largest) DO
    n := 10 * n + ORD(s[position]) - ORD("0");
    INC(position)
  END;
  RETURN n
END Number;

(* The first number in the first line of a file, or 0. *)
PROCEDURE NumberIn(name: ARRAY OF CHAR): LONGCARD;
  VAR file: FIO.File; line: ARRAY [0..79] OF CHAR; position: CARDINAL;
BEGIN
  file := FIO.OpenToRead(name);
  FIO.ReadString(file, line);
  FIO.Close(file);
  line[HIGH(line)] := 0C;
  position := 0;
  WHILE (line[position] # 0C) AND ((line[position] < "0") OR (line[position] > "9")) DO
    INC(position)
  END;
  RETURN Number(line, position, MAX(LONGINT) DIV 100)
END NumberIn;

(* Linux grants more memory than it has, and kills the program that uses it. So that a runaway ends
   with a message instead, a heap may take half of the machine's memory, or of its container's. *)
PROCEDURE DefaultHeapLimit(): LONGCARD;
  VAR machine, container: LONGCARD;
BEGIN
  machine := NumberIn("/proc/meminfo") * 1024;
  container := NumberIn("/sys/fs/cgroup/memory.max");
  IF machine = 0 THEN machine := MAX(LONGINT) END;
  IF (container > 0) AND (container < machine) THEN RETURN container DIV 2 END;
  RETURN machine DIV 2
END DefaultHeapLimit;

PROCEDURE ReadHeapLimit(position: CARDINAL);
BEGIN
  heapLimit := Number(argument, position, MAX(CARDINAL)) * Megabyte;
  IF (heapLimit = 0) OR (argument[position] # 0C) THEN
    Refuse("'", argument, "' needs a number of megabytes, as in --max-heap=500")
  END
END ReadHeapLimit;

PROCEDURE Is(word: ARRAY OF CHAR): BOOLEAN;
BEGIN
  RETURN Strings.Equal(argument, word)
END Is;

PROCEDURE BeginsWith(prefix: ARRAY OF CHAR): BOOLEAN;
  VAR k: CARDINAL;
BEGIN
  k := 0;
  WHILE (k < LENGTH(prefix)) AND (argument[k] = prefix[k]) DO INC(k) END;
  RETURN k = LENGTH(prefix)
END BeginsWith;

PROCEDURE Read;
  CONST MaxHeap = "--max-heap=";
  VAR n: CARDINAL; hasPath: BOOLEAN;
BEGIN
  hasPath := FALSE;
  n := 1;
  WHILE Args.GetArg(argument, n) DO
    IF Is("--help") OR Is("-h") THEN Help
    ELSIF Is("--listing") THEN listing := TRUE
    ELSIF Is("--stats") THEN stats := TRUE
    ELSIF BeginsWith(MaxHeap) THEN ReadHeapLimit(LENGTH(MaxHeap))
    ELSIF Is("--max-heap") THEN ReadHeapLimit(LENGTH(argument))
    ELSIF Is("-g") THEN
      IF hasGoal THEN Refuse("-g is given twice; join the goals with ',' or '&'", "", "") END;
      INC(n);
      hasGoal := Args.GetArg(goal, n);
      IF NOT hasGoal THEN Refuse("-g needs a goal, as in -g 'append([1], [2], X)'", "", "") END
    ELSIF BeginsWith("-") THEN Refuse("unknown option '", argument, "'; see pwam --help")
    ELSIF hasPath THEN Refuse("'", argument, "' is a second program; name only the main file")
    ELSE hasPath := Args.GetArg(path, n)
    END;
    INC(n)
  END;
  IF NOT hasPath THEN Refuse("no program is named; usage: pwam [options] program.par", "", "") END;
  IF heapLimit = 0 THEN heapLimit := DefaultHeapLimit() END
END Read;

END Options.
