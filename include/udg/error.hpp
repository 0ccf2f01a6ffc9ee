#pragma once

// The exceptions that the library throws. Their messages are formatted by fmt, so this header also
// holds the settings that make fmt compile with nvcc.
#if defined(__CUDACC__) && !defined(FMT_USE_CONSTEXPR)
#define FMT_USE_CONSTEXPR 1
#endif
// An older nvcc cannot parse fmt's literals for named arguments.
#if defined(__CUDACC__) && !defined(FMT_USE_NONTYPE_TEMPLATE_ARGS)
#define FMT_USE_NONTYPE_TEMPLATE_ARGS 0
#endif
// nvcc 12 cannot parse nlohmann-json's support for ranges.
#if defined(__CUDACC__) && __CUDACC_VER_MAJOR__ == 12 && !defined(JSON_HAS_RANGES)
#define JSON_HAS_RANGES 0
#endif
#include <fmt/format.h>

#include <concepts>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "udg/detail/build.hpp"

// Under nvcc, fmt 12.2 falls back on its own 128-bit integer, which lacks the operator~ that fmt
// applies to it.
#if defined(__CUDACC__) && FMT_VERSION / 100 == 1202
FMT_BEGIN_NAMESPACE
namespace detail {
template <std::same_as<uint128> Integer>
constexpr Integer operator~(const Integer& value) {
  return {~value.high(), ~value.low()};
}
}  // namespace detail
FMT_END_NAMESPACE
#endif

namespace udg {

/// The base of every exception that the library throws on purpose. Its constructor takes the
/// arguments of fmt::format.
class error : public std::runtime_error {
 public:
  template <class... Args>
  [[gnu::cold, gnu::noinline]] explicit error(fmt::format_string<Args...> message, Args&&... args)
      : std::runtime_error(fmt::format(message, std::forward<Args>(args)...)) {}
};

/// Thrown when a file, a setting or an argument is not valid.
class input_error : public error {
 public:
  using error::error;
};

/// Thrown when input goes beyond a bound of limits.hpp, or beyond the range of the exact
/// arithmetic.
class limit_error : public input_error {
 public:
  using input_error::input_error;
};

/// Thrown when a graph fails a check, as when it lacks the edges that are claimed for it.
class check_error : public error {
 public:
  using error::error;
};

/// Thrown when the operating system or the GPU refuses a request.
class system_error : public error {
 public:
  using error::error;
};

namespace detail {

/// Rethrows the exception that is being handled, with `place` before its message.
[[noreturn, gnu::cold, gnu::noinline]] inline void rethrow_at(std::string_view place) {
  try {
    throw;
  } catch (const limit_error& cause) {
    throw limit_error("{}: {}", place, cause.what());
  } catch (const input_error& cause) {
    throw input_error("{}: {}", place, cause.what());
  } catch (const check_error& cause) {
    throw check_error("{}: {}", place, cause.what());
  }
}

}  // namespace detail

/// Returns action(). If the action throws an input_error, a limit_error or a check_error, this
/// throws an error of the same type whose message begins with the text that place() returns, such
/// as the name of a file. place() is called only after an error.
template <std::invocable Place, std::invocable Action>
decltype(auto) with_error_place(const Place& place, Action&& action) {
  try {
    return std::forward<Action>(action)();
  } catch (const error&) {
    detail::rethrow_at(fmt::format("{}", place()));
  }
}

}  // namespace udg
