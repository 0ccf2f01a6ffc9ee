#pragma once

// The class any_lattice, which holds a lattice with its unit vectors and symmetries, and the
// concept lattice_policy for the types that stand for a lattice.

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
#include "udg/lattice/detail/lattice_equations.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg {
namespace detail {

/// Everything that is computed once for a lattice. Searches work in the reduced basis. Vectors and
/// maps are in the given basis, unless their name says "reduced".
struct lattice_data : lattice_equations {
  std::optional<lattice_definition> definition;  // equals `written`; empty if built in
  basis_change change{};                         // equals `reduction`
  std::vector<lattice_vector> units;
  std::vector<lattice_vector> reduced_units;
  bool units_complete = true;
  symmetry_groups groups;
  mutable std::atomic<bool> is_audited = false;  // whether audit() has checked this lattice

  explicit lattice_data(const lattice_definition& given);
};

}  // namespace detail

/// A lattice that is chosen at run time. A lattice is ℤʳ, mapped one-to-one into the plane by r
/// complex numbers, its basis. Copies of an any_lattice share their data, and so are cheap.
class any_lattice {
 public:
  /// Finds the lattice's unit vectors and symmetries. Throws input_error for a bad field, a
  /// dependent basis or a lattice without unit vectors.
  explicit any_lattice(const lattice_definition& definition);

  /// For the library's own use.
  explicit any_lattice(std::shared_ptr<const detail::lattice_data> data) : data_(std::move(data)) {}

  /// Makes any_lattice a model of lattice_policy.
  const any_lattice& describe() const { return *this; }

  const std::string& name() const { return data_->written.name; }
  std::size_t rank() const { return data_->basis.rank(); }

  /// The definition that a file must store to rebuild this lattice. It is empty for a built-in
  /// lattice, whose name is enough. definition_of() gives the definition of any lattice.
  const std::optional<lattice_definition>& definition() const { return data_->definition; }

  /// The distances that make an edge, in rising order. The list is empty if only 1 makes an edge.
  /// Throughout the library, a vector of any of these lengths counts as a unit vector.
  const std::vector<std::string>& distances() const { return data_->distances; }

  /// The unit vectors that a search moves by.
  const std::vector<lattice_vector>& units() const { return data_->units; }

  /// Whether units() lists every unit vector. If not, the list ends at the definition's `bound`.
  bool units_complete() const { return data_->units_complete; }

  /// Whether v is a unit vector, listed in units() or not. The test is exact for the difference of
  /// any two points whose coordinates are within limits::coordinate.
  bool is_unit(const lattice_vector& v) const { return data_->is_unit(v); }

  /// The rotations and reflections of the plane that permute units(). The identity comes first.
  const std::vector<lattice_matrix>& isometries() const { return data_->groups.isometries; }

  /// The number of symmetries. A symmetry is an integer matrix that permutes units(), and so keeps
  /// the edges of every graph. It need not be an isometry, as a Galois conjugation shows. If the
  /// unit vectors do not span the whole space, only the isometries count as symmetries.
  std::uint64_t symmetry_count() const { return data_->groups.order; }

  /// The symmetries, the identity first. If there are more than 96, only the isometries are listed.
  const std::vector<lattice_matrix>& symmetries() const { return data_->groups.listed; }

  /// The place of a point in the plane, in units. It is rounded, so it must not decide an edge.
  std::complex<double> position(const lattice_vector& v) const {
    return data_->reduced_position(v * data_->change.to_reduced);
  }

  /// Two lattices are equal if each vector means the same point in both, and they have the same
  /// unit vectors and distances. Their names do not matter.
  friend bool operator==(const any_lattice& a, const any_lattice& b) {
    return a.data_ == b.data_ || (a.units() == b.units() && a.data_->has_the_points_of(*b.data_));
  }

  /// For the library's own use.
  const detail::lattice_data& internals() const { return *data_; }

 private:
  std::shared_ptr<const detail::lattice_data> data_;
};

/// The definition from which a lattice was built, even if the lattice is built in.
inline const lattice_definition& definition_of(const any_lattice& lattice) {
  return lattice.internals().written;
}

/// Returns a lattice with the same points, in which two points have an edge if they are at one of
/// these distances. Throws input_error for a distance that no two points of the lattice have.
inline any_lattice with_distances(const any_lattice& lattice, std::vector<std::string> distances) {
  lattice_definition definition = definition_of(lattice);
  definition.distances = std::move(distances);
  const any_lattice wider(definition);
  return wider == lattice ? lattice : wider;
}

/// A type that stands for a lattice. It must be copyable, and its describe() must return the
/// lattice as an any_lattice.
/// Models: any_lattice, moser_lattice, sqrt2_lattice, triangular_lattice, zeta24_lattice,
/// eisenstein_lattice<N, K…>, gauss_lattice<N>, zeta12_lattice<N>, cyclotomic_lattice<M>,
/// l_lattice<K>, alpha_lattice<B> and moser_ring<D>.
template <class Lattice>
concept lattice_policy = requires(const Lattice& lattice) {
  { lattice.describe() } -> std::convertible_to<any_lattice>;
} && std::copyable<Lattice>;

namespace detail {

/// Builds a lattice that lattice_by_name() can find again, so that files need store only its name.
/// The message of any error begins with that name.
any_lattice built_in_lattice(const lattice_definition& definition);

}  // namespace detail
}  // namespace udg
UDG_DETAIL_END_UNFUSED

#ifndef UDG_COMPILED
#include "udg/lattice/detail/lattice.ipp"
#endif
