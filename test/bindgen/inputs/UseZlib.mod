(* Deflates through a z_stream with allocators of our own, and reads the result back in two ways. *)
MODULE UseZlib;

FROM SYSTEM IMPORT ADDRESS, ADR;
FROM libc IMPORT calloc, free, memcmp, printf, strcmp;
IMPORT Zlib;

VAR
  text, packed, unpacked: ARRAY [0..9999] OF CHAR;
  line: ARRAY [0..39] OF CHAR;
  stream: Zlib.z_stream;
  size: Zlib.uLongf;
  file: Zlib.gzFile;
  i, blocks: INTEGER;

PROCEDURE Allocate(count: ADDRESS; items, size: Zlib.uInt): ADDRESS;
  VAR held: POINTER TO INTEGER;
BEGIN
  held := count; INC(held^); RETURN calloc(items, size)
END Allocate;

PROCEDURE Free(count, block: ADDRESS);
  VAR held: POINTER TO INTEGER;
BEGIN
  held := count; DEC(held^); free(block)
END Free;

BEGIN
  printf("version %d\n", strcmp(Zlib.zlibVersion(), ADR(Zlib.ZLIB_VERSION)));
  printf("crc %lx\n", Zlib.crc32(0, ADR("123456789"), 9));

  FOR i := 0 TO HIGH(text) DO text[i] := CHR(ORD("a") + i MOD 7) END;
  WITH stream DO
    zalloc := Allocate; zfree := Free; opaque := ADR(blocks);
    next_in := ADR(text); avail_in := SIZE(text);
    next_out := ADR(packed); avail_out := SIZE(packed)
  END;
  (* zlib refuses a stream whose size is not its own. *)
  printf("init %d\n",
         Zlib.deflateInit_(ADR(stream), Zlib.Z_BEST_COMPRESSION, Zlib.ZLIB_VERSION, SIZE(stream)));
  printf("end %d\n", Zlib.deflate(ADR(stream), Zlib.Z_FINISH) = Zlib.Z_STREAM_END);
  printf("read %lu, shrank %d, holds %d\n", stream.total_in, stream.total_out < 100, blocks > 0);
  Zlib.deflateEnd(ADR(stream));
  printf("holds %d\n", blocks);

  size := SIZE(unpacked);
  Zlib.uncompress(ADR(unpacked), ADR(size), ADR(packed), stream.total_out);
  printf("back %lu %d\n", size, memcmp(ADR(text), ADR(unpacked), SIZE(text)));

  file := Zlib.gzopen("out.gz", "wb");
  Zlib.gzprintf(file, "%s %d %.1f", "variadic", 42, 2.5);
  Zlib.gzclose(file);
  file := Zlib.gzopen("out.gz", "rb");
  Zlib.gzgets(file, line, SIZE(line));
  Zlib.gzclose(file);
  printf("%s\n", line)
END UseZlib.
