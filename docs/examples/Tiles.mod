(* A farm that fits the network: a worker on each processor takes tiles from processor 0, and gives
   back the sum of each after some work on it. *)
MODULE Tiles;

IMPORT Channel, Net;
FROM InOut IMPORT WriteInt, WriteLn;

CONST Count = 256; Passes = 8;

TYPE Tile = RECORD isLast: BOOLEAN; cells: ARRAY [1..1000] OF INTEGER END;

VAR
  tiles: CHANNEL OF Tile;
  sums: CHANNEL OF INTEGER;
  i: INTEGER;

PROCEDURE Work;
  VAR tile: Tile; pass, cell, sum: INTEGER;
BEGIN
  tiles ? tile;
  WHILE NOT tile.isLast DO
    sum := 0;
    FOR pass := 1 TO Passes DO
      FOR cell := 1 TO 1000 DO sum := (sum * 3 + tile.cells[cell]) MOD 1009 END
    END;
    sums ! sum;
    tiles ? tile
  END
END Work;

PROCEDURE Deal;
  VAR tile: Tile; n: INTEGER;
BEGIN
  FOR n := 1 TO 1000 DO tile.cells[n] := n END;
  FOR n := 1 TO Count + Net.processors() DO
    tile.isLast := n > Count;
    tile.cells[1] := n;
    tiles ! tile
  END
END Deal;

PROCEDURE Gather;
  VAR n, sum, total: INTEGER;
BEGIN
  total := 0;
  FOR n := 1 TO Count DO sums ? sum; INC(total, sum) END;
  WriteInt(total, 0); WriteLn
END Gather;

BEGIN
  INIT(tiles, Channel.n2m); INIT(sums, Channel.n2m);
  PAR Deal | Gather | [i : 0 TO Net.processors() - 1] AT i DO Work END END
END Tiles.
