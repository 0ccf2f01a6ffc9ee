#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

#include "udg/analysis/detail/lattice_print.hpp"
#include "udg/analysis/detail/number_field.hpp"
#include "udg/detail/order.hpp"
#include "udg/lattice/definition.hpp"

namespace udg {

/// The edges among n points in a product of rank/2 equal discs, for a lattice in a CM field with
/// this covolume. The values are low, more so at higher ranks, but their order is a good guide.
inline double estimated_edges(std::size_t n, std::size_t rank, std::size_t units, double covolume) {
  const double factors = static_cast<double>(rank) / 2;
  const double radius =
      std::sqrt(std::pow(static_cast<double>(n) * covolume, 1 / factors) / std::numbers::pi);
  const double t = std::min(1 / (2 * radius), 1.0);
  const double overlap = 2 / std::numbers::pi * (std::acos(t) - t * std::sqrt(1 - t * t));
  return static_cast<double>(n * units) * std::pow(overlap, factors) / 2;
}

struct scout_options {
  std::size_t vertices = 100;
  std::size_t degree = 4;         ///< 2, 4 or 8
  std::size_t largest_root = 15;  ///< the largest a of a generator √−a
  std::size_t per_field = 4;      ///< popular distances listed for each field
};

/// The lattice that the integers of one length generate in a field.
struct scouted_lattice {
  std::vector<std::int64_t> field;  ///< the numbers whose square roots generate it
  lattice_definition definition;
  std::size_t units;
  double covolume;
  double estimate;
  detail::lattice_print print{};

  /// Whether the invariants that we compute cannot tell their graphs apart.
  bool same_graphs_as(const scouted_lattice& other) const { return print.matches(other.print); }

  /// The built-in lattice with the same graphs, or else empty.
  std::string known_as() const { return print.built_in_name(); }
};

namespace detail {

class field_scout {
 public:
  explicit field_scout(std::vector<std::int64_t> generators) : generators_(std::move(generators)) {
    for (const radical& element : integral_basis(generators_)) {
      basis_.x.push_back(element.real());
      basis_.y.push_back(element.imag());
    }
    basis_ = rebased(reduce_basis(length_forms(basis_).rational_part().gram, rank()).to_given);
    forms_ = length_forms(basis_);
    const orthogonalization ortho(forms_.rational_part().gram, rank());
    for (std::size_t i = 0; i < rank(); ++i)
      volume_ *= std::sqrt(static_cast<double>(ortho.norm[i]));
  }

  std::vector<scouted_lattice> best(const scout_options& options) const {
    std::vector<candidate> found;
    const auto lengths = vectors_by_length(options.vertices);
    for (const auto& [values, vectors] : lengths) {
      if (vectors.size() < rank() || 2 * vectors.size() > limits::unit_vectors) continue;
      const lattice_matrix rows = generated_lattice(vectors, rank());
      double covolume =
          std::pow(factors() / static_cast<double>(forms_.rational_part().denominator), factors()) *
          volume_ / norm(values);
      for (std::size_t i = 0; i < rank(); ++i)
        covolume *= std::abs(static_cast<double>(rows[i][i]));
      if (covolume == 0) continue;
      const std::size_t units = 2 * vectors.size();
      found.push_back({values, rows, units, covolume,
                       estimated_edges(options.vertices, rank(), units, covolume)});
    }
    // Conjugates and multiples of a length give the same lattice again. The shortest stands for
    // them.
    sort_by(found, [](const candidate& c) { return -std::round(c.estimate * 1e3); });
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
  using length = std::array<std::int64_t, limits::rank / 2>;  // a numerator for each form

  struct candidate {
    length values;
    lattice_matrix rows;
    std::size_t units;
    double covolume;
    double estimate;
  };

  std::size_t rank() const { return basis_.rank(); }
  double factors() const { return static_cast<double>(rank()) / 2; }

  exact_basis rebased(const lattice_matrix& rows) const {
    exact_basis changed{{}, {}, 1, 1};
    for (std::size_t i = 0; i < rank(); ++i) {
      changed.x.push_back(exact_basis::combine(basis_.x, rows[i]));
      changed.y.push_back(exact_basis::combine(basis_.y, rows[i]));
    }
    return changed;
  }

  /// One of each ±v, among the shortest integers of the field.
  std::map<length, std::vector<lattice_vector>> vectors_by_length(std::size_t n) const {
    // In a plane, the best distance for n points is about half their radius.
    const double wanted = rank() == 2   ? 1000 + static_cast<double>(n) / 2
                          : rank() == 4 ? 30'000
                                        : 150'000;
    const double unit_ball = std::pow(std::numbers::pi, factors()) / std::tgamma(factors() + 1);
    const double bound = std::floor(std::pow(wanted * volume_ / unit_ball, 1 / factors()));
    std::map<length, std::vector<lattice_vector>> lengths;
    for_each_short_vector(forms_.rational_part().gram, rank(), bound, region::ball,
                          [&](const lattice_vector& v) {
                            if (v <= -v) return;
                            length values{};
                            for (std::size_t k = 0; k < forms_.parts().size(); ++k)
                              values[k] = narrow(bilinear(forms_.parts()[k].gram, v, v));
                            lengths[values].push_back(v);
                          });
    return lengths;
  }

  /// The product of the conjugates. Each but the first negates every root, or all but one of three.
  double norm(const length& values) const {
    const std::vector<length_form>& parts = forms_.parts();
    double product = 1;
    for (std::size_t conjugate = 0; conjugate < parts.size(); ++conjugate) {
      double sum = 0;
      for (std::size_t k = 0; k < parts.size(); ++k) {
        const bool kept = conjugate == 0 || k == 0 || (parts.size() == 4 && k == conjugate);
        sum += static_cast<double>(kept ? values[k] : -values[k]) *
               std::sqrt(static_cast<double>(parts[k].radicand)) /
               static_cast<double>(parts[k].denominator);
      }
      product *= sum;
    }
    return product;
  }

  scouted_lattice describe(const candidate& c, std::vector<lattice_vector> units) const {
    radical unit;
    for (std::size_t k = 0; k < forms_.parts().size(); ++k) {
      unit = unit + radical(rational(c.values[k], forms_.parts()[k].denominator),
                            forms_.parts()[k].radicand);
    }
    lattice_definition definition{"q", {}, to_text(unit)};
    for (const std::int64_t generator : generators_) definition.name += std::to_string(generator);
    definition.name += fmt::format("-u{}-v{:.4g}", c.units, c.covolume);

    exact_basis scaled = rebased(c.rows);
    scaled.x_scale = scaled.y_scale = 1 / unit;
    const exact_basis reduced =
        rebased(reduce_basis(length_forms(scaled).rational_part().gram, rank()).to_given * c.rows);
    for (std::size_t i = 0; i < rank(); ++i) {
      definition.basis.push_back(to_text(reduced.x[i] + reduced.y[i] * radical::imaginary_unit()));
    }
    for (std::size_t i = 0; i < c.units / 2; ++i) units.push_back(-units[i]);
    return {generators_, definition, c.units, c.covolume, c.estimate, {units, rank()}};
  }

  std::vector<std::int64_t> generators_;
  exact_basis basis_{{}, {}, 1, 1};
  length_forms forms_;
  double volume_ = 1;  // under the numerator of the rational part
};

inline void add_if_new(std::vector<scouted_lattice>& list, const scouted_lattice& found) {
  const auto same = [&](const scouted_lattice& other) { return other.same_graphs_as(found); };
  if (std::ranges::none_of(list, same)) list.push_back(found);
}

inline scouted_lattice describe_legs(const lattice_candidate& candidate, double estimate) {
  const any_lattice lattice = lattice_by_name(candidate.name);
  const exact_basis& basis = lattice.internals().basis;
  scouted_lattice found{{-3},
                        {candidate.name, {}, to_text(1 / basis.x_scale)},
                        lattice.units().size(),
                        candidate.outline.covolume,
                        estimate,
                        lattice_print(lattice)};
  for (std::size_t i = 0; i < lattice.rank(); ++i)
    found.definition.basis.push_back(
        to_text(unscaled_point(basis, identity_matrix(lattice.rank())[i])));
  for (const std::int64_t radicand : candidate.radicands) found.field.push_back(-radicand);
  return found;
}

}  // namespace detail

/// Lattices in the imaginary multiquadratic fields of one degree, the highest estimate first. Of
/// those with the same graphs, only the first is listed.
inline std::vector<scouted_lattice> scout(const scout_options& options = {}) {
  if (options.degree != 2 && options.degree != 4 && options.degree != 8)
    throw input_error("the degree must be 2, 4 or 8, not {}", options.degree);
  require_at_most(options.largest_root, 200, "the largest root");
  if (options.degree == 2)
    require_at_most(options.vertices, limits::search_vertices, "the number of vertices");
  std::vector<scouted_lattice> all;
  for (const auto& field : detail::imaginary_fields(
           std::countr_zero(options.degree), static_cast<std::int64_t>(options.largest_root))) {
    for (const scouted_lattice& found : detail::field_scout(field).best(options))
      detail::add_if_new(all, found);
  }
  detail::sort_by(all, [](const scouted_lattice& each) { return -each.estimate; });
  return all;
}

/// The `count` scaled triangular lattices with this many legs that have the highest estimates at n.
inline std::vector<scouted_lattice> scout_legs(std::size_t n, std::size_t legs, std::size_t count) {
  if (legs < 1 || 2 + 2 * legs > limits::rank)
    throw input_error("the number of legs must be 1, 2 or 3, not {}", legs);
  std::multimap<double, const lattice_candidate*, std::greater<>> ranking;
  for (const lattice_candidate& each : lattice_candidates()) {
    if (each.radicands.size() == legs) ranking.emplace(estimated_edges(n, each), &each);
  }
  std::vector<scouted_lattice> list;
  for (const auto& [estimate, each] : ranking) {
    if (list.size() < count) detail::add_if_new(list, detail::describe_legs(*each, estimate));
  }
  return list;
}

}  // namespace udg
