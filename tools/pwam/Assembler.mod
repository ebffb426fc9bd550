IMPLEMENTATION MODULE Assembler;

FROM SYSTEM IMPORT ADR;
FROM Cells IMPORT Cell;
FROM Code IMPORT Address, Instruction, Opcode, Register;
FROM Sources IMPORT Place;
FROM Vectors IMPORT Push, Vector;
IMPORT Builtins, Code, Maps, Memory, Primitives;

CONST Provisional = MAX(Register) DIV 2; (* The register of the first constant, until Finish. *)

VAR
  addresses: Vector;   (* By label. *)
  places: Vector;      (* By address. *)
  registers: Maps.Map; (* By constant. *)

PROCEDURE Begin;
BEGIN
  Push(addresses, 0);
  Push(Code.operands, 0); (* So that even an empty list of operands has an address. *)
  Emit(resume, 0, 0, 0);
  UseRegisters(Builtins.SecondArgument)
END Begin;

PROCEDURE NewLabel(): Label;
BEGIN
  Push(addresses, 0);
  RETURN addresses.count - 1
END NewLabel;

PROCEDURE Define(label: Label; address: Address);
BEGIN
  addresses.at^[label] := address
END Define;

PROCEDURE DefineHere(label: Label);
BEGIN
  Define(label, Code.size)
END DefineHere;

PROCEDURE AddressOf(label: Label): Address;
BEGIN
  RETURN addresses.at^[label]
END AddressOf;

PROCEDURE Constant(value: Cell): Register;
BEGIN
  IF Maps.Get(registers, value, 0) = Maps.Absent THEN
    Maps.Put(registers, value, 0, Provisional + Code.constants.count);
    Push(Code.constants, value)
  END;
  RETURN Maps.Get(registers, value, 0)
END Constant;

PROCEDURE UseRegisters(highest: CARDINAL);
BEGIN
  IF highest >= Provisional THEN Memory.GiveUp("a clause is too large") END;
  IF highest >= Code.firstConstant THEN Code.firstConstant := highest + 1 END
END UseRegisters;

PROCEDURE Emit(op: Opcode; a, b, c: Register);
  VAR i: Instruction;
BEGIN
  i.op := op; i.a := a; i.b := b; i.c := c; i.d := 0;
  i.primitive := MIN(Primitives.Primitive); i.function := MIN(Primitives.Function);
  i.role := Code.part; i.label := 0; i.operands := 0; i.n := 0;
  Code.Append(i);
  Push(places, place)
END Emit;

PROCEDURE Last(): Emitted;
BEGIN
  RETURN ADR(Code.instructions^[Code.size - 1])
END Last;

PROCEDURE EmitJump(op: Opcode; a, b, c: Register; label: Label);
BEGIN
  Emit(op, a, b, c);
  Last()^.label := label
END EmitJump;

PROCEDURE SetOperands(operands: Vector);
  VAR k: CARDINAL;
BEGIN
  Last()^.operands := Code.operands.count;
  Last()^.n := operands.count;
  FOR k := 1 TO operands.count DO Push(Code.operands, operands.at^[k - 1]) END
END SetOperands;

PROCEDURE EmitGoal(op: Opcode; label: Label; operands: Vector);
BEGIN
  EmitJump(op, 0, 0, 0, label);
  SetOperands(operands);
  UseRegisters(operands.count)
END EmitGoal;

PROCEDURE Final(register: Register): Register;
BEGIN
  IF register < Provisional THEN RETURN register END;
  RETURN register - Provisional + Code.firstConstant
END Final;

PROCEDURE Finish;
  VAR k: CARDINAL;
BEGIN
  FOR k := 0 TO Code.size - 1 DO
    WITH Code.instructions^[k] DO
      a := Final(a); b := Final(b); c := Final(c); d := Final(d);
      label := AddressOf(label)
    END
  END;
  WITH Code.operands DO
    FOR k := 1 TO count DO at^[k - 1] := Final(at^[k - 1]) END
  END
END Finish;

PROCEDURE PlaceOf(address: Address): Place;
BEGIN
  RETURN places.at^[address]
END PlaceOf;

END Assembler.
