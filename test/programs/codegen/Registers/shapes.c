struct Pair {
  long a, b;
};
struct Floats {
  float x, y, z;
};
struct Odd {
  char text[3];
};

long crowded(long a, long b, long c, long d, long e, struct Pair p, long f) {
  return a + b + c + d + e + 100 * p.a + 1000 * p.b + 10000 * f;
}

long call_crowded(long (*callback)(long, long, long, long, long, struct Pair, long)) {
  return callback(1, 1, 1, 1, 1, (struct Pair){2, 3}, 4);
}

struct Floats turn(struct Floats f) { return (struct Floats){f.z, f.x, f.y}; }

struct Odd flip(struct Odd o) { return (struct Odd){{o.text[2], o.text[1], o.text[0]}}; }
