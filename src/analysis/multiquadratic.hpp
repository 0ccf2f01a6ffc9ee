#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

#include "udg/lattice/detail/length_forms.hpp"

namespace udg::detail {

/// The square-free d with √d in the field, 1 among them; their count is the degree.
inline std::set<std::int64_t> subfield_radicands(const std::vector<std::int64_t>& generators) {
  std::set<std::int64_t> radicands{1};
  for (const std::int64_t generator : generators) {
    for (const std::int64_t d : std::set(radicands)) {
      radicands.insert((algebraic(1, d) * algebraic(1, generator)).terms()[0].radicand);
    }
  }
  return radicands;
}

/// Each set of `count` square roots of −a, with a ≤ largest, that generates a new field of full
/// degree.
inline std::vector<std::vector<std::int64_t>> imaginary_fields(std::size_t count,
                                                               std::int64_t largest) {
  std::vector<std::vector<std::int64_t>> fields{{}};
  for (std::size_t level = 1; level <= count; ++level) {
    std::set<std::set<std::int64_t>> seen;
    std::vector<std::vector<std::int64_t>> extended;
    for (const std::vector<std::int64_t>& field : fields) {
      for (std::int64_t a = 1; a <= largest; ++a) {
        if (split_square(a).first != 1) continue;
        std::vector<std::int64_t> generators = field;
        generators.push_back(-a);
        const std::set<std::int64_t> radicands = subfield_radicands(generators);
        if (radicands.size() == 1U << level && seen.insert(radicands).second)
          extended.push_back(generators);
      }
    }
    fields = extended;
  }
  return fields;
}

/// A number is an algebraic integer when its trace and norm to a subfield of index 2 are.
inline bool is_integral(const algebraic& x) {
  if (x.is_rational()) return x.mean().denominator() == 1;
  const algebraic partner = x.partner();
  return is_integral(x + partner) && is_integral(x * partner);
}

/// A basis of the ring of integers. The square roots span it up to an index that is a power of 2,
/// so halves of their sums are added until none is integral.
inline std::vector<algebraic> integral_basis(const std::vector<std::int64_t>& generators) {
  std::vector<algebraic> basis;
  for (const std::int64_t d : subfield_radicands(generators)) basis.emplace_back(1, d);
  for (bool grew = true; grew;) {
    grew = false;
    for (std::uint32_t subset = 1; subset < 1U << basis.size(); ++subset) {
      algebraic half;
      std::size_t last = 0;
      for (std::size_t i = 0; i < basis.size(); ++i) {
        if ((subset >> i & 1) == 0) continue;
        half = half + basis[i];
        last = i;
      }
      half = half / 2;
      if (!is_integral(half)) continue;
      basis[last] = half;
      grew = true;
    }
  }
  return basis;
}

}  // namespace udg::detail
