#pragma once

// A lattice as a proof sees it. Each point is packed into one word, and a group of symmetries says
// which graphs are copies of each other. See "Copies" in docs/proof-argument.md.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <vector>

#include "udg/graph/graph.hpp"
#include "udg/random.hpp"

namespace udg::detail::proving {

/// A point is Σ cᵢ·2^(bits·i) modulo 2⁶⁴, where the cᵢ are its coordinates in the reduced basis. So
/// adding two words adds the points.
using point = std::uint64_t;
using coordinates = std::array<std::uint64_t, limits::rank>;  // modulo 2⁶⁴

/// The group that these maps generate, with the identity first. A proof needs a whole group, and so
/// does not rely on the search for symmetries having found every member.
inline std::vector<lattice_matrix> generated_group(const std::vector<lattice_matrix>& maps,
                                                   std::size_t rank) {
  std::vector<lattice_matrix> group{identity_matrix(rank)};
  std::set<lattice_matrix> members{group[0]};
  std::vector<lattice_matrix> generators;
  for (const lattice_matrix& map : maps) {
    if (members.contains(map)) continue;
    generators.push_back(map);
    for (std::size_t i = 0; i < group.size(); ++i) {
      for (const lattice_matrix& step : generators) {
        const lattice_matrix product = group[i] * step;
        if (members.insert(product).second) group.push_back(product);
      }
    }
  }
  return group;
}

class space {
 public:
  /// The words can tell apart the sites of any connected graph that includes the origin and has at
  /// most `vertices` points. Throws limit_error if their coordinates might not fit.
  space(const any_lattice& lattice, const std::vector<lattice_matrix>& symmetries,
        std::size_t vertices)
      : lattice_(lattice),
        rank_(lattice.rank()),
        bits_(std::min<std::size_t>(64 / rank_, 32)),
        group_(generated_group(symmetries, rank_)) {
    const basis_change& change = lattice.internals().change;
    for (const lattice_vector& unit : lattice.units()) {
      const lattice_vector reduced = unit * change.to_reduced;
      require_at_most(vertices, ((std::uint64_t{1} << (bits_ - 1)) - 1) / largest_entry(reduced),
                      "on this lattice, the number of vertices of a proof");
      units_.push_back(pack(reduced));
    }
    for (const lattice_matrix& given : group_) {
      const lattice_matrix map = change.to_given * given * change.to_reduced;
      for (std::size_t i = 0; i < rank_; ++i) {
        rows_.push_back(pack(map[i]));
        for (std::size_t j = 0; j < rank_; ++j) {
          for (std::size_t k = 0; k < rank_; ++k) form_[i][j] += map[i][k] * map[j][k];
        }
      }
    }
  }

  const any_lattice& lattice() const { return lattice_; }
  std::size_t rank() const { return rank_; }
  std::span<const point> units() const { return units_; }
  bool is_unit(point p) const { return std::ranges::count(units_, p) != 0; }
  std::size_t symmetry_count() const { return group_.size(); }

  /// The symmetries, as matrices in the lattice's given basis.
  const std::vector<lattice_matrix>& group() const { return group_; }

  /// A hash of the reduced basis, the unit vectors in their order, and the set of symmetries.
  std::uint64_t fingerprint() const {
    const auto of_matrix = [&](const lattice_matrix& map) {
      std::uint64_t digest = 0;
      for (std::size_t i = 0; i < rank_ * rank_; ++i)
        digest = mix(digest, static_cast<std::uint64_t>(map[i / rank_][i % rank_]));
      return digest;
    };
    std::uint64_t digest = of_matrix(lattice_.internals().change.to_given);
    for (const point unit : units_) digest = mix(digest, unit);
    for (const lattice_matrix& map : group_) digest += mix(of_matrix(map));
    return digest;
  }

  coordinates unpack(point p) const {
    coordinates all{};
    for (std::size_t i = 0; i < rank_; ++i) {
      all[i] = static_cast<std::int64_t>(p << (64 - bits_)) >> (64 - bits_);
      p = (p - all[i]) >> bits_;
    }
    return all;
  }

  lattice_vector in_reduced_basis(point p) const {
    lattice_vector reduced{};
    std::ranges::copy(unpack(p), reduced.begin());
    return reduced;
  }

  lattice_vector in_given_basis(point p) const {
    return in_reduced_basis(p) * lattice_.internals().change.to_given;
  }

  graph to_graph(std::span<const point> points) const {
    graph g(lattice_);
    for (const point p : points) g.push_back(in_given_basis(p));
    return g;
  }

  /// The image of v under the symmetry with this number.
  point image(const coordinates& v, std::size_t symmetry) const {
    point sum = 0;
    for (std::size_t i = 0; i < rank_; ++i) sum += v[i] * rows_[symmetry * rank_ + i];
    return sum;
  }

  /// The sum of the squared coordinates of all the images of v, modulo 2⁶⁴. No symmetry changes it.
  std::uint64_t invariant_norm(const coordinates& v) const {
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < rank_; ++i) {
      std::uint64_t row = 0;
      for (std::size_t j = 0; j < rank_; ++j) row += form_[i][j] * v[j];
      sum += row * v[i];
    }
    return sum;
  }

 private:
  point pack(const lattice_vector& reduced) const {
    point p = 0;
    for (std::size_t i = 0; i < rank_; ++i) p += static_cast<point>(reduced[i]) << bits_ * i;
    return p;
  }

  any_lattice lattice_;
  std::size_t rank_;
  std::size_t bits_;
  std::vector<lattice_matrix> group_;
  std::vector<point> units_;
  std::vector<point> rows_;                       // the images of the basis, by symmetry
  std::array<coordinates, limits::rank> form_{};  // the matrix of invariant_norm()
};

}  // namespace udg::detail::proving
