#pragma once

// Lattices for work on the host, where the limits of the kernels do not apply.

#include <complex>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "udg/lattice/lattice.hpp"
#include "udg/lattice/wide_vector.hpp"

namespace udg {

/// Like any_lattice, up to limits::wide_rank and limits::wide_unit_vectors. Vectors and maps are in
/// the basis of the definition. Copies of a wide_lattice share their data, and so are cheap.
class wide_lattice {
 public:
  /// Finds the lattice's unit vectors and isometries. Throws input_error for a bad definition, and
  /// limit_error if the unit vectors cannot be listed.
  explicit wide_lattice(const lattice_definition& definition);

  explicit wide_lattice(const any_lattice& lattice);

  /// Takes the unit vectors from a list. Throws input_error if the list is empty, or has a vector
  /// of another length, a repeat, or a vector without its opposite. `is_complete` is taken on
  /// trust.
  wide_lattice(const lattice_definition& definition, std::vector<wide_vector> units,
               bool is_complete = false);

  const std::string& name() const { return definition().name; }
  std::size_t rank() const { return basis().rank(); }
  const lattice_definition& definition() const;

  /// The distances that make an edge, in rising order. The list is empty if only 1 makes an edge.
  const std::vector<std::string>& distances() const;

  /// The unit vectors that a search moves by, in the order of any_lattice::units(). The opposite of
  /// each is listed too.
  const std::vector<wide_vector>& units() const;

  /// Whether units() lists every unit vector.
  bool units_complete() const;

  /// The rotations and reflections of the plane that map the lattice to itself and permute units().
  /// The identity comes first.
  const std::vector<wide_matrix>& isometries() const;

  /// The place of a point in the plane, in units. It is rounded, so it must not decide an edge.
  std::complex<double> position(const wide_vector& v) const;

  /// For the library's own use.
  const detail::exact_basis& basis() const;

  /// Two lattices are equal if each vector means the same point in both, and they have the same
  /// units() and distances. Their names do not matter.
  friend bool operator==(const wide_lattice& a, const wide_lattice& b) { return a.equals(b); }

 private:
  struct data;

  bool equals(const wide_lattice& other) const;

  std::shared_ptr<const data> data_;
};

/// Returns a lattice with the same points, in which two points have an edge if they are at one of
/// these distances. If the distances are new, the unit vectors are listed anew, as the constructor
/// from a definition lists them.
wide_lattice with_distances(const wide_lattice& lattice, std::vector<std::string> distances);

/// Points of a wide_lattice. They may have edges that the lattice's units() do not list, unless
/// that list is complete.
struct wide_graph {
  wide_lattice lattice;
  std::vector<wide_vector> points;
};

}  // namespace udg
