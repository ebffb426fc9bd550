IMPLEMENTATION MODULE SRealIO;

IMPORT RealIO;
FROM StdChans IMPORT InChan, OutChan;

PROCEDURE ReadReal(VAR x: REAL);
BEGIN
  RealIO.ReadReal(InChan(), x)
END ReadReal;

PROCEDURE WriteFixed(x: REAL; places: INTEGER; width: CARDINAL);
BEGIN
  RealIO.WriteFixed(OutChan(), x, places, width)
END WriteFixed;

PROCEDURE WriteFloat(x: REAL; figures, width: CARDINAL);
BEGIN
  RealIO.WriteFloat(OutChan(), x, figures, width)
END WriteFloat;

PROCEDURE WriteEng(x: REAL; figures, width: CARDINAL);
BEGIN
  RealIO.WriteEng(OutChan(), x, figures, width)
END WriteEng;

PROCEDURE WriteReal(x: REAL; width: CARDINAL);
BEGIN
  RealIO.WriteReal(OutChan(), x, width)
END WriteReal;

END SRealIO.
