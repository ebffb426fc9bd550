IMPLEMENTATION MODULE Net;

FROM MpSystem IMPORT mp_net_here, mp_net_hops, mp_net_neighbour, mp_net_processors;

CONST North = 0; South = 1; East = 2; West = 3;

PROCEDURE here(): INTEGER;
BEGIN
  RETURN mp_net_here()
END here;

PROCEDURE processors(): INTEGER;
BEGIN
  RETURN mp_net_processors()
END processors;

PROCEDURE north(): INTEGER;
BEGIN
  RETURN mp_net_neighbour(North)
END north;

PROCEDURE south(): INTEGER;
BEGIN
  RETURN mp_net_neighbour(South)
END south;

PROCEDURE east(): INTEGER;
BEGIN
  RETURN mp_net_neighbour(East)
END east;

PROCEDURE west(): INTEGER;
BEGIN
  RETURN mp_net_neighbour(West)
END west;

PROCEDURE hops(a, b: INTEGER): INTEGER;
BEGIN
  RETURN mp_net_hops(a, b)
END hops;

END Net.
