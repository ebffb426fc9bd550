// The tables behind stdlib/Arguments.def.
//
// Their strings are declared as arrays of the greatest length that Linux allows, and passing one by
// value copies the whole array. So the tables point into copies that have that much room after
// them.

#include "rt/lib/arguments.h"
#include "rt/report/failure.h"

#include <cstdlib>
#include <cstring>
#include <pthread.h>
#include <unistd.h>

namespace mp::rt {
namespace {

constexpr size_t arraySize = 131072; // Of Arguments.ArgString.

constinit pthread_once_t once = PTHREAD_ONCE_INIT;
constinit char **argumentTable = nullptr, **environmentTable = nullptr;

char **paddedCopy(char *const *strings) {
  size_t count = 0, size = arraySize;
  for (; strings != nullptr && strings[count] != nullptr; ++count)
    size += strlen(strings[count]) + 1;
  auto **table = static_cast<char **>(calloc((count + 1) * sizeof(char *) + size, 1));
  if (table == nullptr)
    fail("out of memory: cannot copy the arguments and the environment");
  char *next = reinterpret_cast<char *>(table + count + 1);
  for (size_t index = 0; index < count; ++index) {
    table[index] = next;
    next = stpcpy(next, strings[index]) + 1;
  }
  return table;
}

void makeTables() {
  argumentTable = paddedCopy(mp_arguments);
  environmentTable = paddedCopy(environ);
}

} // namespace

extern "C" char **mp_argument_table(bool ofEnvironment) {
  pthread_once(&once, makeTables);
  return ofEnvironment ? environmentTable : argumentTable;
}

} // namespace mp::rt
