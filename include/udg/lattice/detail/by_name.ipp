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

UDG_DETAIL_ONCE std::int64_t parameter_of(std::string_view name) {
  return number_in(name, name.substr(name.find(':') + 1));
}

}  // namespace detail

UDG_DETAIL_ONCE any_lattice lattice_by_name(std::string_view written) {
  std::string lower(written);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  const std::string_view name = lower;
  if (name == "moser") return moser_lattice::describe();
  if (name == "sqrt2") return sqrt2_lattice::describe();
  if (name == "triangular") return triangular_lattice::describe();
  if (name == "zeta24") return zeta24_lattice::describe();

  for (const detail::ideal_lattice& each : detail::catalogue) {
    if (name == each.name) return detail::built_in_lattice(each.definition());
  }
  const std::string_view parameter = name.substr(name.find(':') + 1);
  const auto number = [&](std::string_view digits) { return detail::number_in(name, digits); };
  if (name.starts_with("cyclotomic:")) return make_cyclotomic_lattice(number(parameter));
  if (name.starts_with("l:")) return make_l_lattice(number(parameter));
  if (name.starts_with("alpha:")) return make_alpha_lattice(number(parameter));
  if (name.starts_with("moser-ring:")) return make_moser_ring(number(parameter));
  if (name.starts_with("gauss:")) return make_gauss_lattice(number(parameter));
  if (name.starts_with("zeta12:")) return make_zeta12_lattice(number(parameter));
  if (name.starts_with("eisenstein:")) {
    std::vector<std::int64_t> numbers;
    for (std::size_t start = 0; start <= parameter.size();) {
      const std::size_t end = std::min(parameter.find('+', start), parameter.size());
      numbers.push_back(number(parameter.substr(start, end - start)));
      require_at_most(2 * numbers.size(), limits::rank, "the rank with these legs");
      start = end + 1;
    }
    return make_eisenstein_lattice(numbers[0], {numbers.begin() + 1, numbers.end()});
  }
  if (name.starts_with("cm:"))
    throw input_error("the catalogue has no lattice {}; udg scout lists those that it has",
                      quote_input(written));
  throw input_error("unknown lattice {}; the built-in ones are {}", quote_input(written),
                    lattice_names);
}

}  // namespace udg
