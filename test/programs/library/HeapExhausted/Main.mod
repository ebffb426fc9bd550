(* Running out of memory is a run-time error, which Available can foresee. *)
MODULE Main;

FROM SYSTEM IMPORT ADDRESS;
FROM InOut IMPORT WriteLn, WriteString;
FROM Limits IMPORT AddressSpace, Limit, setrlimit;
FROM Storage IMPORT ALLOCATE, Available;

CONST MiB = 1024 * 1024;

VAR limit: Limit; block: ADDRESS;

BEGIN
  limit.soft := 512 * MiB; limit.hard := limit.soft;
  IF setrlimit(AddressSpace, limit) # 0 THEN HALT END;
  IF NOT Available(1024 * MiB) THEN WriteString("not available"); WriteLn END;
  LOOP ALLOCATE(block, 500) END (* TRAP memory *)
END Main.
