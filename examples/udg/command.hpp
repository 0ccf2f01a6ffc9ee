#pragma once

// Subcommands declare their options through this, so that only main.cpp compiles CLI11.

#include <cerrno>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/error.hpp"
#include "udg/messages.hpp"

namespace udg::program {

inline constexpr int success = 0;
inline constexpr int check_failed = 1;
inline constexpr int bad_input = 2;

/// Runs a subcommand whose options have been parsed, and returns the exit status.
using action = std::function<int()>;

struct argument {
  enum class arity : std::uint8_t { flag, one, many };

  std::string names;  // "-n,--vertices", or a bare word for a positional argument
  std::string value_name;
  std::string help;
  arity count;
  std::function<void(const std::string&)> take;
};

template <std::integral Number>
std::from_chars_result scan_number(const std::string& text, Number& value) {
  return std::from_chars(text.data(), text.data() + text.size(), value);
}

/// libc++ has no from_chars for doubles. The program never leaves the "C" locale.
inline std::from_chars_result scan_number(const std::string& text, double& value) {
  if (text.empty() || text.find_first_not_of("0123456789.eE+-") != std::string::npos)
    return {text.data(), std::errc::invalid_argument};
  char* end = nullptr;
  errno = 0;
  value = std::strtod(text.c_str(), &end);
  return {end, errno == ERANGE ? std::errc::result_out_of_range : std::errc{}};
}

template <class Number>
  requires std::is_arithmetic_v<Number>
Number parse_number(const std::string& text) {
  Number value{};
  const auto [end, status] = scan_number(text, value);
  if (status == std::errc::result_out_of_range)
    throw limit_error("{} is beyond the limit of a number", quote_input(text));
  if (status != std::errc{} || end != text.data() + text.size() || !(value >= 0) ||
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

struct command {
  std::vector<argument> arguments;

  void option(const std::string& names, const std::string& value_name, const std::string& help,
              std::function<void(const std::string&)> take,
              argument::arity count = argument::arity::one) {
    arguments.push_back({names, value_name, help, count, std::move(take)});
  }

  void flag(const std::string& names, const std::string& help, bool& value) {
    option(names, "", help, [&](const std::string&) { value = true; }, argument::arity::flag);
  }

  void text(const std::string& names, const std::string& value_name, const std::string& help,
            std::string& value) {
    option(names, value_name, help, [&](const std::string& given) { value = given; });
  }

  void list(const std::string& names, const std::string& value_name, const std::string& help,
            std::vector<std::string>& values) {
    option(
        names, value_name, help, [&](const std::string& given) { values.push_back(given); },
        argument::arity::many);
  }

  template <class Number>
    requires std::is_arithmetic_v<Number>
  void number(const std::string& names, const std::string& value_name, const std::string& help,
              Number& value) {
    option(names, value_name, help,
           [&](const std::string& given) { value = parse_number<Number>(given); });
  }

  template <class Number>
    requires std::is_arithmetic_v<Number>
  void number(const std::string& names, const std::string& value_name, const std::string& help,
              std::optional<Number>& value) {
    option(names, value_name, help,
           [&](const std::string& given) { value = parse_number<Number>(given); });
  }
};

/// The words that the program was started with, quoted for a shell.
const std::string& command_line();

action define_analyze(command& line);
action define_draw(command& line);
action define_embed(command& line);
action define_export(command& line);
action define_lattice(command& line);
action define_merge(command& line);
action define_report(command& line);
action define_scout(command& line);
action define_search(command& line);
action define_verify(command& line);

/// Prints the exception being handled, and returns the exit status for it.
int report_failure();

}  // namespace udg::program
