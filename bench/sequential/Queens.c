/* Shared search state and bit sets: all placements of up to n queens. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
  unsigned n;
  uint32_t columns, rising, falling;
  unsigned solutions, placed;
} Board;

static bool safe(const Board *b, unsigned row, unsigned column) {
  return !(b->columns & 1u << column) && !(b->rising & 1u << (row + column)) &&
         !(b->falling & 1u << (row + b->n - 1 - column));
}

static void put(Board *b, unsigned row, unsigned column) {
  b->columns |= 1u << column;
  b->rising |= 1u << (row + column);
  b->falling |= 1u << (row + b->n - 1 - column);
  b->placed++;
}

static void lift(Board *b, unsigned row, unsigned column) {
  b->columns &= ~(1u << column);
  b->rising &= ~(1u << (row + column));
  b->falling &= ~(1u << (row + b->n - 1 - column));
}

static void fill_row(Board *b, unsigned row) {
  for (unsigned column = 0, n = b->n; column < n; column++) {
    if (safe(b, row, column)) {
      put(b, row, column);
      if (row == b->n - 1)
        b->solutions++;
      else
        fill_row(b, row + 1);
      lift(b, row, column);
    }
  }
}

/* n is at most 16, so that the diagonals fit in 32 bits. */
static void solve(unsigned n) {
  Board board = {.n = n};
  fill_row(&board, 0);
  printf("%2u queens:%8u solutions,%10u placed\n", n, board.solutions, board.placed);
}

int main(void) {
  int largest;
  if (scanf("%d", &largest) != 1)
    return 1;
  for (int size = 4; size <= largest; size++)
    solve(size);
  return 0;
}
