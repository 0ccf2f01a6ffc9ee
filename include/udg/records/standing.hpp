#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace udg {

/// How well one lattice has done in a search. The lattice wins a size if the search's best graph of
/// that size lies on it. Both ends of a range of sizes are 0 if the range is empty.
struct lattice_standing {
  std::string lattice;         ///< the lattice's name
  std::uint64_t runs = 0;      ///< the number of runs made on the lattice
  std::size_t tried_from = 0;  ///< the least size at which the lattice has a graph
  std::size_t tried_to = 0;    ///< the greatest such size
  std::size_t wins = 0;        ///< the number of sizes that the lattice wins
  std::size_t won_from = 0;    ///< the least size that the lattice wins
  std::size_t won_to = 0;      ///< the greatest such size
  /// The lattice's edges divided by the search's best count, at the size where this ratio is
  /// highest. It lies between 0 and 1.
  double share = 0;
};

}  // namespace udg
