#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "udg/lattice/detail/length_forms.hpp"

namespace udg::detail {

/// Finds the integer matrices that permute the unit vectors, by backtracking. The frame is a list
/// of `rank` independent vectors, whose images determine a map, and candidates[i] lists the
/// possible images of frame[i]. Every such map preserves `form`, which rules out most choices
/// cheaply. If `same_angle` is given, a map that takes a, b to c, d must also pass same_angle(a, b,
/// c, d).
class frame_maps {
 public:
  using angle_test = std::function<bool(const lattice_vector&, const lattice_vector&,
                                        const lattice_vector&, const lattice_vector&)>;
  using vector_list = std::vector<lattice_vector>;

  frame_maps(const vector_list& frame, std::vector<vector_list> candidates, vector_list units,
             const real_matrix& form, angle_test same_angle = {})
      : rank_(frame.size()),
        candidates_(std::move(candidates)),
        units_(std::move(units)),
        form_(form),
        same_angle_(std::move(same_angle)) {
    std::copy(frame.begin(), frame.end(), frame_.begin());
    frame_inverse_ = inverse(frame_, rank_);
    for (std::size_t i = 0; i < rank_; ++i) {
      for (std::size_t j = 0; j < rank_; ++j) angles_[i][j] = dot(dual(frame_[i]), frame_[j]);
    }
    std::sort(units_.begin(), units_.end());
    for (std::size_t i = 0; i < rank_; ++i) {
      duals_[i] = dual(frame_[i]);
      invariants_[i] = invariant_at(i);
    }
  }

  /// The whole group, the identity first.
  std::vector<lattice_matrix> all() {
    std::vector<lattice_matrix> maps;
    extend(0, [&](const lattice_matrix& map) {
      maps.push_back(map);
      return false;
    });
    std::iter_swap(maps.begin(), std::find(maps.begin(), maps.end(), identity_matrix(rank_)));
    return maps;
  }

  /// The order of the group, as the product of the orbit lengths along a chain of stabilizers.
  std::uint64_t order() {
    std::uint64_t order = 1;
    for (std::size_t level = 0; level < rank_; ++level) {
      order *= std::count_if(candidates_[level].begin(), candidates_[level].end(),
                             [&](const lattice_vector& image) {
                               return place(level, image) &&
                                      extend(level + 1, [](const lattice_matrix&) { return true; });
                             });
      place(level, frame_[level]);
    }
    return order;
  }

 private:
  long double dot(const real_vector& a, const lattice_vector& b) const {
    long double sum = 0;
    for (std::size_t i = 0; i < rank_; ++i) sum += a[i] * b[i];
    return sum;
  }

  real_vector dual(const lattice_vector& v) const {
    real_vector products{};
    for (std::size_t i = 0; i < rank_; ++i) products[i] = dot(form_[i], v);
    return products;
  }

  /// The sum of |⟨b, u⟩| over the unit vectors u, where b is a generic combination of the images
  /// chosen up to this level. A symmetry gives the same sum as the frame itself. Most choices that
  /// only preserve the angles give another sum.
  long double invariant_at(std::size_t level) const {
    real_vector blend{};
    for (std::size_t i = 0; i <= level; ++i) {
      for (std::size_t j = 0; j < rank_; ++j) blend[j] += std::sqrt(2.0L + i) * duals_[i][j];
    }
    long double sum = 0;
    for (const lattice_vector& unit : units_) sum += std::abs(dot(blend, unit));
    return sum;
  }

  /// Chooses the image of frame vector `level`, and returns whether that fits the earlier choices.
  bool place(std::size_t level, const lattice_vector& image) {
    require_at_most(++steps_, 100'000'000, "the work to find the lattice's symmetries");
    for (std::size_t i = 0; i < level; ++i) {
      if (std::abs(dot(duals_[i], image) - angles_[i][level]) > 1e-9L) return false;
    }
    images_[level] = image;
    duals_[level] = dual(image);
    if (std::abs(dot(duals_[level], image) - angles_[level][level]) > 1e-9L) return false;
    if (std::abs(invariant_at(level) - invariants_[level]) > 1e-6L) return false;
    for (std::size_t i = 0; i <= level && same_angle_; ++i) {
      if (!same_angle_(frame_[i], frame_[level], images_[i], image)) return false;
    }
    return true;
  }

  /// Calls found(map) for each map that extends the images chosen below `level`. Stops and returns
  /// true as soon as found() returns true.
  bool extend(std::size_t level, const std::function<bool(const lattice_matrix&)>& found) {
    if (level == rank_) {
      const std::optional<lattice_matrix> map = completed_map();
      return map && found(*map);
    }
    return std::any_of(candidates_[level].begin(), candidates_[level].end(),
                       [&](const lattice_vector& image) {
                         return place(level, image) && extend(level + 1, found);
                       });
  }

  std::optional<lattice_matrix> completed_map() const {
    lattice_matrix map{};
    for (std::size_t i = 0; i < rank_; ++i) {
      for (std::size_t j = 0; j < rank_; ++j) {
        long double entry = 0;
        for (std::size_t k = 0; k < rank_; ++k) entry += frame_inverse_[i][k] * images_[k][j];
        map[i][j] = std::llround(entry);
      }
    }
    const auto stays_unit = [&](const lattice_vector& unit) {
      return std::binary_search(units_.begin(), units_.end(), image_of(unit, map, rank_));
    };
    if (frame_ * map != images_ || !std::all_of(units_.begin(), units_.end(), stays_unit))
      return std::nullopt;
    return map;
  }

  std::size_t rank_;
  std::vector<vector_list> candidates_;
  vector_list units_;
  real_matrix form_;
  angle_test same_angle_;
  lattice_matrix frame_{};
  lattice_matrix images_{};
  real_matrix frame_inverse_{};
  real_matrix angles_{};      // the inner products of the frame's vectors
  real_vector invariants_{};  // invariant_at() each level, for the identity
  real_matrix duals_{};       // the product of `form` with each image
  std::uint64_t steps_ = 0;
};

/// Returns Σ uᵀu over the vectors u. Its inverse is the form under which the vectors spread evenly.
inline lattice_matrix second_moments(const std::vector<lattice_vector>& vectors) {
  lattice_matrix moments{};
  for (const lattice_vector& u : vectors) {
    for (std::size_t i = 0; i < limits::rank; ++i) {
      for (std::size_t j = 0; j < limits::rank; ++j) moments[i][j] += u[i] * u[j];
    }
  }
  return moments;
}

/// Finds the isometries and the whole group of symmetries. A group of more than `longest_list`
/// elements is counted but not listed, since a search's hash costs a term for each listed element.
inline symmetry_groups find_symmetries(const length_forms& forms,
                                       const std::vector<lattice_vector>& units, std::size_t rank,
                                       std::uint64_t longest_list = 96) {
  std::vector<lattice_vector> frame = units;
  const lattice_matrix axes = identity_matrix(rank);
  frame.insert(frame.end(), axes.begin(), axes.end());
  frame = independent_subset(frame);

  const std::size_t spanned = independent_subset(units).size();
  std::vector<std::vector<lattice_vector>> candidates(spanned, units);
  for (std::size_t i = spanned; i < rank; ++i) {
    std::vector<lattice_vector>& equally_long = candidates.emplace_back();
    for (const wide_vector& v : forms.with_unit(as_wide(frame[i], rank)).units())
      equally_long.push_back(as_fixed(v));
  }

  // Every map that permutes spanning unit vectors preserves the form (Σ uᵀu)⁻¹.
  const real_matrix form = spanned < rank ? real_matrix{} : inverse(second_moments(units), rank);
  const auto same_dot = [&](const auto&... vectors) { return forms.same_dot(vectors...); };
  const std::vector<lattice_matrix> isometries =
      frame_maps(frame, candidates, units, form, same_dot).all();
  // Unit vectors that do not span are permuted by infinitely many matrices.
  if (spanned < rank) return {isometries, isometries, isometries.size()};

  frame_maps maps(frame, candidates, units, form);
  const std::uint64_t order = maps.order();
  return {isometries, order <= longest_list ? maps.all() : isometries, order};
}

}  // namespace udg::detail
