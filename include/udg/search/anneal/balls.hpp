#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/graph/graph.hpp"
#include "udg/random.hpp"

namespace udg::detail {

/// Balls of the rational part of the squared length. Large records are close to such balls, and at
/// high ranks a walker cannot find that shape from another.
class ball_maker {
 public:
  /// The form must be positive definite, as it is where lattice.units_complete().
  ball_maker(const any_lattice& lattice, std::size_t largest)
      : lattice_(lattice),
        gram_(in_basis(lattice.internals().forms.rational_part().gram,
                       lattice.internals().change.to_given)) {
    const auto rank = static_cast<long double>(lattice.rank());
    for (auto bound = static_cast<long double>(gram_[0][0]); shortest_.size() < surplus * largest;
         bound *= std::pow(2.0L, 2 / rank)) {
      shortest_.clear();
      for_each_short_vector(
          gram_, lattice.rank(), bound, region::ball,
          [&](const lattice_vector& v) { shortest_.emplace_back(bilinear(gram_, v, v), v); });
    }
    std::ranges::sort(shortest_);
    shortest_.resize(surplus * largest);
    for (const auto& [length, v] : shortest_) reach_ = std::max(reach_, largest_entry(v));
  }

  /// The largest coordinate that a ball can have in the reduced basis.
  std::int64_t reach() const { return reach_; }

  /// The n points nearest to a random centre. Centres with small denominators give symmetric balls.
  graph make(std::size_t n, random_stream& random) const {
    constexpr std::int64_t denominators[] = {1, 2, 2, 3, 3, 4, 6, 64};
    const std::int64_t denominator = denominators[random.below(8)];
    lattice_vector centre{};
    for (std::size_t i = 0; i < lattice_.rank(); ++i)
      centre[i] = std::int64_t{random.below(denominator)} - denominator / 2;
    const std::size_t count = surplus * n;
    const lattice_vector dual = centre * gram_;
    // |v − c/d|² is |v|² − 2 v·c/d and a constant.
    std::vector<std::pair<int128, std::size_t>> distances(count);
    for (std::size_t k = 0; k < count; ++k) {
      distances[k] = {shortest_[k].first * denominator, k};
      for (std::size_t i = 0; i < lattice_.rank(); ++i)
        distances[k].first -= int128{2} * dual[i] * shortest_[k].second[i];
    }
    std::ranges::nth_element(distances, distances.begin() + n);
    distances.resize(n);
    std::ranges::sort(distances, {}, &std::pair<int128, std::size_t>::second);
    graph ball(lattice_);
    for (const auto& [distance, k] : distances)
      ball.push_back(shortest_[k].second * lattice_.internals().change.to_given);
    return ball;
  }

 private:
  static constexpr std::size_t surplus = 8;  // points looked at for each one taken

  any_lattice lattice_;
  lattice_matrix gram_;
  std::int64_t reach_ = 0;
  std::vector<std::pair<int128, lattice_vector>> shortest_;  // in the reduced basis
};

}  // namespace udg::detail
