IMPLEMENTATION UNIT Fresh;
IMPORT Host, Tally;
PROCEDURE Count(n: INTEGER): INTEGER;
BEGIN RETURN Tally.Add(Host.callHost(Tally.Add(n)))
END Count;
END Fresh.
