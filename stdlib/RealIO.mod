IMPLEMENTATION MODULE RealIO;

FROM IOChan IMPORT ChanId;
FROM MpStreams IMPORT Layout, mp_read_real, mp_write_real;
FROM MpText IMPORT RealForm;

PROCEDURE ReadReal(cid: ChanId; VAR x: REAL);
BEGIN
  mp_read_real(cid, lines, x)
END ReadReal;

PROCEDURE WriteFixed(cid: ChanId; x: REAL; places: INTEGER; width: CARDINAL);
BEGIN
  mp_write_real(cid, x, fixed, places, width)
END WriteFixed;

PROCEDURE WriteFloat(cid: ChanId; x: REAL; figures, width: CARDINAL);
BEGIN
  mp_write_real(cid, x, floating, figures, width)
END WriteFloat;

PROCEDURE WriteEng(cid: ChanId; x: REAL; figures, width: CARDINAL);
BEGIN
  mp_write_real(cid, x, engineering, figures, width)
END WriteEng;

PROCEDURE WriteReal(cid: ChanId; x: REAL; width: CARDINAL);
BEGIN
  mp_write_real(cid, x, fitted, width, width)
END WriteReal;

END RealIO.
