/* Vectorisable loops over two-dimensional arrays: products of real matrices. */
#include <stdio.h>

#define MAX 300
#define MODULUS 1000003

typedef double Matrix[MAX][MAX];

static Matrix left, right, product;

/* The elements are small whole numbers, so every sum and product is exact. */
static void fill(Matrix m, int n, int salt) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      m[i][j] = (i * j + salt * i + 3 * j + salt) % 17;
}

static void multiply(Matrix a, Matrix b, Matrix c, int n) {
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++)
      c[i][j] = 0.0;
    for (int k = 0; k < n; k++) {
      double factor = a[i][k];
      for (int j = 0; j < n; j++)
        c[i][j] += factor * b[k][j];
    }
  }
}

static int digest(Matrix m, int n) {
  int result = 0;
  for (int i = 0; i < n; i++) {
    double sum = 0.0;
    for (int j = 0; j < n; j++)
      sum += m[i][j];
    result = (result * 31 + (int)sum) % MODULUS;
  }
  return result;
}

int main(void) {
  int size, rounds;
  if (scanf("%d %d", &size, &rounds) != 2)
    return 1;
  fill(right, size, 5);
  int checksum = 0;
  for (int round = 1; round <= rounds; round++) {
    fill(left, size, round);
    multiply(left, right, product, size);
    checksum = (checksum * 31 + digest(product, size)) % MODULUS;
  }
  printf("checksum %d\n", checksum);
  return 0;
}
