IMPLEMENTATION MODULE SLongIO;

IMPORT LongIO;
FROM StdChans IMPORT InChan, OutChan;

PROCEDURE ReadReal(VAR x: LONGREAL);
BEGIN
  LongIO.ReadReal(InChan(), x)
END ReadReal;

PROCEDURE WriteFixed(x: LONGREAL; places: INTEGER; width: CARDINAL);
BEGIN
  LongIO.WriteFixed(OutChan(), x, places, width)
END WriteFixed;

PROCEDURE WriteFloat(x: LONGREAL; figures, width: CARDINAL);
BEGIN
  LongIO.WriteFloat(OutChan(), x, figures, width)
END WriteFloat;

PROCEDURE WriteEng(x: LONGREAL; figures, width: CARDINAL);
BEGIN
  LongIO.WriteEng(OutChan(), x, figures, width)
END WriteEng;

PROCEDURE WriteReal(x: LONGREAL; width: CARDINAL);
BEGIN
  LongIO.WriteReal(OutChan(), x, width)
END WriteReal;

END SLongIO.
