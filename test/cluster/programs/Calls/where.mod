PROCESS MODULE where(INOUT processor: INTEGER);
IMPORT Net;
BEGIN processor := Net.here()
END where.
