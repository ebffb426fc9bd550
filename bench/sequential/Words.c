/* Character arrays and hashing: word frequencies in pages of made-up text. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PAGE_SIZE 4096
#define WORD_SIZE 16
#define SLOTS 65536
#define VOCABULARY 30000
#define MODULUS 1000003

typedef struct {
  char word[WORD_SIZE];
  int count;
} Entry;

static Entry table[SLOTS];
static char page[PAGE_SIZE];
static const char consonants[] = "dklmnrt", vowels[] = "aio";
static int64_t seed = 1;
static int total, distinct;

static int random_below(int bound) {
  seed = seed * 48271 % 2147483647;
  return (int)seed % bound;
}

static char capital(char ch) { return ch >= 'a' && ch <= 'z' ? ch - 'a' + 'A' : ch; }

/* A word spells a number in syllables; small numbers are the most frequent. */
static void compose(char *text, unsigned size) {
  unsigned length = 0;
  while (length + WORD_SIZE < size - 1) {
    unsigned start = length;
    int code = random_below(1 + random_below(VOCABULARY));
    do {
      text[length] = consonants[code % 7];
      text[length + 1] = vowels[code / 7 % 3];
      length += 2;
      code /= 21;
    } while (code != 0);
    if (random_below(8) == 0) {
      text[start] = capital(text[start]);
      text[length++] = ',';
    }
    text[length++] = ' ';
  }
  text[length] = '\0';
}

static unsigned hash(const char *word) {
  unsigned result = 0;
  for (unsigned i = 0; word[i]; i++)
    result = (result * 40503 + (unsigned char)word[i]) % SLOTS;
  return result;
}

static bool equal(const char *a, const char *b) {
  unsigned i = 0;
  while (a[i] == b[i] && a[i])
    i++;
  return a[i] == b[i];
}

static void tally(const char *word) {
  unsigned slot = hash(word);
  while (table[slot].count != 0 && !equal(table[slot].word, word))
    slot = (slot + 1) % SLOTS;
  if (table[slot].count == 0) {
    memcpy(table[slot].word, word, WORD_SIZE);
    distinct++;
  }
  table[slot].count++;
  total++;
}

static void scan(const char *text) {
  char word[WORD_SIZE];
  unsigned length = 0;
  for (unsigned i = 0; text[i]; i++) {
    char ch = capital(text[i]);
    if (ch >= 'A' && ch <= 'Z') {
      word[length++] = ch;
    } else if (length > 0) {
      word[length] = '\0';
      tally(word);
      length = 0;
    }
  }
}

static void report(void) {
  int best = 0, checksum = 0;
  for (int slot = 0; slot < SLOTS; slot++) {
    if (table[slot].count > table[best].count)
      best = slot;
    checksum = (checksum * 31 + table[slot].count) % MODULUS;
  }
  printf("words %d\ndistinct %d\n", total, distinct);
  printf("most frequent %s\nchecksum %d\n", table[best].word, checksum);
}

int main(void) {
  int pages;
  if (scanf("%d", &pages) != 1)
    return 1;
  for (int number = 1; number <= pages; number++) {
    compose(page, sizeof page);
    scan(page);
  }
  report();
  return 0;
}
