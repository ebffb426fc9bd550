IMPLEMENTATION MODULE ProgramArgs;

FROM MpFiles IMPORT mp_argument_next, mp_argument_present, mp_argument_stream;

PROCEDURE ArgChan(): ChanId;
BEGIN
  RETURN mp_argument_stream()
END ArgChan;

PROCEDURE IsArgPresent(): BOOLEAN;
BEGIN
  RETURN mp_argument_present()
END IsArgPresent;

PROCEDURE NextArg;
BEGIN
  mp_argument_next
END NextArg;

END ProgramArgs.
