// The date and the processor time, as stdlib/MpSystem.def declares them.

#include <cstdint>
#include <ctime>
#include <sys/resource.h>

namespace mp::rt {

// Laid out as MpSystem.LocalTime.
struct LocalTime {
  int32_t year, month, day, hour, minute, second, microsecond;
  int32_t minutesWest;
  bool summerTime;
};

extern "C" {

void mp_local_time(LocalTime *result) {
  timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  tm local;
  tzset();
  localtime_r(&now.tv_sec, &local);
  *result = {.year = local.tm_year + 1900,
             .month = local.tm_mon + 1,
             .day = local.tm_mday,
             .hour = local.tm_hour,
             .minute = local.tm_min,
             .second = local.tm_sec,
             .microsecond = static_cast<int32_t>(now.tv_nsec / 1000),
             .minutesWest = static_cast<int32_t>(-local.tm_gmtoff / 60),
             .summerTime = local.tm_isdst > 0};
}

int64_t mp_processor_microseconds(bool inSystem) {
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  const timeval &used = inSystem ? usage.ru_stime : usage.ru_utime;
  return used.tv_sec * 1'000'000 + used.tv_usec;
}

} // extern "C"

} // namespace mp::rt
