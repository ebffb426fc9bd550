/* Array parameters and recursion: quicksort, with insertion sort for the short ranges. */
#include <stdint.h>
#include <stdio.h>

#define MAX 1000000
#define SHORT 12
#define MODULUS 1000003

static int keys[MAX];
static int64_t seed = 1;

static int random_below(int bound) {
  seed = seed * 48271 % 2147483647;
  return (int)seed % bound;
}

static void fill(int *a, int n) {
  for (int i = 0; i < n; i++)
    a[i] = random_below(100000000);
}

static void swap(int *x, int *y) {
  int t = *x;
  *x = *y;
  *y = t;
}

static void insertion_sort(int *a, int low, int high) {
  for (int i = low + 1; i <= high; i++) {
    int key = a[i];
    int j = i;
    while (j > low && a[j - 1] > key) {
      a[j] = a[j - 1];
      j--;
    }
    a[j] = key;
  }
}

static void sort(int *a, int low, int high) {
  if (high - low < SHORT) {
    insertion_sort(a, low, high);
    return;
  }
  int middle = (low + high) / 2;
  if (a[middle] < a[low])
    swap(&a[middle], &a[low]);
  if (a[high] < a[low])
    swap(&a[high], &a[low]);
  if (a[high] < a[middle])
    swap(&a[high], &a[middle]);
  int pivot = a[middle];
  int i = low, j = high;
  do {
    while (a[i] < pivot)
      i++;
    while (a[j] > pivot)
      j--;
    if (i <= j)
      swap(&a[i++], &a[j--]);
  } while (i <= j);
  sort(a, low, j);
  sort(a, i, high);
}

static int descents(const int *a, int n) {
  int count = 0;
  for (int i = 1; i < n; i++)
    if (a[i - 1] > a[i])
      count++;
  return count;
}

static int digest(const int *a, int n) {
  int result = 0;
  for (int i = 0; i < n; i += 16)
    result = (result * 31 + a[i]) % MODULUS;
  return result;
}

int main(void) {
  int size, rounds;
  if (scanf("%d %d", &size, &rounds) != 2)
    return 1;
  int disorder = 0, checksum = 0;
  for (int round = 1; round <= rounds; round++) {
    fill(keys, size);
    sort(keys, 0, size - 1);
    disorder += descents(keys, size);
    checksum = (checksum * 31 + digest(keys, size)) % MODULUS;
  }
  printf("out of order %d\nchecksum %d\n", disorder, checksum);
  return 0;
}
