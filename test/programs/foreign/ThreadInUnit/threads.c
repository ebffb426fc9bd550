#include <pthread.h>
#include <unistd.h>

static pthread_t thread;
static void (*callback)(void);

static void *run(void *unused) {
  usleep(50000);
  callback();
  return unused;
}

void later(void (*body)(void)) {
  callback = body;
  pthread_create(&thread, NULL, run, NULL);
}

void await(void) { pthread_join(thread, NULL); }
