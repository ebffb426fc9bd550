#include <signal.h>
#include <string.h>
#include <sys/time.h>

static volatile sig_atomic_t count;

static void onAlarm(int number) {
  volatile char room[4096];
  memset((char *)room, number, sizeof room);
  count = count + 1;
}

void start_alarms(void) {
  const struct itimerval often = {{0, 500}, {0, 500}};
  signal(SIGALRM, onAlarm);
  setitimer(ITIMER_REAL, &often, 0);
}

int alarms(void) { return count; }
