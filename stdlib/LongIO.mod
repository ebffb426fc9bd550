IMPLEMENTATION MODULE LongIO;

IMPORT RealIO;
FROM IOChan IMPORT ChanId;

PROCEDURE ReadReal(cid: ChanId; VAR x: LONGREAL);
  VAR value: REAL;
BEGIN
  value := x;
  RealIO.ReadReal(cid, value);
  x := value
END ReadReal;

PROCEDURE WriteFixed(cid: ChanId; x: LONGREAL; places: INTEGER; width: CARDINAL);
BEGIN
  RealIO.WriteFixed(cid, x, places, width)
END WriteFixed;

PROCEDURE WriteFloat(cid: ChanId; x: LONGREAL; figures, width: CARDINAL);
BEGIN
  RealIO.WriteFloat(cid, x, figures, width)
END WriteFloat;

PROCEDURE WriteEng(cid: ChanId; x: LONGREAL; figures, width: CARDINAL);
BEGIN
  RealIO.WriteEng(cid, x, figures, width)
END WriteEng;

PROCEDURE WriteReal(cid: ChanId; x: LONGREAL; width: CARDINAL);
BEGIN
  RealIO.WriteReal(cid, x, width)
END WriteReal;

END LongIO.
