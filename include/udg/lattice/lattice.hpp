#pragma once

#include <algorithm>
#include <atomic>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "udg/lattice/definition.hpp"
#include "udg/lattice/detail/length_forms.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg {
namespace detail {

/// Everything that is computed once for a lattice. Vectors and maps are in the given basis.
struct lattice_data {
  lattice_definition written;
  std::optional<lattice_definition> definition;  // the same, unless the lattice is built in
  exact_basis basis;
  length_forms forms;
  std::vector<length_forms> edge_forms;  // the same, for each distance that counts
  std::vector<std::string> distances;
  basis_change change{};
  std::vector<lattice_vector> units;
  std::vector<lattice_vector> reduced_units;
  bool units_complete = true;
  symmetry_groups groups;
  std::vector<std::complex<double>> reduced_positions;
  mutable std::atomic<bool> is_audited = false;

  explicit lattice_data(const lattice_definition& given);

  bool is_unit(const lattice_vector& v) const {
    return std::any_of(edge_forms.begin(), edge_forms.end(),
                       [&](const length_forms& each) { return each.is_unit(v); });
  }

  bool has_the_points_of(const lattice_data& other) const;

 private:
  void require_finitely_many() const;
  void read_distances();
  void add_units(std::size_t distance);
  void return_to_given_basis();
};

}  // namespace detail

/// ℤʳ mapped one-to-one into the plane, chosen at run time. Copies share their data.
class any_lattice {
 public:
  /// Throws input_error for a bad field, a dependent basis or a lattice without unit vectors.
  explicit any_lattice(const lattice_definition& definition);

  explicit any_lattice(std::shared_ptr<const detail::lattice_data> data) : data_(std::move(data)) {}

  const any_lattice& describe() const { return *this; }

  const std::string& name() const { return data_->written.name; }
  std::size_t rank() const { return data_->basis.rank(); }

  /// Empty for a built-in lattice, whose name is enough to find it again.
  const std::optional<lattice_definition>& definition() const { return data_->definition; }

  /// The lengths that make an edge, rising; empty if only 1 does. A vector of any of them counts as
  /// a unit vector.
  const std::vector<std::string>& distances() const { return data_->distances; }

  /// The vectors that a search moves by: every unit vector, if units_complete().
  const std::vector<lattice_vector>& units() const { return data_->units; }
  bool units_complete() const { return data_->units_complete; }

  /// Exact, for the difference of any two points within limits::coordinate.
  bool is_unit(const lattice_vector& v) const { return data_->is_unit(v); }

  /// The rotations and reflections of the plane that permute units(), the identity first.
  const std::vector<lattice_matrix>& isometries() const { return data_->groups.isometries; }

  /// The number of integer matrices that permute units(); of the isometries, if those do not span.
  std::uint64_t symmetry_count() const { return data_->groups.order; }

  /// Those matrices, the identity first, or only the isometries where there are more than 96.
  const std::vector<lattice_matrix>& symmetries() const { return data_->groups.listed; }

  /// For drawing only.
  std::complex<double> position(const lattice_vector& v) const {
    const lattice_vector reduced = v * data_->change.to_reduced;
    std::complex<double> sum;
    for (std::size_t i = 0; i < rank(); ++i) {
      sum += static_cast<double>(reduced[i]) * data_->reduced_positions[i];
    }
    return sum;
  }

  /// Whether tuples mean the same points in both, whatever the names.
  friend bool operator==(const any_lattice& a, const any_lattice& b) {
    return a.data_ == b.data_ || a.data_->has_the_points_of(*b.data_);
  }

  /// For the library's own use.
  const detail::lattice_data& internals() const { return *data_; }

 private:
  std::shared_ptr<const detail::lattice_data> data_;
};

/// What a lattice file would say of it, built in or not.
inline const lattice_definition& definition_of(const any_lattice& lattice) {
  return lattice.internals().written;
}

/// The same points, with an edge at each of these distances. Throws input_error if one never
/// occurs.
inline any_lattice with_distances(const any_lattice& lattice, std::vector<std::string> distances) {
  lattice_definition definition = definition_of(lattice);
  definition.distances = std::move(distances);
  const any_lattice wider(definition);
  return wider == lattice ? lattice : wider;
}

/// A type that stands for one lattice. Models: any_lattice, moser_lattice, sqrt2_lattice,
/// triangular_lattice, zeta24_lattice, cyclotomic_lattice<M>, l_lattice<K>, alpha_lattice<B> and
/// moser_ring<D>.
template <class Lattice>
concept lattice_policy = requires(const Lattice& lattice) {
  { lattice.describe() } -> std::convertible_to<any_lattice>;
} && std::copyable<Lattice>;

namespace detail {

any_lattice built_in_lattice(const lattice_definition& definition);

}  // namespace detail
}  // namespace udg
UDG_DETAIL_END_UNFUSED

#ifndef UDG_COMPILED
#include "udg/lattice/detail/lattice.ipp"
#endif
