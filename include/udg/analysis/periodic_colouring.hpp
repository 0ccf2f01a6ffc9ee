#pragma once

// Colourings of a whole lattice. If a lattice has one with k colours, then no graph on that lattice
// needs more than k.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "udg/analysis/colouring.hpp"
#include "udg/analysis/wide_lattice.hpp"

namespace udg {

/// The colour of a point is found in three steps: its coordinates in `basis`, the values of `forms`
/// at those coordinates, and the entry of `table` for those values.
struct periodic_colouring {
  std::size_t colours = 0;  ///< how many the table uses; they are numbered from 0
  std::int64_t modulus = 1;
  /// The rows span a sublattice that holds all the unit vectors, and are in echelon form. No edge
  /// joins two cosets of it, so every coset gets the same colouring.
  std::vector<wide_vector> basis{};
  /// Linear forms modulo `modulus`, each with one coefficient for each row of `basis`.
  std::vector<wide_vector> forms{};
  /// The values of the forms are the digits of an index, in base `modulus`, the first the highest.
  std::vector<std::uint32_t> table{};

  /// `point` has the lattice's own coordinates. Throws input_error if it has too few or too many.
  std::uint32_t colour_of(std::span<const std::int64_t> point) const;
};

/// Looks for a colouring, with at most so many colours, of all the integer points, in which points
/// that differ by one of `units` differ in colour. The list need not hold the negatives.
///
/// The work is bounded, and is the same on every machine, so finding none proves nothing. A larger
/// `effort`, up to 100, tries more moduli, larger tables and longer calls of the solver. A
/// colouring that is returned has been checked in integers.
std::optional<periodic_colouring> find_periodic_colouring(const std::vector<wide_vector>& units,
                                                          std::size_t colours,
                                                          const colouring_options& options = {},
                                                          std::size_t effort = 1);

/// Does the same for a lattice's unit vectors. Returns nothing unless their list is complete.
std::optional<periodic_colouring> find_periodic_colouring(const wide_lattice& lattice,
                                                          std::size_t colours,
                                                          const colouring_options& options = {},
                                                          std::size_t effort = 1);

/// Several lines that say how to colour any point, with all that a person needs to check it.
std::string to_string(const periodic_colouring& colouring);

}  // namespace udg
