IMPLEMENTATION MODULE MpChannels;

FROM ChanConsts IMPORT ChanFlags, FlagSet, OpenResults, interactive, raw, read, text, write;
FROM MpFiles IMPORT Create, Error, Exclusive, Reading, Strict, Writing, EACCES, EEXIST, EISDIR,
  EMFILE, ENAMETOOLONG, ENFILE, ENOENT, ENOSPC, ENOTDIR, EPERM, EROFS, mp_file_close,
  mp_file_is_terminal, mp_file_label, mp_file_open, mp_file_options, mp_file_seek,
  mp_file_set_label;
FROM MpStreams IMPORT Stream;
FROM MpSystem IMPORT mp_library_error;

(* A stream's label is its flags, as the bits of a number, times Devices, plus its device. *)
CONST Devices = ORD(MAX(Device)) + 1;

PROCEDURE Label(device: Device; flags: FlagSet): CARDINAL;
  VAR flag: ChanFlags; bits: CARDINAL;
BEGIN
  bits := 0;
  FOR flag := MAX(ChanFlags) TO MIN(ChanFlags) BY -1 DO bits := 2 * bits + ORD(flag IN flags) END;
  RETURN bits * Devices + ORD(device)
END Label;

PROCEDURE DeviceOf(cid: Stream): Device;
BEGIN
  IF cid = NIL THEN RETURN noFile END;
  RETURN VAL(Device, mp_file_label(cid) MOD Devices)
END DeviceOf;

PROCEDURE FlagsOf(cid: Stream): FlagSet;
  VAR flag: ChanFlags; bits: CARDINAL; flags: FlagSet;
BEGIN
  bits := mp_file_label(cid) DIV Devices;
  flags := FlagSet{};
  FOR flag := MIN(ChanFlags) TO MAX(ChanFlags) DO
    IF ODD(bits) THEN INCL(flags, flag) END;
    bits := bits DIV 2
  END;
  IF DeviceOf(cid) = noFile THEN flags := text + raw END;
  IF Reading IN mp_file_options(cid) THEN flags := flags + read END;
  IF Writing IN mp_file_options(cid) THEN flags := flags + write END;
  IF mp_file_is_terminal(cid) THEN flags := flags + interactive END;
  RETURN flags
END FlagsOf;

PROCEDURE ResultOf(error: Error): OpenResults;
BEGIN
  CASE error OF
    0: RETURN opened
  | ENOENT, ENOTDIR: RETURN noSuchFile
  | EEXIST: RETURN fileExists
  | EPERM, EACCES, EROFS: RETURN wrongPermissions
  | EISDIR: RETURN wrongFileType
  | ENFILE, EMFILE: RETURN tooManyOpen
  | ENOSPC: RETURN noRoomOnDevice
  | ENAMETOOLONG: RETURN wrongNameFormat
  ELSE RETURN otherProblem
  END
END ResultOf;

PROCEDURE Open(VAR cid: Stream; name: ARRAY OF CHAR; device: Device; flags: FlagSet;
               options: BITSET; VAR result: OpenResults);
BEGIN
  IF flags * (text + raw) = FlagSet{} THEN
    IF device = randomFile THEN flags := flags + raw ELSE flags := flags + text END
  END;
  IF readFlag IN flags THEN INCL(options, Reading) END;
  IF writeFlag IN flags THEN INCL(options, Writing) END;
  IF (Create IN options) AND NOT (oldFlag IN flags) THEN INCL(options, Exclusive) END;
  result := ResultOf(mp_file_open(name, HIGH(name), options + {Strict}, cid));
  IF result = opened THEN mp_file_set_label(cid, Label(device, flags)) END
END Open;

PROCEDURE Require(cid: Stream; device: Device);
BEGIN
  IF DeviceOf(cid) # device THEN
    mp_library_error("the channel is not open, or another module opened it", "", 0)
  END
END Require;

PROCEDURE Close(VAR cid: Stream; device: Device);
BEGIN
  Require(cid, device);
  IF mp_file_close(cid) # 0 THEN mp_library_error("the file could not be closed", "", 0) END;
  cid := NIL
END Close;

PROCEDURE Seek(cid: Stream; position: LONGINT);
BEGIN
  IF NOT mp_file_seek(cid, position) THEN
    mp_library_error("the file has no such position", "", 0)
  END
END Seek;

END MpChannels.
