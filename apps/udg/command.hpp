#pragma once

// Subcommands declare their options through this, so that only main.cpp compiles CLI11.

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "udg/run/option_text.hpp"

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

  template <std::movable Value, std::invocable<const std::string&> Parse>
  void parsed(const std::string& names, const std::string& value_name, const std::string& help,
              Value& value, Parse parse) {
    option(names, value_name, help,
           [&value, parse](const std::string& given) { value = parse(given); });
  }

  template <std::constructible_from<std::string> Value>
  void text(const std::string& names, const std::string& value_name, const std::string& help,
            Value& value) {
    parsed(names, value_name, help, value, std::identity{});
  }

  template <std::constructible_from<std::string> Value>
  void list(const std::string& names, const std::string& value_name, const std::string& help,
            std::vector<Value>& values) {
    option(
        names, value_name, help, [&](const std::string& given) { values.push_back(given); },
        argument::arity::many);
  }

  template <class Number>
    requires std::is_arithmetic_v<Number>
  void number(const std::string& names, const std::string& value_name, const std::string& help,
              Number& value) {
    parsed(names, value_name, help, value, parse_number<Number>);
  }

  template <class Number>
    requires std::is_arithmetic_v<Number>
  void number(const std::string& names, const std::string& value_name, const std::string& help,
              std::optional<Number>& value) {
    parsed(names, value_name, help, value, parse_number<Number>);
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
action define_prove(command& line);
action define_report(command& line);
action define_scout(command& line);
action define_search(command& line);
action define_verify(command& line);

/// Prints the exception being handled, and returns the exit status for it.
int report_failure();

}  // namespace udg::program
