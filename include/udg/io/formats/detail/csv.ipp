#pragma once

#include "udg/io/formats/csv.hpp"

#include <cstddef>

namespace udg {

UDG_DETAIL_ONCE std::string to_csv(const graph& g) {
  std::string text = std::string("a,b,c,d,e,f,g,h").substr(0, 2 * g.lattice().rank() - 1) + '\n';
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
