#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace udg {

/// How one lattice has fared in a search. Sizes are 0 where there are none.
struct lattice_standing {
  std::string lattice;
  std::uint64_t runs = 0;
  std::size_t tried_from = 0;  ///< the least and the greatest n at which it has a graph
  std::size_t tried_to = 0;
  std::size_t wins = 0;  ///< the sizes at which the search's best graph lies on it
  std::size_t won_from = 0;
  std::size_t won_to = 0;
  double share = 0;  ///< the nearest that it came to a best count, from 0 to 1
};

}  // namespace udg
