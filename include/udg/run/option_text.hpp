#pragma once

// Settings as people write them, for a driver that has a command line. Each throws input_error.

#include <cerrno>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "udg/error.hpp"
#include "udg/messages.hpp"

namespace udg {
namespace detail {

template <std::integral Number>
std::from_chars_result scan_number(const std::string& text, Number& value) {
  return std::from_chars(text.data(), text.data() + text.size(), value);
}

/// libc++ has no from_chars for doubles. This needs the "C" locale.
inline std::from_chars_result scan_number(const std::string& text, double& value) {
  if (text.empty() || text.find_first_not_of("0123456789.eE+-") != std::string::npos)
    return {text.data(), std::errc::invalid_argument};
  char* end = nullptr;
  errno = 0;
  value = std::strtod(text.c_str(), &end);
  return {end, errno == ERANGE ? std::errc::result_out_of_range : std::errc{}};
}

}  // namespace detail

/// It must be at least 0.
template <class Number>
  requires std::is_arithmetic_v<Number>
Number parse_number(const std::string& text) {
  Number value{};
  const auto [end, status] = detail::scan_number(text, value);
  if (status == std::errc::result_out_of_range)
    throw limit_error("{} is beyond the limit of a number", quote_input(text));
  if (status != std::errc{} || end != text.data() + text.size() || static_cast<double>(value) < 0 ||
      !std::isfinite(static_cast<double>(value))) {
    throw input_error("{} is not a {}number of at least 0", quote_input(text),
                      std::is_integral_v<Number> ? "whole " : "");
  }
  return value;
}

template <class Number>
  requires std::is_arithmetic_v<Number>
Number parse_positive(const std::string& text) {
  const auto number = parse_number<Number>(text);
  if (number == 0) throw input_error("the value must be more than 0");
  return number;
}

/// Without the blanks around them. Empty items are kept, so that the caller can refuse them.
std::vector<std::string> parse_list(const std::string& text);

/// Such as "900-1000,2000". They come rising, and each once.
std::vector<std::size_t> parse_sizes(const std::string& text);

/// The shortest list that gives these rising sizes.
std::string sizes_to_text(const std::vector<std::size_t>& sizes);

/// "512M", "2G" or "1.5GiB"; a bare number counts MiB.
std::size_t parse_bytes(const std::string& text);

/// Where a job's kernels run. `automatic` takes a GPU only for work that can fill it.
enum class device_choice : std::uint8_t { automatic, gpu, cpu };

inline std::string_view to_string(device_choice choice) {
  constexpr std::string_view names[] = {"auto", "gpu", "cpu"};
  return names[static_cast<std::size_t>(choice)];
}

inline device_choice parse_device(const std::string& text) {
  for (const auto choice : {device_choice::automatic, device_choice::gpu, device_choice::cpu}) {
    if (text == to_string(choice)) return choice;
  }
  throw input_error("{} is not auto, gpu or cpu", quote_input(text));
}

/// The width of a beam at each n.
class width_schedule {
 public:
  /// The same at every n. 0 is the strategy's own.
  width_schedule(std::size_t width = 0) : from_{{0, width}} {}

  /// "10", or "10,24:1000,31:10" for 1000 from n = 24 to 30.
  explicit width_schedule(const std::string& text);

  std::size_t operator()(std::size_t n) const { return std::prev(from_.upper_bound(n))->second; }

  /// The text after the first width, in one spelling.
  std::string changes() const;

 private:
  std::map<std::size_t, std::size_t> from_;
};

}  // namespace udg
