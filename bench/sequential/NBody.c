/* Records of reals: a star and its planets, moved by direct summation of gravity. */
#include <math.h>
#include <stdio.h>

#define COUNT 9
#define STEP 0.001

typedef struct {
  double x, y, z;
} Vector;

typedef struct {
  Vector pos, vel;
  double mass;
} Body;

static Body bodies[COUNT];

static void setup(void) {
  bodies[0].mass = 1.0;
  double radius = 1.0, c = 1.0, s = 0.0;
  for (int i = 1; i < COUNT; i++) {
    double speed = sqrt(1.0 / radius);
    bodies[i].pos = (Vector){radius * c, radius * s, 0.01 * radius * s};
    bodies[i].vel = (Vector){-speed * s, speed * c, 0.02 * speed * c};
    bodies[i].mass = 0.000002 * radius;
    double t = 0.8 * s - 0.6 * c;
    s = -0.8 * c - 0.6 * s;
    c = t;
    radius *= 1.7;
  }
}

static void attract(Body *a, Body *b) {
  double dx = b->pos.x - a->pos.x;
  double dy = b->pos.y - a->pos.y;
  double dz = b->pos.z - a->pos.z;
  double square = dx * dx + dy * dy + dz * dz;
  double scale = STEP / (square * sqrt(square));
  double on_a = b->mass * scale;
  double on_b = a->mass * scale;
  a->vel.x += dx * on_a;
  a->vel.y += dy * on_a;
  a->vel.z += dz * on_a;
  b->vel.x -= dx * on_b;
  b->vel.y -= dy * on_b;
  b->vel.z -= dz * on_b;
}

static void advance(void) {
  for (int i = 0; i < COUNT - 1; i++)
    for (int j = i + 1; j < COUNT; j++)
      attract(&bodies[i], &bodies[j]);
  for (int i = 0; i < COUNT; i++) {
    Body *b = &bodies[i];
    b->pos.x += STEP * b->vel.x;
    b->pos.y += STEP * b->vel.y;
    b->pos.z += STEP * b->vel.z;
  }
}

static double distance(Vector a, Vector b) {
  double dx = a.x - b.x, dy = a.y - b.y, dz = a.z - b.z;
  return sqrt(dx * dx + dy * dy + dz * dz);
}

static void report(void) {
  for (int i = 1; i < COUNT; i++)
    printf("gap%2d%8d\n", i, (int)(100.0 * distance(bodies[i - 1].pos, bodies[i].pos)));
}

int main(void) {
  int steps;
  if (scanf("%d", &steps) != 1)
    return 1;
  setup();
  for (int step = 1; step <= steps; step++)
    advance();
  report();
  return 0;
}
