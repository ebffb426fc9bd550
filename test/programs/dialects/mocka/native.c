int measure(const char *text, unsigned high, const int *pair) {
  return (text[high] == 0) * 100 * (int)high + pair[0] + pair[1];
}
