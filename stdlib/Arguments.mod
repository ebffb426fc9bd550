IMPLEMENTATION MODULE Arguments;

FROM MpSystem IMPORT mp_argument_count, mp_argument_table;

PROCEDURE GetArgs(VAR count: SHORTCARD; VAR table: ArgTable);
BEGIN
  count := mp_argument_count;
  table := mp_argument_table(FALSE)
END GetArgs;

PROCEDURE GetEnv(VAR table: ArgTable);
BEGIN
  table := mp_argument_table(TRUE)
END GetEnv;

END Arguments.
