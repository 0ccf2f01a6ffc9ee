#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

#include "analysis/multiquadratic.hpp"
#include "udg/analysis/scouted_lattice.hpp"

namespace udg::detail {

/// Estimates the edges among the n points of a CM lattice that lie in a product of rank/2 equal
/// discs. docs/lattices.md gives the formula.
inline double edges_in_product_of_discs(std::size_t n, std::size_t rank, std::size_t units,
                                        double covolume) {
  const double factors = static_cast<double>(rank) / 2;
  const double radius =
      std::sqrt(std::pow(static_cast<double>(n) * covolume, 1 / factors) / std::numbers::pi);
  const double t = std::min(1 / (2 * radius), 1.0);
  const double overlap = 2 / std::numbers::pi * (std::acos(t) - t * std::sqrt(1 - t * t));
  return static_cast<double>(n * units) * std::pow(overlap, factors) / 2;
}

/// Finds the best lattices of one multiquadratic field. It groups the field's short integers by
/// their length. Each group is the set of unit vectors of the lattice that it generates.
class field_scout {
 public:
  explicit field_scout(std::vector<std::int64_t> generators) : generators_(std::move(generators)) {
    basis_ = {integral_basis(generators_)};
    basis_ = basis_.rebased(length_forms(basis_).reduction().to_given);
    forms_ = length_forms(basis_);
    const orthogonalization ortho(forms_.mean().gram, rank());
    for (std::size_t i = 0; i < rank(); ++i)
      volume_ *= std::sqrt(static_cast<double>(ortho.norm[i]));
  }

  std::vector<scouted_lattice> best(const scout_options& options) const {
    std::vector<candidate> found;
    const auto lengths = vectors_by_length(options.vertices);
    for (const auto& [values, vectors] : lengths) {
      if (vectors.size() < rank() || 2 * vectors.size() > limits::unit_vectors) continue;
      const lattice_matrix rows = generated_lattice(vectors, rank());
      double covolume = std::pow(factors() / static_cast<double>(forms_.mean().unit), factors()) *
                        volume_ / norm(squared_length(vectors[0]));
      for (std::size_t i = 0; i < rank(); ++i)
        covolume *= std::abs(static_cast<double>(rows[i][i]));
      if (covolume == 0) continue;
      const std::size_t units = 2 * vectors.size();
      found.push_back({values, rows, units, covolume,
                       edges_in_product_of_discs(options.vertices, rank(), units, covolume)});
    }
    // Conjugates and multiples of a length give the same lattice again. The sort puts the
    // shortest of them first, and only that one is listed.
    std::ranges::sort(found, {}, [](const candidate& c) {
      return std::pair(-std::round(c.estimate * 1e3), c.values);
    });
    std::vector<scouted_lattice> list;
    for (const candidate& c : found) {
      const auto same = [&](const scouted_lattice& other) {
        return other.units == c.units && std::abs(other.covolume / c.covolume - 1) < 1e-6;
      };
      if (list.size() < options.per_field && std::ranges::none_of(list, same))
        list.push_back(describe(c, lengths.at(c.values)));
    }
    return list;
  }

 private:
  // A squared length, as the numerator of its value under each of the forms.
  using length = std::array<std::int64_t, limits::rank / 2>;

  struct candidate {
    length values;
    lattice_matrix rows;
    std::size_t units;
    double covolume;
    double estimate;
  };

  std::size_t rank() const { return basis_.rank(); }
  double factors() const { return static_cast<double>(rank()) / 2; }

  /// Groups the shortest integers of the field by their length. Of v and −v, only one is listed.
  std::map<length, std::vector<lattice_vector>> vectors_by_length(std::size_t n) const {
    // In a plane, the best distance for n points is about half their radius.
    const double wanted = rank() == 2   ? 1000 + static_cast<double>(n) / 2
                          : rank() == 4 ? 30'000
                                        : 150'000;
    const double unit_ball = std::pow(std::numbers::pi, factors()) / std::tgamma(factors() + 1);
    const double bound = std::floor(std::pow(wanted * volume_ / unit_ball, 1 / factors()));
    std::map<length, std::vector<lattice_vector>> lengths;
    for_each_short_vector(forms_.mean().gram, bound, [&](const lattice_vector& v) {
      if (v <= -v) return;
      length values{};
      for (std::size_t k = 0; k < forms_.parts().size(); ++k)
        values[k] = narrow(bilinear(forms_.parts()[k].gram, v, v));
      lengths[values].push_back(v);
    });
    return lengths;
  }

  algebraic squared_length(const lattice_vector& v) const {
    const algebraic z = basis_.combine(v);
    return z * conj(z);
  }

  /// The product of the conjugates of a squared length.
  double norm(algebraic squared) const {
    double power = factors();
    for (; !squared.is_rational(); power /= 2) squared = squared * squared.partner();
    return std::pow(static_cast<double>(squared.mean().approximate()), power);
  }

  scouted_lattice describe(const candidate& c, std::vector<lattice_vector> units) const {
    std::string name = "q";
    for (const std::int64_t generator : generators_) name += std::to_string(generator);
    name += fmt::format("-u{}-v{:.4g}", c.units, c.covolume);
    exact_basis scaled = basis_.rebased(c.rows);
    scaled.unit_squared = squared_length(units[0]);
    const lattice_definition definition =
        written_out(name, scaled.rebased(length_forms(scaled).reduction().to_given));
    for (std::size_t i = 0; i < c.units / 2; ++i) units.push_back(-units[i]);
    return {generators_, definition, c.units, c.covolume, c.estimate, {units, rank()}};
  }

  std::vector<std::int64_t> generators_;
  exact_basis basis_;
  length_forms forms_;
  double volume_ = 1;  // The covolume of the ring of integers, under forms_.mean().gram.
};

}  // namespace udg::detail
