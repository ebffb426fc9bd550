(* A stack machine that counts the primes below n by trial division: CASE, records and subranges. *)
program interpreter(input, output);
const codesize = 100; stacksize = 100;
type
  opcode = (push, load, store, add, multiply, remainder, less, jump, jumpifzero, stop);
  address = 0..codesize;
  instruction = record op: opcode; operand: integer end;
var
  code: array [address] of instruction;
  next: address;
  limit: integer;

procedure emit(op: opcode; operand: integer);
begin
  code[next].op := op;
  code[next].operand := operand;
  next := next + 1
end;

procedure compile(limit: integer);
const count = 1; n = 2; d = 3;
var outer, inner, done, prime, composite: address;

  procedure increment(cell: integer);
  begin
    emit(load, cell); emit(push, 1); emit(add, 0); emit(store, cell)
  end;

  function branch: address;
  begin
    branch := next;
    emit(jumpifzero, 0)
  end;

begin
  next := 0;
  emit(push, 0); emit(push, 2); emit(push, 0);
  outer := next;
  emit(load, n); emit(push, limit); emit(less, 0); done := branch;
  emit(push, 2); emit(store, d);
  inner := next;
  emit(load, d); emit(load, d); emit(multiply, 0);
  emit(load, n); emit(push, 1); emit(add, 0); emit(less, 0); prime := branch;
  emit(load, n); emit(load, d); emit(remainder, 0); composite := branch;
  increment(d); emit(jump, inner);
  code[prime].operand := next;
  increment(count);
  code[composite].operand := next;
  increment(n); emit(jump, outer);
  code[done].operand := next;
  emit(load, count); emit(stop, 0)
end;

function run: integer;
var
  stack: array [1..stacksize] of integer;
  top: 0..stacksize;
  pc: address;
  running: boolean;
begin
  top := 0; pc := 0; running := true;
  while running do
    with code[pc] do begin
      pc := pc + 1;
      case op of
        push: begin top := top + 1; stack[top] := operand end;
        load: begin top := top + 1; stack[top] := stack[operand] end;
        store: begin stack[operand] := stack[top]; top := top - 1 end;
        add: begin top := top - 1; stack[top] := stack[top] + stack[top + 1] end;
        multiply: begin top := top - 1; stack[top] := stack[top] * stack[top + 1] end;
        remainder: begin top := top - 1; stack[top] := stack[top] mod stack[top + 1] end;
        less: begin top := top - 1; stack[top] := ord(stack[top] < stack[top + 1]) end;
        jump: pc := operand;
        jumpifzero: begin if stack[top] = 0 then pc := operand; top := top - 1 end;
        stop: running := false
      end
    end;
  run := stack[top]
end;

begin
  read(limit);
  compile(limit);
  writeln(run:1, ' primes below ', limit:1)
end.
