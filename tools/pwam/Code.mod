IMPLEMENTATION MODULE Code;

FROM Cells IMPORT Cell, First, Immediate, Tag, TagOf;
FROM Packets IMPORT Packet;
IMPORT Atoms, Maps, Memory, Packets, Vectors;

VAR capacity: CARDINAL;

PROCEDURE Append(instruction: Instruction);
BEGIN
  Memory.Grow(instructions, capacity, size + 1, SIZE(Instruction));
  instructions^[size] := instruction;
  INC(size)
END Append;

PROCEDURE KeyOf(term: Cell): Cell;
BEGIN
  CASE TagOf(term) OF
    list: RETURN Immediate(list, 0)
  | structure: RETURN First(term)
  ELSE RETURN term
  END
END KeyOf;

PROCEDURE Owner(address: Address): Cell;
BEGIN
  WHILE instructions^[address].op # heading DO DEC(address) END;
  RETURN constants.at^[instructions^[address].b - firstConstant]
END Owner;

PROCEDURE Pack(packet: Packet);
BEGIN
  Atoms.Pack(packet);
  Packets.PutTable(packet, instructions, size, SIZE(Instruction));
  Packets.PutVector(packet, operands);
  Packets.PutVector(packet, constants);
  Packets.PutVector(packet, cases.slots);
  Packets.Put(packet, firstConstant)
END Pack;

PROCEDURE Unpack(packet: Packet);
BEGIN
  Atoms.Unpack(packet);
  Packets.GetTable(packet, instructions, size, capacity, SIZE(Instruction));
  Packets.GetVector(packet, operands);
  Packets.GetVector(packet, constants);
  Packets.GetVector(packet, cases.slots);
  firstConstant := Packets.Get(packet)
END Unpack;

PROCEDURE Free;
BEGIN
  Atoms.Free;
  Memory.Free(instructions);
  Vectors.Free(operands); Vectors.Free(constants); Maps.Free(cases)
END Free;

END Code.
