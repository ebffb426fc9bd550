int Relay(int (*callback)(int), int n) { return 2 * callback(n); }
