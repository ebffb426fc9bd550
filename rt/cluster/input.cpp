// Standard input, which only rank 0 has. Another rank has each call of the library made there, so
// that all share one position and one look-ahead, and a call is never interleaved with another.

#include "rt/cluster/call.h"
#include "rt/cluster/transport.h"
#include "rt/lib/stream.h"
#include "rt/sched/foreign.h"

#include <array>
#include <utility>

namespace mp::rt::cluster {

namespace {

using abi::Parcel;

// An argument that points to so many bytes.
struct Text {
  char *start;
  std::uint64_t size;

  operator char *() const { return start; }
};

Parcel parcelOf(Text &text) { return {text.start, text.size, Parcel::goes | Parcel::returns}; }
template <typename T> Parcel parcelOf(T *&variable) {
  return {variable, sizeof(T), Parcel::goes | Parcel::returns};
}
template <typename T> Parcel parcelOf(T &value) { return {&value, sizeof value, Parcel::goes}; }

template <typename T> T argumentFrom(void *copy) {
  if constexpr (std::is_pointer_v<T>)
    return static_cast<T>(copy);
  else
    return *static_cast<T *>(copy);
}

template <auto function> struct Reading;

template <typename Result, typename... Parameters, Result (*function)(Stream *, Parameters...)>
struct Reading<function> {
  template <typename... Arguments>
  MP_RUNS_IN_PROCESS static Result call(Stream *stream, Arguments... arguments) {
    if (stream != &standardInput || job.rank == 0 || !leaveForeignCall())
      return function(stream, arguments...);
    std::conditional_t<std::is_void_v<Result>, char, Result> result{};
    const std::array parcels = {Parcel{&result, sizeof result, Parcel::returns},
                                parcelOf(arguments)...};
    runInRankZero(serve, parcels);
    markForeignCall(true);
    return static_cast<Result>(result);
  }

private:
  MP_RUNS_IN_PROCESS static void serve(void *const *copies) {
    const auto read = [&]<std::size_t... index>(std::index_sequence<index...>) {
      return function(&standardInput, argumentFrom<Parameters>(copies[1 + index])...);
    };
    markForeignCall(true);
    if constexpr (std::is_void_v<Result>)
      read(std::index_sequence_for<Parameters...>());
    else
      *static_cast<Result *>(copies[0]) = read(std::index_sequence_for<Parameters...>());
    leaveForeignCall();
  }
};

Text wholeArray(char *array, std::uint32_t high) { return {array, high + std::uint64_t{1}}; }

} // namespace

// The headings are those of stdlib/MpStreams.def and MpFiles.def. See wrap.h.
#define MP_WRAP_READING(Result, name, parameters, ...)                                             \
  extern "C" Result __real_##name parameters;                                                      \
  extern "C" MP_RUNS_IN_PROCESS Result __wrap_##name parameters {                                  \
    return Reading<__real_##name>::call(__VA_ARGS__);                                              \
  }

using Layout = std::uint8_t;

// clang-format off
MP_WRAP_READING(Outcome, mp_read_char, (Stream *from, Layout layout, char *character),
                from, layout, character)
MP_WRAP_READING(Outcome, mp_read_look, (Stream *from, Layout layout, char *character),
                from, layout, character)
MP_WRAP_READING(bool, mp_read_undo, (Stream *from, char character), from, character)
MP_WRAP_READING(int32_t, mp_read_last, (Stream *from), from)
MP_WRAP_READING(Outcome, mp_read_word, (Stream *from, Layout layout, char *array, uint32_t high),
                from, layout, wholeArray(array, high), high)
MP_WRAP_READING(uint32_t, mp_read_text, (Stream *from, char *bytes, uint32_t room),
                from, Text{bytes, room}, room)
MP_WRAP_READING(Outcome, mp_read_line, (Stream *from, char *array, uint32_t high, bool takesEnd),
                from, wholeArray(array, high), high, takesEnd)
MP_WRAP_READING(Outcome, mp_read_skip, (Stream *from, bool wholeLine), from, wholeLine)
MP_WRAP_READING(uint32_t, mp_read_bytes, (Stream *from, char *bytes, uint32_t room),
                from, Text{bytes, room}, room)
MP_WRAP_READING(Outcome, mp_read_integer, (Stream *from, Layout layout, int32_t *value),
                from, layout, value)
MP_WRAP_READING(Outcome, mp_read_cardinal,
                (Stream *from, Layout layout, uint32_t base, uint32_t *value),
                from, layout, base, value)
MP_WRAP_READING(Outcome, mp_read_longint, (Stream *from, Layout layout, int64_t *value),
                from, layout, value)
MP_WRAP_READING(Outcome, mp_read_real, (Stream *from, Layout layout, double *value),
                from, layout, value)
MP_WRAP_READING(Outcome, mp_file_outcome, (Stream *from), from)
MP_WRAP_READING(void, mp_file_set_outcome, (Stream *from, Outcome outcome), from, outcome)
// clang-format on

} // namespace mp::rt::cluster
