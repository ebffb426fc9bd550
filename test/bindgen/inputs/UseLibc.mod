(* The C library, through one module for several of its headers. *)
MODULE UseLibc;

FROM SYSTEM IMPORT ADDRESS, ADR;
FROM libc IMPORT printf;
IMPORT C;

VAR
  numbers: ARRAY [0..3] OF INTEGER;
  file: C.FILE_ptr;
  status: C.struct_stat;
  action: C.struct_sigaction;
  mutex: C.pthread_mutex_t;
  quotient: C.ldiv_t;
  z: C.double_complex;
  caught: INTEGER;

PROCEDURE Compare(a, b: ADDRESS): INTEGER;
  VAR x, y: POINTER TO INTEGER;
BEGIN
  x := a; y := b; RETURN x^ - y^
END Compare;

PROCEDURE Catch(signal: INTEGER);
BEGIN
  caught := signal
END Catch;

BEGIN
  C.sscanf("7 -2 30 4", "%d %d %d %d", ADR(numbers[0]), ADR(numbers[1]), ADR(numbers[2]),
           ADR(numbers[3]));
  C.qsort(ADR(numbers), 4, SIZE(INTEGER), Compare);
  C.fprintf(C.stdout, "%d %d %d %d" + 12C, numbers[0], numbers[1], numbers[2], numbers[3]);

  file := C.fopen("five", "w"); C.fputs("12345", file); C.fclose(file);
  C.stat("five", ADR(status));
  printf("size %ld, regular %d\n", status.st_size,
         BITSET(status.st_mode) * BITSET(C.S_IFMT) = BITSET(C.S_IFREG));

  C.signal(C.SIGUSR1, C.SIG_IGN); C.raise(C.SIGUSR1);
  action.__sigaction_handler.sa_handler := Catch;
  C.sigaction(C.SIGUSR2, ADR(action), NIL); C.raise(C.SIGUSR2);
  printf("caught %d\n", caught = C.SIGUSR2);

  C.pthread_mutex_init(ADR(mutex), NIL); C.pthread_mutex_lock(ADR(mutex));
  printf("busy %d\n", C.pthread_mutex_trylock(ADR(mutex)) = C.EBUSY);

  quotient := C.ldiv(50000000007, 10);
  z.re := -4.0; z := C.csqrt(z);
  printf("%ld %ld %.1f %.1f %.3f %f\n", quotient.quot, quotient.rem, z.im, C.hypotf(3.0, 4.0),
         C.cos(C.M_PI), C.HUGE_VAL)
END UseLibc.
