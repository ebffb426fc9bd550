IMPLEMENTATION MODULE StdChans;

FROM MpFiles IMPORT mp_null_stream;
FROM MpStreams IMPORT mp_default_error, mp_default_input, mp_default_output, mp_standard_error,
  mp_standard_input, mp_standard_output;

PROCEDURE StdInChan(): ChanId;
BEGIN
  RETURN mp_standard_input
END StdInChan;

PROCEDURE StdOutChan(): ChanId;
BEGIN
  RETURN mp_standard_output
END StdOutChan;

PROCEDURE StdErrChan(): ChanId;
BEGIN
  RETURN mp_standard_error
END StdErrChan;

PROCEDURE NullChan(): ChanId;
BEGIN
  RETURN mp_null_stream()
END NullChan;

PROCEDURE InChan(): ChanId;
BEGIN
  RETURN mp_default_input
END InChan;

PROCEDURE OutChan(): ChanId;
BEGIN
  RETURN mp_default_output
END OutChan;

PROCEDURE ErrChan(): ChanId;
BEGIN
  RETURN mp_default_error
END ErrChan;

PROCEDURE SetInChan(cid: ChanId);
BEGIN
  mp_default_input := cid
END SetInChan;

PROCEDURE SetOutChan(cid: ChanId);
BEGIN
  mp_default_output := cid
END SetOutChan;

PROCEDURE SetErrChan(cid: ChanId);
BEGIN
  mp_default_error := cid
END SetErrChan;

END StdChans.
