#pragma once

#include "udg/lattice/by_name.hpp"

#include <algorithm>
#include <charconv>
#include <string>
#include <vector>

#include "udg/lattice/detail/catalogue.hpp"

namespace udg {
namespace detail {

inline std::int64_t number_in(std::string_view name, std::string_view digits) {
  std::int64_t value = 0;
  const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (status != std::errc{} || end != digits.data() + digits.size()) {
    throw input_error("lattice {} needs a whole number within its limit after the colon",
                      quote_input(name));
  }
  return value;
}

inline std::string in_lower_case(std::string_view name) {
  std::string lower(name);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

/// The lattices without a parameter are built only once. Returns null for any other name.
inline const any_lattice* shared_lattice(std::string_view name) {
  if (name == "moser") return &moser_lattice::describe();
  if (name == "sqrt2") return &sqrt2_lattice::describe();
  if (name == "triangular") return &triangular_lattice::describe();
  if (name == "zeta24") return &zeta24_lattice::describe();
  return nullptr;
}

UDG_DETAIL_ONCE lattice_definition definition_by_name(std::string_view written) {
  const std::string lower = in_lower_case(written);
  const std::string_view name = lower;
  if (const any_lattice* shared = shared_lattice(name)) return definition_of(*shared);
  for (const ideal_lattice& each : catalogue) {
    if (name == each.name) return each.definition();
  }
  const std::string_view parameter = name.substr(name.find(':') + 1);
  const auto number = [&](std::string_view digits) { return number_in(name, digits); };
  if (name.starts_with("cyclotomic:")) return cyclotomic_definition(number(parameter));
  if (name.starts_with("l:")) return l_definition(number(parameter));
  if (name.starts_with("alpha:")) return alpha_definition(number(parameter));
  if (name.starts_with("moser-ring:")) return moser_ring_definition(number(parameter));
  if (name.starts_with("gauss:")) return gauss_definition(number(parameter));
  if (name.starts_with("zeta12:")) return zeta12_definition(number(parameter));
  if (name.starts_with("quadratic:")) {
    const std::size_t dash = parameter.find('-', 1);
    if (dash == std::string_view::npos)
      throw input_error("lattice {} needs two numbers, as in quadratic:11-30", quote_input(name));
    return quadratic_definition(number(parameter.substr(0, dash)),
                                number(parameter.substr(dash + 1)));
  }
  if (name.starts_with("eisenstein:")) {
    std::vector<std::int64_t> numbers;
    for (std::size_t start = 0; start <= parameter.size();) {
      const std::size_t end = std::min(parameter.find('+', start), parameter.size());
      numbers.push_back(number(parameter.substr(start, end - start)));
      require_at_most(2 * numbers.size(), limits::rank, "the rank with these legs");
      start = end + 1;
    }
    return eisenstein_definition(numbers[0], {numbers.begin() + 1, numbers.end()});
  }
  if (name.starts_with("cm:"))
    throw input_error("the catalogue has no lattice {}; udg scout lists those that it has",
                      quote_input(written));
  throw input_error("unknown lattice {}; the built-in ones are {}", quote_input(written),
                    lattice_names);
}

}  // namespace detail

UDG_DETAIL_ONCE any_lattice lattice_by_name(std::string_view name) {
  const any_lattice* shared = detail::shared_lattice(detail::in_lower_case(name));
  return shared != nullptr ? *shared : detail::built_in_lattice(detail::definition_by_name(name));
}

}  // namespace udg
