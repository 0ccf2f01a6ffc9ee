#pragma once

// A constraint restricts a search to the graphs that have some property. A graph must keep the
// property when it is translated, and when a vertex is removed. So the property need be tested only
// when a vertex is added. docs/questions.md shows how to write a constraint.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>

#include "udg/batch/views.hpp"
#include "udg/graph/built_in_constraints.hpp"

namespace udg {
namespace detail {

/// The type of joining_point::nearby. It acts as a graph_view, but reports a test that reads it
/// without having reach() or steps(). Such a test would otherwise silently see too few vertices.
class nearby_view {
 public:
  UDG_INLINE nearby_view(graph_view vertices) : vertices_(vertices) {}

  UDG_INLINE operator graph_view() const {
    if (is_undeclared_ && was_misused_ != nullptr) *was_misused_ = true;
    return vertices_;
  }
  UDG_INLINE std::uint32_t size() const { return operator graph_view().size(); }
  UDG_INLINE packed_point operator[](std::size_t vertex) const { return vertices_[vertex]; }

  // is_undeclared_ says that the test has neither member. Only the host sets was_misused_, since
  // the report becomes an exception, and a kernel on a GPU cannot throw.
  bool is_undeclared_ = false;
  bool* was_misused_ = nullptr;

 private:
  graph_view vertices_;
};

}  // namespace detail

/// What a constraint's test is given: a point that is about to join a graph, and the vertices near
/// that point. The graph without the point is known to obey the constraint.
struct joining_point {
  const lattice_view& lattice;
  packed_point point;
  graph_view neighbours;        ///< the vertices that the point would have an edge to
  const std::uint8_t* degrees;  ///< the degree of each neighbour, before the point joins
  /// All the vertices within the test's reach() or steps() of the point, and perhaps more. Use it
  /// as a graph_view.
  detail::nearby_view nearby;

  UDG_INLINE bool are_adjacent(packed_point a, packed_point b) const {
    return lattice.is_unit(a - b);
  }
};

/// The part of a constraint that runs in kernels. It must be trivially copyable, and test(p) must
/// return whether the joining_point p may join its graph. These members are optional:
/// - `double reach() const` makes p.nearby hold the vertices within that distance of the point.
/// - `int steps() const` makes p.nearby hold the vertices within that many edges of the point.
/// - `bool binds() const` returns false if the test allows everything, so that a search can skip
///   it.
/// A test that has neither reach() nor steps() must not read p.nearby.
/// Models: triangle_free, and what on() returns for min_distance and constraints<…>.
template <class Test>
concept constraint_test =
    std::is_trivially_copyable_v<Test> && requires(const Test& test, const joining_point& p) {
      { test(p) } -> std::same_as<bool>;
    };

/// A constraint that a search can be given. It must be copyable. Either it is a constraint_test
/// itself, or its on(lattice) returns the constraint_test for that lattice. Records name the
/// constraint by its name(), or as "custom" if it has no such member.
/// Models: triangle_free, min_distance and constraints<…>.
template <class Constraint>
concept constraint_policy =
    std::copyable<Constraint> &&
    (constraint_test<Constraint> || requires(const Constraint& own, const any_lattice& lattice) {
      { own.on(lattice) } -> constraint_test;
    });

namespace detail {

template <class Test>
concept declares_reach = requires(const Test& test) { test.reach(); };

/// Adds reach() to a test that has steps(), since kernels find nearby vertices by distance.
template <constraint_test Test>
struct test_with_steps : Test {
  double range;

  double reach() const { return range; }
};

template <constraint_test Test>
auto with_reach(const Test& test, const any_lattice& lattice) {
  if constexpr (requires { test.steps(); }) {
    double range = 0;
    if constexpr (declares_reach<Test>) range = test.reach();
    return test_with_steps<Test>{test, std::max(range, test.steps() * longest_edge(lattice))};
  } else {
    return test;
  }
}

/// The test that kernels run for this constraint on this lattice.
template <constraint_policy Constraint>
auto test_on(const Constraint& constraint, const any_lattice& lattice) {
  if constexpr (requires { constraint.on(lattice); }) {
    return with_reach(constraint.on(lattice), lattice);
  } else {
    return with_reach(constraint, lattice);
  }
}

template <constraint_policy Constraint>
using test_of = decltype(test_on(std::declval<Constraint>(), std::declval<any_lattice>()));

template <constraint_policy Constraint>
std::string name_of(const Constraint& constraint) {
  if constexpr (requires { constraint.name(); }) {
    return constraint.name();
  } else {
    return "custom";
  }
}

/// Whether both p and −p are within the range of a packed point. A constraint can drive a graph far
/// out along one axis, so a search refuses a site outside this range as if it broke the constraint.
UDG_INLINE bool has_room_for(const lattice_view& lattice, packed_point p) {
  return lattice.packing_.allows(p) && lattice.packing_.allows(0 - p);
}

/// The parts of a joining_point that a test reads. Kernels fill in only those parts.
struct test_needs {
  bool binds = true;
  // 2 if the test reads `neighbours` and `degrees`, 1 if only `neighbours`, and 0 if neither.
  int hops = 2;
  double reach = 0;

  /// The reach, enlarged a little so that rounding cannot hide a vertex.
  UDG_INLINE double range() const { return reach + 1e-8; }
  UDG_INLINE bool reaches(plane_point a, plane_point b) const {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) <= range() * range();
  }
};

template <constraint_test Test>
test_needs needs_of(const Test& test) {
  test_needs needs;
  if constexpr (requires { test.binds(); }) needs.binds = test.binds();
  if constexpr (declares_reach<Test>) needs.reach = test.reach();
  if constexpr (requires { test.hops_(); }) needs.hops = test.hops_();
  return needs.binds ? needs : test_needs{false, 0, 0};
}

/// Returns test(p). If the test has not declared a reach, p.nearby is told to report being read.
template <constraint_test Test>
UDG_INLINE bool passes(const Test& test, const joining_point& p) {
  if constexpr (declares_reach<Test>) {
    return test(p);
  } else {
    joining_point watched = p;
    watched.nearby.is_undeclared_ = true;
    return test(watched);
  }
}

template <constraint_test First, constraint_test Second>
struct both_tests {
  First first;
  Second second;

  UDG_INLINE bool operator()(const joining_point& p) const {
    return passes(first, p) && passes(second, p);
  }

  bool binds() const { return needs_of(first).binds || needs_of(second).binds; }
  double reach() const { return std::max(needs_of(first).reach, needs_of(second).reach); }
  int hops_() const { return std::max(needs_of(first).hops, needs_of(second).hops); }
};

}  // namespace detail

/// The constraint that a graph obeys all of the given constraints, as in
/// constraints{triangle_free{}, min_distance("0.2")}.
template <constraint_policy First, constraint_policy... Rest>
class constraints {
 public:
  explicit constraints(const First& first, const Rest&... rest) : first_(first), rest_(rest...) {}

  auto on(const any_lattice& lattice) const {
    return detail::both_tests<detail::test_of<First>, decltype(rest_.on(lattice))>{
        detail::test_on(first_, lattice), rest_.on(lattice)};
  }

  std::string name() const { return detail::joined_names(detail::name_of(first_), rest_.name()); }

 private:
  First first_;
  constraints<Rest...> rest_;
};

template <constraint_policy Only>
class constraints<Only> {
 public:
  explicit constraints(const Only& only) : only_(only) {}

  auto on(const any_lattice& lattice) const { return detail::test_on(only_, lattice); }
  std::string name() const { return detail::name_of(only_); }

 private:
  Only only_;
};

}  // namespace udg
