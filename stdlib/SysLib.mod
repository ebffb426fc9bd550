IMPLEMENTATION MODULE SysLib;

IMPORT MpSystem, libc;
FROM SYSTEM IMPORT ADDRESS, ADR, CAST;
FROM MpStreams IMPORT mp_standard_output, mp_write_flush;

PROCEDURE open(name: ADDRESS; flags: SIGNED): SIGNED;
BEGIN
  RETURN libc.open(name, flags, 666B)
END open;

PROCEDURE creat(name: ADDRESS; permissions: SIGNED): SIGNED;
BEGIN
  RETURN libc.creat(name, permissions)
END creat;

PROCEDURE close(descriptor: SIGNED): SIGNED;
BEGIN
  RETURN libc.close(descriptor)
END close;

PROCEDURE read(descriptor: SIGNED; buffer: ADDRESS; size: UNSIGNED): SIGNED;
BEGIN
  mp_write_flush(mp_standard_output);
  RETURN libc.read(descriptor, buffer, size)
END read;

PROCEDURE write(descriptor: SIGNED; buffer: ADDRESS; size: UNSIGNED): SIGNED;
BEGIN
  mp_write_flush(mp_standard_output);
  RETURN libc.write(descriptor, buffer, size)
END write;

PROCEDURE access(name: ADDRESS; use: SIGNED): SIGNED;
BEGIN
  RETURN libc.access(name, use)
END access;

PROCEDURE unlink(name: ADDRESS): SIGNED;
BEGIN
  RETURN libc.unlink(name)
END unlink;

PROCEDURE umask(mask: modeT): modeT;
BEGIN
  RETURN libc.umask(mask)
END umask;

PROCEDURE stat(name: ADDRESS; VAR status: Stat): SIGNED;
BEGIN
  RETURN MpSystem.mp_status_by_name(name, ADR(status))
END stat;

PROCEDURE fstat(descriptor: SIGNED; VAR status: Stat): SIGNED;
BEGIN
  RETURN MpSystem.mp_status_by_descriptor(descriptor, ADR(status))
END fstat;

PROCEDURE malloc(size: UNSIGNED): ADDRESS;
BEGIN
  RETURN libc.malloc(size)
END malloc;

PROCEDURE free(block: ADDRESS);
BEGIN
  libc.free(block)
END free;

PROCEDURE time(VAR seconds: INTEGER);
BEGIN
  seconds := CAST(INTEGER, VAL(CARDINAL, libc.time(NIL) MOD 100000000H))
END time;

PROCEDURE times(VAR used: tms);
BEGIN
  MpSystem.times(ADR(used))
END times;

PROCEDURE system(command: ADDRESS): SIGNED;
BEGIN
  mp_write_flush(mp_standard_output);
  RETURN libc.system(command)
END system;

PROCEDURE exit(status: SIGNED);
BEGIN
  HALT(status)
END exit;

PROCEDURE abort;
BEGIN
  libc.abort
END abort;

END SysLib.
