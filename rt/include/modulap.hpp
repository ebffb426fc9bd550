// What a C++ program needs to use Modula-P libraries: the types that the headers of `mpc --header`
// name, channels and gates for the program's own threads, and the handler of run-time errors.
//
// It is C++17. Link with -lmodulap.

#ifndef MODULAP_HPP
#define MODULAP_HPP

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <string_view>
#include <type_traits>
#if __cplusplus >= 202002L
#include <span>
#endif

// NOLINTBEGIN(readability-identifier-naming): these names follow the standard library's.

namespace mp {

/// A run-time error. The texts last until the handler returns.
struct Error {
  std::string_view place;   ///< "file:line:column", or empty if there is none.
  std::string_view message; ///< One line.
  std::string_view report;  ///< All that would have gone to standard error.
};

using ErrorHandler = void (*)(const Error &);

} // namespace mp

// The runtime's side of this header. A negative time is no limit.
extern "C" {
mp::ErrorHandler mp_host_set_error_handler(mp::ErrorHandler handler) noexcept;
std::uint64_t mp_host_new_channel(bool isManyToMany) noexcept;
bool mp_host_send(std::uint64_t channel, const void *data, std::uint32_t size,
                  std::int64_t nanoseconds) noexcept;
bool mp_host_receive(std::uint64_t channel, void *data, std::uint32_t size,
                     std::int64_t nanoseconds) noexcept;
std::uint64_t mp_host_new_gate(std::uint32_t maximum) noexcept;
bool mp_host_enter_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight,
                        std::int64_t nanoseconds) noexcept;
bool mp_host_try_gate(std::uint64_t gate, std::uint32_t maximum, std::uint32_t weight) noexcept;
void mp_host_leave_gate(std::uint64_t gate, std::uint32_t weight) noexcept;
[[noreturn]] void mp_host_refuse_length(const char *parameter, std::size_t length) noexcept;
[[noreturn]] void mp_host_refuse_value(const char *parameter, bool isSigned, std::uint64_t value,
                                       std::uint64_t low, std::uint64_t high) noexcept;
}

namespace mp {

/// Has `handler` called for a run-time error, in place of the report on standard error. It runs at
/// most once, on the thread that failed, and must not call Modula-P code. When it returns, the
/// program ends with status 70. Returns the former handler; null stands for none.
inline ErrorHandler set_error_handler(ErrorHandler handler) noexcept {
  return mp_host_set_error_handler(handler);
}

#if __cplusplus >= 202002L

using std::span;

#else

/// The part of std::span that arguments need.
template <typename T> class span {
  template <typename Range>
  using ElementOf = std::remove_pointer_t<decltype(std::data(std::declval<Range &>()))>;

public:
  using element_type = T;
  using value_type = std::remove_cv_t<T>;
  using iterator = T *;

  constexpr span() noexcept = default;
  template <typename Count, typename = std::enable_if_t<std::is_integral_v<Count>>>
  constexpr span(T *first, Count count) noexcept
      : start(first), length(static_cast<std::size_t>(count)) {}
  constexpr span(T *first, T *last) noexcept : span(first, last - first) {}
  template <typename Range,
            typename = std::enable_if_t<std::is_convertible_v<ElementOf<Range> (*)[], T (*)[]>>>
  constexpr span(Range &&range) noexcept : span(std::data(range), std::size(range)) {}

  constexpr T *data() const noexcept { return start; }
  constexpr std::size_t size() const noexcept { return length; }
  constexpr bool empty() const noexcept { return length == 0; }
  constexpr T *begin() const noexcept { return start; }
  constexpr T *end() const noexcept { return start + length; }
  constexpr T &operator[](std::size_t index) const noexcept { return start[index]; }
  constexpr span first(std::size_t count) const noexcept { return {start, count}; }
  constexpr span last(std::size_t count) const noexcept { return {end() - count, count}; }
  constexpr span subspan(std::size_t offset) const noexcept { return last(length - offset); }
  constexpr span subspan(std::size_t offset, std::size_t count) const noexcept {
    return {start + offset, count};
  }

private:
  T *start = nullptr;
  std::size_t length = 0;
};

template <typename T, typename End> span(T *, End) -> span<T>;
template <typename Range>
span(Range &&) -> span<std::remove_pointer_t<decltype(std::data(std::declval<Range &>()))>>;

#endif

/// An open array of several dimensions, row after row: `{data, {rows, columns}}`.
template <typename T, std::size_t Rank> struct Grid {
  T *data;
  std::array<std::size_t, Rank> extents;
};

/// A SET of the values from `Low` to `High`. `Set{}` is empty.
template <typename Element, Element Low, Element High, std::size_t Bytes> class Set {
  using Word = std::conditional_t<
      Bytes == 1, std::uint8_t,
      std::conditional_t<Bytes == 2, std::uint16_t,
                         std::conditional_t<Bytes == 4, std::uint32_t, std::uint64_t>>>;
  static constexpr std::size_t wordBits = 8 * sizeof(Word);

public:
  Set() = default;
  constexpr Set(std::initializer_list<Element> elements) noexcept : words{} {
    for (const Element element : elements)
      insert(element);
  }

  constexpr bool contains(Element element) const noexcept {
    return fits(element) && (words[bitOf(element) / wordBits] & maskOf(element)) != 0;
  }

  /// Returns false, and does nothing, if the set cannot hold the element.
  constexpr bool insert(Element element) noexcept {
    if (fits(element))
      words[bitOf(element) / wordBits] |= maskOf(element);
    return fits(element);
  }

  constexpr void erase(Element element) noexcept {
    if (contains(element))
      words[bitOf(element) / wordBits] ^= maskOf(element);
  }

  friend constexpr bool operator==(const Set &left, const Set &right) noexcept {
    for (std::size_t index = 0; index < std::size(left.words); ++index)
      if (left.words[index] != right.words[index])
        return false;
    return true;
  }
  friend constexpr bool operator!=(const Set &left, const Set &right) noexcept {
    return !(left == right);
  }

private:
  static constexpr std::uint64_t ordinal(Element element) noexcept {
    if constexpr (std::is_same_v<Element, char>)
      return static_cast<unsigned char>(element);
    else
      return static_cast<std::uint64_t>(element);
  }
  static constexpr bool fits(Element element) noexcept {
    return ordinal(element) - ordinal(Low) <= ordinal(High) - ordinal(Low);
  }
  // A set that fits a word from bit 0 starts there.
  static constexpr std::uint64_t bitOf(Element element) noexcept {
    return ordinal(element) - (ordinal(Low) < 64 && ordinal(High) < 64 ? 0 : ordinal(Low));
  }
  static constexpr Word maskOf(Element element) noexcept {
    return static_cast<Word>(Word{1} << bitOf(element) % wordBits);
  }

  Word words[Bytes / sizeof(Word)];
};

/// Holds a T where C++ allows nothing with a constructor: in a variant of a record.
template <typename T> struct Stored {
  alignas(T) unsigned char bytes[sizeof(T)];

  T get() const noexcept {
    T value;
    std::memcpy(static_cast<void *>(&value), bytes, sizeof bytes);
    return value;
  }
  void set(const T &value) noexcept { std::memcpy(bytes, &value, sizeof bytes); }
};

namespace detail {

inline constexpr std::int64_t noLimit = -1;

template <typename Rep, typename Period>
std::int64_t nanoseconds(std::chrono::duration<Rep, Period> time) noexcept {
  const double count = std::chrono::duration<double, std::nano>(time).count();
  return count >= 9e18 ? noLimit : count > 0 ? static_cast<std::int64_t>(count) : 0;
}

// HIGH of an open array.
inline std::uint32_t high(std::size_t length, const char *parameter) noexcept {
  if (length - 1 > std::numeric_limits<std::uint32_t>::max())
    mp_host_refuse_length(parameter, length);
  return static_cast<std::uint32_t>(length - 1);
}

// `Number` has the size and sign of the Modula-P type.
template <typename Number, typename T>
T within(T value, Number low, Number high, const char *parameter) noexcept {
  const auto number = static_cast<Number>(value);
  if (number < low || number > high)
    mp_host_refuse_value(parameter, std::is_signed_v<Number>, static_cast<std::uint64_t>(number),
                         static_cast<std::uint64_t>(low), static_cast<std::uint64_t>(high));
  return value;
}

// A copy with a closing 0C, as a string constant has.
class Text {
public:
  explicit Text(std::string_view text)
      : large(text.size() < sizeof small ? nullptr : new char[text.size() + 1]) {
    data()[text.copy(data(), text.size())] = '\0';
  }

  char *data() noexcept { return large ? large.get() : small; }

private:
  char small[256];
  std::unique_ptr<char[]> large;
};

// The rest is zero.
template <typename T> T fromBytes(std::string_view image) noexcept {
  T value;
  std::memset(static_cast<void *>(&value), 0, sizeof value);
  std::memcpy(static_cast<void *>(&value), image.data(), image.size());
  return value;
}

} // namespace detail

/// The message type of a CHANNEL OF ANY.
struct Any;

/// How many may wait at each end of a channel: one, or any number.
enum class Ends { one2one, n2m };

/// A synchronous channel, which threads and processes use alike. Copies are the same channel, and
/// none needs to be closed. `send` returns when a receiver has taken the message.
template <typename T> class Channel {
  static constexpr bool isAny = std::is_same_v<T, Any>;

public:
  /// A new channel, for any number of senders and receivers.
  Channel() noexcept : Channel(Ends::n2m) {}
  explicit Channel(Ends ends) noexcept : identity(mp_host_new_channel(ends == Ends::n2m)) {}

  template <typename U = T> void send(const std::enable_if_t<!isAny, U> &message) const noexcept {
    mp_host_send(identity, &message, sizeof message, detail::noLimit);
  }
  template <typename U>
  std::enable_if_t<isAny && std::is_object_v<U>> send(const U &message) const noexcept {
    mp_host_send(identity, &message, sizeOf<U>(), detail::noLimit);
  }

  /// On a Channel<Any>, name the type: `receive<int>()`.
  template <typename U = T> U receive() const noexcept {
    U message;
    mp_host_receive(identity, &message, sizeOf<U>(), detail::noLimit);
    return message;
  }

  /// Returns whether a receiver came in time. With a time of 0, one must be waiting.
  template <typename U = T, typename Rep, typename Period>
  bool try_send_for(const std::enable_if_t<std::is_object_v<U>, U> &message,
                    std::chrono::duration<Rep, Period> time) const noexcept {
    return mp_host_send(identity, &message, sizeOf<U>(), detail::nanoseconds(time));
  }

  /// None if no sender came in time.
  template <typename U = T, typename Rep, typename Period>
  std::optional<U> try_receive_for(std::chrono::duration<Rep, Period> time) const noexcept {
    U message;
    if (!mp_host_receive(identity, &message, sizeOf<U>(), detail::nanoseconds(time)))
      return std::nullopt;
    return message;
  }

  /// False for a Modula-P variable that INIT has not set.
  explicit operator bool() const noexcept { return identity != 0; }
  friend bool operator==(Channel left, Channel right) noexcept {
    return left.identity == right.identity;
  }
  friend bool operator!=(Channel left, Channel right) noexcept { return !(left == right); }

private:
  template <typename U> static constexpr std::uint32_t sizeOf() noexcept {
    static_assert(isAny || std::is_same_v<U, T>, "the channel carries another type");
    static_assert(std::is_trivially_copyable_v<U>, "a message is copied as its bytes");
    return sizeof(U);
  }

  std::uint64_t identity;
};

/// A counting gate, which threads and processes use alike. Copies are the same gate. It suits
/// std::lock_guard and std::unique_lock, with a weight of 1.
class Gate {
public:
  Gate() noexcept : Gate(1) {}
  /// A new gate, which admits weights up to `maximum` in all.
  explicit Gate(std::uint32_t maximum) noexcept
      : identity(mp_host_new_gate(maximum)), most(maximum) {}

  std::uint32_t max() const noexcept { return static_cast<std::uint32_t>(most); }

  /// As LOCK: waits for its turn, and for room.
  void lock(std::uint32_t weight = 1) const noexcept {
    mp_host_enter_gate(identity, max(), weight, detail::noLimit);
  }

  /// As TRY: enters if there is room now.
  bool try_lock(std::uint32_t weight = 1) const noexcept {
    return mp_host_try_gate(identity, max(), weight);
  }

  template <typename Rep, typename Period>
  bool try_lock_for(std::chrono::duration<Rep, Period> time,
                    std::uint32_t weight = 1) const noexcept {
    return mp_host_enter_gate(identity, max(), weight, detail::nanoseconds(time));
  }

  /// Gives back weight that was entered with, on any thread.
  void unlock(std::uint32_t weight = 1) const noexcept { mp_host_leave_gate(identity, weight); }

  /// False for a Modula-P variable that INIT has not set.
  explicit operator bool() const noexcept { return identity != 0; }
  friend bool operator==(Gate left, Gate right) noexcept { return left.identity == right.identity; }
  friend bool operator!=(Gate left, Gate right) noexcept { return !(left == right); }

private:
  std::uint64_t identity;
  std::uint64_t most;
};

} // namespace mp

// NOLINTEND(readability-identifier-naming)

#endif
