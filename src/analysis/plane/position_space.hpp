#pragma once

// The positions of the vertices are unknown complex numbers. This file keeps the linear space of
// positions that the relations found so far allow, with vertex 0 at the origin.

#include <algorithm>
#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "analysis/algebraic/extension.hpp"
#include "analysis/algebraic/span.hpp"
#include "udg/graph/abstract_graph.hpp"
#include "udg/random.hpp"

namespace udg::detail {

using float_points = std::vector<std::complex<double>>;

/// A vector's values, in floats, at four random members of the space. Up to four vectors that are
/// dependent have dependent samples, and others almost never do. Samples only suggest what is worth
/// testing exactly. A wrong suggestion or a missed one can delay an answer, but not falsify it.
using vector_sample = std::array<std::complex<double>, 4>;

/// Squared lengths of samples that differ by less than this are taken as equal.
inline constexpr double sample_tolerance = 1e-9;

class position_space {
 public:
  explicit position_space(std::size_t vertices) : vertices_(vertices), field_(rational_field()) {
    for (std::size_t v = 1; v < vertices; ++v) {
      basis_vector own{exact_vector(vertices, field_number(field_)), float_points(vertices)};
      own.exact[v] = {field_, 1};
      own.floats[v] = 1;
      basis_.push_back(std::make_shared<basis_vector>(std::move(own)));
    }
  }

  std::size_t vertices() const { return vertices_; }
  std::size_t dimension() const { return basis_.size(); }
  const shared_field& field() const { return field_; }
  const exact_vector& exact(std::size_t k) const { return basis_[k]->exact; }
  const float_points& floats(std::size_t k) const { return basis_[k]->floats; }

  /// The vector from the pair's first vertex to its second, in each vector of the basis.
  exact_vector side(const edge& pair) const {
    exact_vector values;
    values.reserve(dimension());
    for (const auto& own : basis_)
      values.push_back(own->exact[pair.second] - own->exact[pair.first]);
    return values;
  }

  /// Returns the factors with which the sides of `others` add up to the side of `pair`.
  std::optional<exact_vector> factors_for(const edge& pair, std::span<const edge> others) const {
    std::vector<exact_vector> sides;
    for (const edge& each : others) sides.push_back(side(each));
    return combination_for(side(pair), std::move(sides));
  }

  /// Keeps only the positions in which the side of `pair` is `factor` times the side of `other`.
  void require(const edge& pair, const field_number& factor, const edge& other) {
    std::vector<std::pair<std::size_t, field_number>> misses;
    for (std::size_t k = 0; k < dimension(); ++k) {
      const exact_vector& z = exact(k);
      if (z[pair.first] == z[pair.second] && z[other.first] == z[other.second]) continue;
      field_number miss =
          z[pair.second] - z[pair.first] - factor * (z[other.second] - z[other.first]);
      if (!miss.is_zero()) misses.emplace_back(k, std::move(miss));
    }
    if (misses.empty()) return;
    // Dividing by the largest miss keeps the floats accurate.
    float_points rounded;
    for (const auto& [k, miss] : misses) rounded.push_back(approximation(miss));
    const auto size = [](std::complex<double> z) { return std::norm(z); };
    const std::size_t largest = std::ranges::max_element(rounded, {}, size) - rounded.begin();
    const auto& [pivot, pivot_miss] = misses[largest];
    for (std::size_t i = 0; i < misses.size(); ++i) {
      if (i == largest) continue;
      subtract(owned(misses[i].first), *basis_[pivot], misses[i].second / pivot_miss,
               rounded[i] / rounded[largest]);
    }
    basis_.erase(basis_.begin() + static_cast<std::ptrdiff_t>(pivot));
  }

  /// Whether the floats show that the two sides are already equal.
  bool seem_equal(const edge& pair, const edge& other) const {
    return std::ranges::all_of(basis_, [&](const auto& own) {
      const float_points& z = own->floats;
      return std::norm(z[pair.second] - z[pair.first] - z[other.second] + z[other.first]) <
             sample_tolerance;
    });
  }

  /// Moves the space to the field of the number.
  void enlarge_field(const adjoined_number& number) {
    if (number.value.field() == field_) return;
    field_ = number.value.field();
    for (std::size_t k = 0; k < dimension(); ++k) {
      for (field_number& z : owned(k).exact) z = number.lifted(z);
    }
  }

  /// The sample of each vertex's position.
  std::vector<vector_sample> samples() const {
    std::vector<vector_sample> all(vertices_);
    random_stream random(dimension());
    for (const auto& own : basis_) {
      for (std::size_t i = 0; i < 4; ++i) {
        const std::complex<double> weight{2 * random.uniform() - 1, 2 * random.uniform() - 1};
        for (std::size_t v = 0; v < vertices_; ++v) all[v][i] += weight * own->floats[v];
      }
    }
    return all;
  }

 private:
  struct basis_vector {
    exact_vector exact;
    float_points floats;
  };

  /// Copies of a space share the vectors that neither has changed.
  basis_vector& owned(std::size_t k) {
    if (basis_[k].use_count() > 1) basis_[k] = std::make_shared<basis_vector>(*basis_[k]);
    return *basis_[k];
  }

  void subtract(basis_vector& own, const basis_vector& other, const field_number& factor,
                std::complex<double> rounded_factor) const {
    for (std::size_t v = 0; v < vertices_; ++v) {
      if (other.exact[v].is_zero()) continue;
      own.exact[v] = own.exact[v] - factor * other.exact[v];
      own.floats[v] -= rounded_factor * other.floats[v];
    }
  }

  std::size_t vertices_;
  shared_field field_;
  std::vector<std::shared_ptr<basis_vector>> basis_;
};

}  // namespace udg::detail
