(* A value parameter is not copied when nobody could tell; these can. *)
MODULE CopiesKept;
FROM Storage IMPORT ALLOCATE, DEALLOCATE;
FROM SYSTEM IMPORT ADDRESS, WORD;
FROM InOut IMPORT WriteInt, WriteLn;
TYPE Row = ARRAY [1..4] OF INTEGER; Holder = RECORD row: Row END;
VAR holder: Holder; heap: POINTER TO Row; number: INTEGER; action: PROC;

PROCEDURE Clear;
BEGIN holder.row[1] := 0
END Clear;

PROCEDURE ThroughWith(row: Row): INTEGER;
BEGIN WITH holder DO row[2] := 0 END; RETURN row[2]
END ThroughWith;

PROCEDURE ThroughValue(row: Row): INTEGER;
BEGIN action; RETURN row[1]
END ThroughValue;

PROCEDURE ThroughVar(row: Row; VAR part: INTEGER): INTEGER;
  PROCEDURE Inner; BEGIN part := 0 END Inner;
BEGIN Inner; RETURN row[3]
END ThroughVar;

PROCEDURE ThroughScalar(words: ARRAY OF WORD): INTEGER;
BEGIN number := 0; RETURN INTEGER(words[0])
END ThroughScalar;

PROCEDURE ThroughHeap(row: Row): INTEGER;
  VAR own: POINTER TO Row;
BEGIN own := ADDRESS(heap); DISPOSE(own); RETURN row[1]
END ThroughHeap;

BEGIN
  holder.row := Row{1, 2, 3, 4}; number := 5; action := Clear;
  NEW(heap); heap^ := Row{6, 6, 6, 6};
  WriteInt(ThroughValue(holder.row), 2);
  WriteInt(ThroughWith(holder.row), 2);
  WriteInt(ThroughVar(holder.row, holder.row[3]), 2);
  WriteInt(ThroughScalar(number), 2);
  WriteInt(ThroughHeap(heap^), 2); WriteLn
END CopiesKept.
