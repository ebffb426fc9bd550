IMPLEMENTATION MODULE SWholeIO;

IMPORT WholeIO;
FROM StdChans IMPORT InChan, OutChan;

PROCEDURE ReadInt(VAR x: INTEGER);
BEGIN
  WholeIO.ReadInt(InChan(), x)
END ReadInt;

PROCEDURE ReadCard(VAR x: CARDINAL);
BEGIN
  WholeIO.ReadCard(InChan(), x)
END ReadCard;

PROCEDURE WriteInt(x: INTEGER; width: CARDINAL);
BEGIN
  WholeIO.WriteInt(OutChan(), x, width)
END WriteInt;

PROCEDURE WriteCard(x, width: CARDINAL);
BEGIN
  WholeIO.WriteCard(OutChan(), x, width)
END WriteCard;

END SWholeIO.
