#pragma once

#include "udg/io/formats/csv.hpp"

#include <cstddef>

#include "udg/io/formats/detail/notes.hpp"
#include "udg/lattice/moser.hpp"

namespace udg {
namespace detail {

inline bool has_the_moser_basis(const any_lattice& lattice) {
  const exact_basis &own = lattice.internals().basis,
                    &moser = moser_lattice::describe().internals().basis;
  return same_number(own.unit_squared, moser.unit_squared) &&
         std::ranges::equal(own.elements, moser.elements, same_number);
}

}  // namespace detail

UDG_DETAIL_ONCE std::string to_csv(const graph& g) {
  std::string text = detail::csv_header(detail::lattice_columns(g.lattice().rank()),
                                        !detail::has_the_moser_basis(g.lattice()),
                                        !g.lattice().distances().empty());
  for (std::size_t v = 0; v < g.size(); ++v) text += fmt::format("{}\n", fmt::join(g.row(v), ","));
  return text;
}

UDG_DETAIL_ONCE std::string to_csv(std::span<const std::complex<double>> positions) {
  std::string text = "x,y\n";
  for (const std::complex<double>& p : positions)
    text += fmt::format("{},{}\n", p.real(), p.imag());
  return text;
}

}  // namespace udg
