#pragma once

#include <functional>

#include "udg/error.hpp"
#include "udg/ops/constraint.hpp"

namespace udg::detail {

/// A constraint_test of any type, on one lattice, for the host. A default one allows everything.
struct host_test {
  std::function<bool(const joining_point&)> allows{};
  test_needs needs{false, 0, 0};

  /// A trivially copyable handle to the test, which a kernel on the host can hold.
  struct reference {
    const host_test* test;

    bool operator()(const joining_point& p) const { return test->allows(p); }
  };
};

/// The result throws check_error if the test reads `nearby` without declaring its reach.
template <constraint_test Test>
host_test on_host(const Test& test) {
  const auto allows = [test](const joining_point& p) {
    bool was_misused = false;
    joining_point watched = p;
    watched.nearby.was_misused_ = &was_misused;
    const bool may_join = passes(test, watched);
    if (was_misused)
      throw check_error(
          "a constraint reads `nearby`, but does not say how far it must see. Give it a member "
          "`double reach() const` or `int steps() const`");
    return may_join;
  };
  return {allows, needs_of(test)};
}

}  // namespace udg::detail
