/* malloc and free: a forest of lopsided binary trees, felled and regrown at random. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define PLOTS 64
#define LARGEST 2000
#define MODULUS 1000003

typedef struct Node {
  struct Node *left, *right;
  int weight;
} Node;

static Node *forest[PLOTS];
static int64_t seed = 1;

static int random_below(int bound) {
  seed = seed * 48271 % 2147483647;
  return (int)seed % bound;
}

static Node *grow(int nodes) {
  if (nodes == 0)
    return NULL;
  int smaller = nodes / 3;
  Node *tree = malloc(sizeof *tree);
  tree->weight = nodes;
  tree->left = grow(smaller);
  tree->right = grow(nodes - 1 - smaller);
  return tree;
}

static int weigh(const Node *tree) {
  if (!tree)
    return 0;
  return tree->weight + weigh(tree->left) + weigh(tree->right);
}

static void fell(Node *tree) {
  if (tree) {
    fell(tree->left);
    fell(tree->right);
    free(tree);
  }
}

int main(void) {
  int rounds;
  if (scanf("%d", &rounds) != 1)
    return 1;
  int grown = 0, checksum = 0;
  for (int round = 1; round <= rounds; round++) {
    int plot = random_below(PLOTS);
    checksum = (checksum * 31 + weigh(forest[plot])) % MODULUS;
    fell(forest[plot]);
    int size = 1 + random_below(LARGEST);
    forest[plot] = grow(size);
    grown += size;
  }
  for (int plot = 0; plot < PLOTS; plot++)
    fell(forest[plot]);
  printf("nodes %d\nchecksum %d\n", grown, checksum);
  return 0;
}
