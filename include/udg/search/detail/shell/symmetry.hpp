#pragma once

// Finite groups of maps of a lattice that fix one point of its space. A graph with such a group is
// annealed by whole orbits. Reflections and Galois conjugations serve as well as rotations, since
// they too keep the edges.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "udg/graph/detail/ellipsoid.hpp"
#include "udg/random.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail {

/// After each generator, a random group gets one more with this chance, in percent.
inline constexpr std::uint32_t another_generator_percent = 50;

/// A group is not widened so far that the graph has fewer orbits than this.
inline constexpr std::size_t fewest_orbits = 60;

/// The map p ↦ p·matrix + shift, in the reduced basis.
struct affine_map {
  lattice_matrix matrix{};
  lattice_vector shift{};

  lattice_vector operator()(const lattice_vector& p, std::size_t rank) const {
    return image_of(p, matrix, rank) + shift;
  }
};

/// Every element of a group but the identity.
using map_list = std::vector<affine_map>;

/// A graph to start annealing from, with the group under which it is annealed.
struct shaped_start {
  compact_graph points;
  map_list symmetries;  // Each of these maps the set of points to itself.

  std::uint32_t order() const { return static_cast<std::uint32_t>(symmetries.size()) + 1; }
};

/// The shift with which `matrix` fixes `centre`, which is centre − centre·matrix. There is none
/// unless each of its entries is within `tolerance` of an integer.
inline std::optional<lattice_vector> shift_about(const ellipsoid::coordinates& centre,
                                                 const lattice_matrix& matrix, std::size_t rank,
                                                 double tolerance) {
  lattice_vector shift{};
  for (std::size_t j = 0; j < rank; ++j) {
    double entry = centre[j];
    for (std::size_t i = 0; i < rank; ++i) entry -= centre[i] * static_cast<double>(matrix[i][j]);
    shift[j] = std::llround(entry);
    if (std::abs(entry - static_cast<double>(shift[j])) > tolerance) return std::nullopt;
  }
  return shift;
}

/// A group in the coordinates of a lattice's ball.
struct point_group {
  ellipsoid::coordinates centre{};
  std::vector<std::size_t> members;  // These index the lattice's symmetries, the identity first.

  std::size_t order() const { return members.size(); }

  /// Whether whole orbits of a rotation, and its centre if that is a point, can make n points.
  bool fits(std::size_t n) const {
    const auto is_whole = [](double x) { return std::abs(x - std::round(x)) < 1e-6; };
    return n % order() == (std::all_of(centre.begin(), centre.end(), is_whole) ? 1 : 0);
  }
};

/// Draws random groups from a lattice's symmetries.
class group_maker {
 public:
  /// `frame` is the frame of the lattice's ball.
  group_maker(const any_lattice& lattice, const lattice_matrix& frame)
      : rank_(lattice.rank()), frame_(frame) {
    const basis_change& change = lattice.internals().change;
    for (const lattice_matrix& symmetry : lattice.symmetries()) {
      reduced_.push_back(change.to_given * symmetry * change.to_reduced);
      lattice_matrix& matrix = framed_.emplace_back(frame * reduced_.back());
      for (lattice_vector& row : matrix) row = ellipsoid::in_frame(row, frame, rank_);
    }
    for (std::size_t i = 0; i < framed_.size(); ++i) {
      if (!fixes_only_the_origin(framed_[i])) continue;
      const bool is_isometry = std::count(lattice.isometries().begin(), lattice.isometries().end(),
                                          lattice.symmetries()[i]) > 0;
      const std::vector<std::size_t> powers = generated_by({i});
      const auto as_long = [&](const auto& other) { return other.size() == powers.size(); };
      if (is_isometry && std::none_of(rotations_.begin(), rotations_.end(), as_long))
        rotations_.push_back(powers);
    }
    std::ranges::sort(rotations_, {}, [](const auto& powers) { return powers.size(); });
  }

  /// The lattice's symmetries in the reduced basis, the identity first.
  const std::vector<lattice_matrix>& reduced() const { return reduced_; }

  /// The group of a rotation about a point or a hole of the lattice. Higher orders are drawn more
  /// often, as they leave fewer orbits to search.
  point_group random_rotations(random_stream& random) const {
    const auto pick = [&] { return random.below(rotations_.size()); };
    const std::uint32_t first = pick();
    const std::vector<std::size_t>& powers =
        rotations_[random.percent(50) ? first : std::max(first, pick())];
    // The centre solves c = c·matrix + shift.
    const real_matrix solver = inverse(identity_less(framed_[powers[1]]), rank_);
    point_group group{{}, powers};
    for (std::size_t i = 0; i < rank_; ++i) {
      const double shift = random.below(3) - 1.0;
      for (std::size_t j = 0; j < rank_; ++j)
        group.centre[j] += shift * static_cast<double>(solver[i][j]);
    }
    return group;
  }

  /// The group with one more generator, drawn from the maps that fix its centre.
  point_group widened(point_group group, random_stream& random) const {
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < framed_.size(); ++i) {
      if (std::count(group.members.begin(), group.members.end(), i) == 0 && shift_of(i, group))
        others.push_back(i);
    }
    if (others.empty()) return group;
    group.members.push_back(others[random.below(others.size())]);
    group.members = generated_by(group.members);
    return group;
  }

  map_list maps_of(const point_group& group) const {
    map_list maps;
    for (std::size_t i = 1; i < group.order(); ++i) {
      const std::size_t member = group.members[i];
      maps.push_back({reduced_[member], shift_of(member, group).value() * frame_});
    }
    return maps;
  }

  /// The sum of the form's images under the group. The group preserves that sum.
  ellipsoid::matrix symmetrized(const ellipsoid::matrix& form, const point_group& group) const {
    ellipsoid::matrix sum{};
    for (const std::size_t member : group.members) {
      const lattice_matrix& map = framed_[member];
      for (std::size_t i = 0; i < rank_; ++i) {
        for (std::size_t k = 0; k < rank_; ++k) {
          double row = 0;
          for (std::size_t l = 0; l < rank_; ++l)
            row += static_cast<double>(map[i][l]) * form[l][k];
          for (std::size_t j = 0; j < rank_; ++j) sum[i][j] += row * static_cast<double>(map[j][k]);
        }
      }
    }
    return sum;
  }

 private:
  lattice_matrix identity_less(const lattice_matrix& matrix) const {
    lattice_matrix result = identity_matrix(rank_);
    for (std::size_t i = 0; i < rank_; ++i) result[i] = result[i] - matrix[i];
    return result;
  }

  bool fixes_only_the_origin(const lattice_matrix& matrix) const {
    const lattice_matrix rows = identity_less(matrix);
    return independent_subset({rows.begin(), rows.end()}).size() == rank_;
  }

  std::optional<lattice_vector> shift_of(std::size_t member, const point_group& group) const {
    return shift_about(group.centre, framed_[member], rank_, 1e-6);
  }

  /// Lists the identity, and then the products by rising length. For one generator, these are its
  /// powers in order.
  std::vector<std::size_t> generated_by(const std::vector<std::size_t>& generators) const {
    std::vector<std::size_t> members{0};
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const std::size_t generator : generators) {
        const lattice_matrix product = framed_[members[i]] * framed_[generator];
        const std::size_t place =
            std::find(framed_.begin(), framed_.end(), product) - framed_.begin();
        if (std::count(members.begin(), members.end(), place) == 0) members.push_back(place);
      }
    }
    return members;
  }

  std::size_t rank_;
  lattice_matrix frame_;
  std::vector<lattice_matrix> reduced_;
  std::vector<lattice_matrix> framed_;  // These are the maps of reduced_, in the ball's frame.
  /// The powers of one rotation of each order, by rising order. The half turn is always among them.
  std::vector<std::vector<std::size_t>> rotations_;
};

}  // namespace udg::detail
UDG_DETAIL_END_UNFUSED
