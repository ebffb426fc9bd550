IMPLEMENTATION MODULE Arguments;

FROM MpSystem IMPORT environ, mp_argument_count, mp_arguments;

PROCEDURE GetArgs(VAR count: SHORTCARD; VAR table: ArgTable);
BEGIN
  count := mp_argument_count;
  table := mp_arguments
END GetArgs;

PROCEDURE GetEnv(VAR table: ArgTable);
BEGIN
  table := environ
END GetEnv;

END Arguments.
