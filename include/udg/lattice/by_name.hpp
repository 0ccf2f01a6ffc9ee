#pragma once

#include <charconv>
#include <cstdint>
#include <string_view>

#include "udg/lattice/alpha.hpp"
#include "udg/lattice/l_k.hpp"
#include "udg/lattice/moser.hpp"
#include "udg/lattice/moser_ring.hpp"
#include "udg/lattice/sqrt2.hpp"
#include "udg/lattice/triangular.hpp"
#include "udg/lattice/zeta24.hpp"

namespace udg {

inline constexpr std::string_view lattice_names =
    "moser, sqrt2, triangular, zeta24, l:K, alpha:B, moser-ring:D";

inline any_lattice lattice_by_name(std::string_view name) {
  if (name == "moser") return moser_lattice::describe();
  if (name == "sqrt2") return sqrt2_lattice::describe();
  if (name == "triangular") return triangular_lattice::describe();
  if (name == "zeta24") return zeta24_lattice::describe();

  const auto parameter = [&] {
    const std::string_view digits = name.substr(name.find(':') + 1);
    std::int64_t value = 0;
    const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (status != std::errc{} || end != digits.data() + digits.size()) {
      throw input_error("lattice {} needs a whole number within its limit after the colon",
                        detail::excerpt(name));
    }
    return value;
  };
  if (name.starts_with("l:")) return make_l_lattice(parameter());
  if (name.starts_with("alpha:")) return make_alpha_lattice(parameter());
  if (name.starts_with("moser-ring:")) return make_moser_ring(parameter());
  throw input_error("unknown lattice {}; the built-in ones are {}", detail::excerpt(name),
                    lattice_names);
}

}  // namespace udg
