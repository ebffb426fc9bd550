IMPLEMENTATION MODULE WholeIO;

FROM IOChan IMPORT ChanId;
FROM MpStreams IMPORT Layout, mp_read_cardinal, mp_read_integer, mp_write_signed;

PROCEDURE ReadInt(cid: ChanId; VAR x: INTEGER);
BEGIN
  mp_read_integer(cid, lines, x)
END ReadInt;

PROCEDURE ReadCard(cid: ChanId; VAR x: CARDINAL);
BEGIN
  mp_read_cardinal(cid, lines, 10, x)
END ReadCard;

PROCEDURE WriteInt(cid: ChanId; x: INTEGER; width: CARDINAL);
BEGIN
  mp_write_signed(cid, x, width)
END WriteInt;

PROCEDURE WriteCard(cid: ChanId; x, width: CARDINAL);
BEGIN
  mp_write_signed(cid, x, width)
END WriteCard;

END WholeIO.
