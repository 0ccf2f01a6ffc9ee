#pragma once

// fmt 9 turns constexpr off for nvcc, and then does not compile as C++20.
#if defined(__CUDACC__) && !defined(FMT_USE_CONSTEXPR)
#define FMT_USE_CONSTEXPR 1
#endif
// Nor can an older nvcc parse its literals for named arguments.
#if defined(__CUDACC__) && !defined(FMT_USE_NONTYPE_TEMPLATE_ARGS)
#define FMT_USE_NONTYPE_TEMPLATE_ARGS 0
#endif
// Nor nlohmann's support for ranges.
#if defined(__CUDACC__) && __CUDACC_VER_MAJOR__ == 12 && !defined(JSON_HAS_RANGES)
#define JSON_HAS_RANGES 0
#endif
#include <fmt/format.h>

#include <concepts>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "udg/detail/build.hpp"

// Under nvcc, fmt 12.2 takes its own 128-bit integer, which lacks an operator that it uses.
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

/// The base of everything that the library throws on purpose.
class error : public std::runtime_error {
 public:
  template <class... Args>
  [[gnu::cold, gnu::noinline]] explicit error(fmt::format_string<Args...> message, Args&&... args)
      : std::runtime_error(fmt::format(message, std::forward<Args>(args)...)) {}
};

/// A file, a setting or an argument makes no sense.
class input_error : public error {
 public:
  using error::error;
};

/// Input goes beyond a bound of limits.hpp, or beyond the range of the exact arithmetic.
class limit_error : public input_error {
 public:
  using input_error::input_error;
};

/// A graph is not what it claims to be.
class check_error : public error {
 public:
  using error::error;
};

/// The operating system or the device refused something.
class system_error : public error {
 public:
  using error::error;
};

namespace detail {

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

/// Runs `action`. An error that leaves it keeps its type and gains `place()` as a prefix.
template <std::invocable Place, std::invocable Action>
decltype(auto) with_error_place(const Place& place, Action&& action) {
  try {
    return std::forward<Action>(action)();
  } catch (const error&) {
    detail::rethrow_at(fmt::format("{}", place()));
  }
}

}  // namespace udg
