(* Freeing a block through a second pointer is a run-time error. *)
MODULE HeapFreedTwice;

FROM Storage IMPORT ALLOCATE, DEALLOCATE;

VAR p, q: POINTER TO INTEGER;

BEGIN
  NEW(p); q := p;
  DISPOSE(p);
  DISPOSE(q) (* TRAP free *)
END HeapFreedTwice.
