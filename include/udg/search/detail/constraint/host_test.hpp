#pragma once

#include <functional>

#include "udg/ops/constraint.hpp"

namespace udg::detail {

/// A constraint_test of any type, on one lattice. By default it allows everything.
struct host_test {
  std::function<bool(const joining_point&)> allows{};
  test_needs needs{false, 0, 0};

  /// As a kernel on the host can hold it.
  struct reference {
    const host_test* test;

    bool operator()(const joining_point& p) const { return test->allows(p); }
  };
};

template <constraint_test Test>
host_test on_host(const Test& test) {
  return {[test](const joining_point& p) { return test(p); }, needs_of(test)};
}

}  // namespace udg::detail
