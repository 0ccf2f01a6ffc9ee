#pragma once

// What every subcommand needs: its exit statuses, and the groups and checks of its options.

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <functional>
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

/// The heading of a subcommand's first options, up to its first call of begin_group().
inline constexpr const char* main_group = "Main options";

/// Each declares the options of one subcommand.
action define_analyze(CLI::App& app);
action define_colour(CLI::App& app);
action define_draw(CLI::App& app);
action define_embed(CLI::App& app);
action define_export(CLI::App& app);
action define_lattice(CLI::App& app);
action define_merge(CLI::App& app);
action define_prove(CLI::App& app);
action define_report(CLI::App& app);
action define_scout(CLI::App& app);
action define_search(CLI::App& app);
action define_verify(CLI::App& app);

/// The words that the program was started with, quoted for a shell.
const std::string& command_line();

/// Prints the exception being handled, and returns the exit status for it.
int report_failure();

/// The options that are declared next stand under this heading in the help. The help shows the
/// groups in the order of their first options.
inline void begin_group(CLI::App& app, const std::string& heading) {
  app.option_defaults()->group(heading);
}

/// Declares --out for a job that writes a directory of results.
inline void add_results_option(CLI::App& app, std::filesystem::path& directory) {
  app.add_option("-o,--out", directory,
                 "The directory for the results (default: the first of results/1, results/2, ... "
                 "that is free)")
      ->type_name("DIR");
}

/// Give this to transform(). Without it, CLI11 would read 010 as octal, and -1 as a huge number.
inline const CLI::Validator whole_number(
    [](std::string& text) -> std::string {
      std::uint64_t value = 0;
      const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), value);
      if (status != std::errc{} || end != text.data() + text.size())
        return quote_input(text) + " is not a whole number from 0 up to the limit of 64 bits";
      text = std::to_string(value);
      return "";
    },
    "");

/// CLI11's own checks of a range let NaN pass.
inline CLI::Validator finite_number(bool may_be_zero) {
  const auto fault = [may_be_zero](const std::string& text) -> std::string {
    const double value = std::strtod(text.c_str(), nullptr);
    if (!text.empty() && std::isfinite(value) && (value > 0 || (may_be_zero && value == 0)))
      return "";
    return fmt::format("the value must be a number, and {} 0, not {}",
                       may_be_zero ? "at least" : "more than", quote_input(text));
  };
  return {fault, ""};
}
inline const CLI::Validator positive = finite_number(false);
inline const CLI::Validator non_negative = finite_number(true);

/// Adds an option whose text one of the library's parsers turns into a value.
template <std::movable Value, std::invocable<const std::string&> Parse>
CLI::Option* add_parsed_option(CLI::App& app, const std::string& names, Value& value, Parse parse,
                               const std::string& help) {
  const auto take = [names, &value, parse](const std::string& text) {
    value = with_error_place([&] { return names; }, [&] { return parse(text); });
  };
  return app.add_option_function<std::string>(names, take, help);
}

}  // namespace udg::program
