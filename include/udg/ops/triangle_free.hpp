#pragma once

#include <cstdint>
#include <string>

#include "udg/ops/constraint.hpp"

namespace udg {

/// The constraint that no three points are all adjacent to each other.
struct triangle_free {
  bool is_on = true;  ///< if false, the constraint allows everything

  UDG_INLINE bool operator()(const joining_point& p) const {
    for (std::uint32_t i = 1; is_on && i < p.neighbours.size(); ++i) {
      for (std::uint32_t j = 0; j < i; ++j) {
        if (p.lattice.is_unit(p.neighbours[i] - p.neighbours[j])) return false;
      }
    }
    return true;
  }

  /// Switches the test off if the lattice has no unit triangle, so that the search loses no speed.
  triangle_free on(const any_lattice& lattice) const {
    for (const lattice_vector& u : lattice.units()) {
      for (const lattice_vector& v : lattice.units()) {
        if (lattice.is_unit(u - v)) return *this;
      }
    }
    return {false};
  }

  bool binds() const { return is_on; }
  static int hops_() { return 1; }  // see detail::test_needs
  std::string name() const { return is_on ? "triangle-free" : ""; }
};

}  // namespace udg
