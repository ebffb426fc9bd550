/* Small arrays and WHILE loops: pancake flips for the first permutations of n cards. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define MAX 16

typedef int Deck[MAX];

static void reverse(Deck deck, int last) {
  int first = 0;
  while (first < last) {
    int card = deck[first];
    deck[first++] = deck[last];
    deck[last--] = card;
  }
}

static int count_flips(const Deck start) {
  Deck deck;
  memcpy(deck, start, sizeof deck);
  int count = 0;
  while (deck[0] != 0) {
    reverse(deck, deck[0]);
    count++;
  }
  return count;
}

/* Steps to the next permutation; the top of the deck changes fastest. */
static bool next(Deck deck, int n) {
  int i = 1;
  while (i < n && deck[i - 1] < deck[i])
    i++;
  if (i == n)
    return false;
  int j = 0;
  while (deck[j] < deck[i])
    j++;
  int card = deck[i];
  deck[i] = deck[j];
  deck[j] = card;
  reverse(deck, i - 1);
  return true;
}

static void survey(int n, int limit) {
  Deck deck = {0};
  for (int i = 0; i < n; i++)
    deck[i] = n - 1 - i;
  int seen = 0, most = 0, total = 0;
  do {
    int flips = count_flips(deck);
    if (flips > most)
      most = flips;
    total += flips;
    seen++;
  } while (seen != limit && next(deck, n));
  printf("permutations %d\nmost flips %d\ntotal flips %d\n", seen, most, total);
}

int main(void) {
  int cards, limit;
  if (scanf("%d %d", &cards, &limit) != 2)
    return 1;
  survey(cards, limit);
  return 0;
}
