#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "udg/lattice/definition.hpp"

namespace udg::detail {

/// The span of the numbers of modulus 1 in an ideal of a CM field, as tools/ideals.gp prints it.
struct ideal_lattice {
  const char* name;
  const char* older_name;  // of a lattice with the same graphs, or empty
  std::size_t rank;
  std::size_t units;
  double covolume;
  const char* polynomial;
  double root_real;
  double root_imag;
  const char* basis;  // with commas between its elements
  bool has_triangles;

  lattice_definition definition() const {
    lattice_definition result{.name = name, .field = {polynomial, {root_real, root_imag}}};
    result.basis.emplace_back();
    for (const char c : std::string_view(basis))
      c == ',' ? void(result.basis.emplace_back()) : result.basis.back().push_back(c);
    return result;
  }
};

inline constexpr ideal_lattice catalogue[] = {
#include "udg/lattice/detail/catalogue.inc"
};

}  // namespace udg::detail
