#pragma once

#include <cstddef>
#include <vector>

#include "udg/records/record.hpp"

namespace udg::detail {

/// A long table takes seconds to recount, so this uses OpenMP's threads where there are any.
inline void certify_all(const std::vector<record>& list) {
#ifdef _OPENMP
  constexpr std::size_t shortest_shared = 500;
#pragma omp parallel for schedule(dynamic) if (list.size() >= shortest_shared)
  for (std::size_t i = 0; i < list.size(); ++i) {
    try {
      list[i].certify();
    } catch (...) {  // NOLINT(bugprone-empty-catch): the loop below throws it again
    }
  }
#endif
  for (const record& each : list) each.certify();
}

}  // namespace udg::detail
