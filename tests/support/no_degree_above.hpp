#pragma once

#include "udg/constraints.hpp"

namespace udg::test {

struct no_degree_above {
  std::uint32_t most;

  UDG_KERNEL bool operator()(const joining_point& p) const {
    for (std::uint32_t i = 0; i < p.neighbours.size(); ++i) {
      if (p.degrees[i] == most) return false;
    }
    return p.neighbours.size() <= most;
  }
};

}  // namespace udg::test
