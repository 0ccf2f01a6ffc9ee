#pragma once

#include <string>

#include "udg/lattice/definition.hpp"
#include "udg/lattice/detail/expression.hpp"
#include "udg/lattice/detail/length_forms.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg::detail {

/// The squared lengths of a multiquadratic field are positive under every conjugation.
inline bool is_totally_positive(const radical& x) {
  if (x.is_rational()) return x.factor_of(1).numerator() > 0;
  const radical partner = x.conjugate();
  return x.is_real() && is_totally_positive(x + partner) && is_totally_positive(x * partner);
}

inline exact_basis parse_basis(const lattice_definition& definition) {
  require_at_most(definition.basis.size(), limits::rank, "the rank");
  if (definition.basis.size() < 2) throw input_error("a basis needs at least two elements");
  const radical unit =
      with_error_place([] { return "unit_squared"; },
                       [&] { return parse_expression<radical>(definition.unit_squared); });
  if (!is_totally_positive(unit)) {
    throw input_error(
        "unit_squared is {}, which is the squared length of no vector: it and all "
        "its conjugates must be positive",
        quote_input(definition.unit_squared));
  }
  exact_basis basis{{}, {}, 1 / unit, 1 / unit};
  for (const std::string& text : definition.basis) {
    const radical element =
        with_error_place([&] { return fmt::format("basis element {}", basis.rank() + 1); },
                         [&] { return parse_expression<radical>(text); });
    basis.x.push_back(element.real());
    basis.y.push_back(element.imag());
  }
  return basis;
}

}  // namespace udg::detail
UDG_DETAIL_END_HOST_CODE
