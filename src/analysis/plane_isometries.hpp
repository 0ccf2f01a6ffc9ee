#pragma once

// The rotations and reflections of the plane that map a lattice of any rank to itself.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "analysis/coordinate_finder.hpp"

namespace udg::detail {

/// An isometry that fixes 0 is known from the image c of one vector a, the anchor. It is the
/// rotation z ↦ z·c/a, or the reflection z ↦ z̄·c/ā.
class anchored_maps {
 public:
  anchored_maps(const exact_basis& basis, const wide_vector& anchor, bool is_reflection)
      : basis_(basis),
        is_reflection_(is_reflection),
        anchor_(oriented(basis.combine(anchor))),
        in_scaled_basis_(scaled_basis()) {}

  /// The map that takes the anchor to `image`, if that is an isometry of the lattice.
  std::optional<wide_matrix> operator()(const wide_vector& image) const {
    const algebraic c = basis_.combine(image);
    if (c * conj(c) != anchor_ * conj(anchor_)) return {};
    wide_matrix map;
    for (const algebraic& element : basis_.elements) {
      std::optional<wide_vector> row = in_scaled_basis_(oriented(element) * c);
      if (!row) return {};
      map.push_back(std::move(*row));
    }
    return map;
  }

 private:
  algebraic oriented(const algebraic& z) const { return is_reflection_ ? conj(z) : z; }

  /// Multiplying the basis by the anchor saves dividing by it, which could overflow.
  std::vector<algebraic> scaled_basis() const {
    std::vector<algebraic> scaled;
    for (const algebraic& element : basis_.elements) scaled.push_back(element * anchor_);
    return scaled;
  }

  const exact_basis& basis_;
  bool is_reflection_;
  algebraic anchor_;
  coordinate_finder in_scaled_basis_;
};

/// The group that the wanted rotations and the first wanted reflection generate, among the
/// isometries that take `anchor` to one of `images`. A wanted rotation must have a finite order.
/// The identity comes first.
template <std::predicate<const wide_matrix&> IsWanted>
std::vector<wide_matrix> plane_isometries(const exact_basis& basis, const wide_vector& anchor,
                                          const std::vector<wide_vector>& images,
                                          const IsWanted& is_wanted) {
  std::vector<wide_matrix> maps{wide_identity(basis.rank())};
  std::set<wide_vector> reached{anchor};
  const anchored_maps rotation_to(basis, anchor, false);
  for (const wide_vector& image : images) {
    if (reached.contains(image)) continue;
    const std::optional<wide_matrix> rotation = rotation_to(image);
    if (!rotation || !is_wanted(*rotation)) continue;
    // Rotations commute, so this loop over a growing list makes the whole group.
    for (std::size_t i = 0; i < maps.size(); ++i) {
      wide_matrix product = images_of(maps[i], *rotation);
      if (reached.insert(image_of(anchor, product)).second) maps.push_back(std::move(product));
    }
  }
  const anchored_maps reflection_to(basis, anchor, true);
  for (const wide_vector& image : images) {
    const std::optional<wide_matrix> reflection = reflection_to(image);
    if (!reflection || !is_wanted(*reflection)) continue;
    for (std::size_t i = 0, rotations = maps.size(); i < rotations; ++i)
      maps.push_back(images_of(maps[i], *reflection));
    break;
  }
  return maps;
}

}  // namespace udg::detail
