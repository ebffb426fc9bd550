(* One process allocates and another frees: the blocks stay intact, and come back into use. *)
MODULE HeapHandOver;

FROM Expect IMPORT True, Whole;
FROM Storage IMPORT ALLOCATE, DEALLOCATE;

CONST Lists = 300; Length = 2000; Stamp = 0C0FFEEH;

TYPE
  List = POINTER TO Node;
  (* A free block keeps all but its first 16 bytes. *)
  Node = RECORD next: List; value: LONGINT; stamp: CARDINAL END;

VAR lists: CHANNEL OF List; fresh: CARDINAL;

PROCEDURE Build;
  VAR head, node: List; i, j: INTEGER;
BEGIN
  FOR i := 1 TO Lists DO
    head := NIL;
    FOR j := 1 TO Length DO
      NEW(node);
      IF node^.stamp # Stamp THEN INC(fresh) END;
      node^.next := head; node^.value := j; node^.stamp := Stamp; head := node
    END;
    lists ! head
  END
END Build;

PROCEDURE Free;
  VAR head, node: List; i, j: INTEGER;
BEGIN
  FOR i := 1 TO Lists DO
    lists ? head;
    FOR j := Length TO 1 BY -1 DO
      node := head; head := node^.next;
      Whole(node^.value, j); DISPOSE(node)
    END
  END
END Free;

BEGIN
  INIT(lists);
  PAR Build | Free END;
  True(fresh < Lists * Length DIV 10)
END HeapHandOver.
