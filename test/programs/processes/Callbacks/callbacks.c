#include <pthread.h>
#include <semaphore.h>

typedef int (*Visit)(int);

int sum_of(Visit visit, int count) {
  int sum = 0;
  for (int n = 1; n <= count; ++n)
    sum += visit(n);
  return sum;
}

struct Job {
  Visit visit;
  int value;
};

static void *runJob(void *argument) {
  struct Job *job = argument;
  job->value = job->visit(job->value);
  return 0;
}

int on_own_thread(Visit visit, int n) {
  struct Job job = {visit, n};
  pthread_t thread;
  pthread_create(&thread, 0, runJob, &job);
  pthread_join(thread, 0);
  return job.value;
}

static sem_t meeting;

// Blocks for 0, and releases such a call for anything else.
static int meet(int n) { return n == 0 ? sem_wait(&meeting) : sem_post(&meeting); }

Visit sleeper(void) {
  sem_init(&meeting, 0, 0);
  return meet;
}
