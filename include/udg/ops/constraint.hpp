#pragma once

// A constraint binds a search to the graphs that have some property. The property must survive the
// removal of a vertex, so that it need only be tested when one is added, and also a translation.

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

/// A graph_view that notices when a test reads it without having said how far it must see.
class nearby_view {
 public:
  UDG_INLINE nearby_view(graph_view vertices) : vertices_(vertices) {}

  UDG_INLINE operator graph_view() const {
    if (is_undeclared_ && was_misused_ != nullptr) *was_misused_ = true;
    return vertices_;
  }
  UDG_INLINE std::uint32_t size() const { return operator graph_view().size(); }
  UDG_INLINE packed_point operator[](std::size_t vertex) const { return vertices_[vertex]; }

  // The library's own. A kernel on a GPU cannot throw, so only the host sets the pointer.
  bool is_undeclared_ = false;
  bool* was_misused_ = nullptr;

 private:
  graph_view vertices_;
};

/// A point that may join a graph which obeys the constraint.
struct joining_point {
  const lattice_view& lattice;
  packed_point point;
  graph_view neighbours;        ///< the vertices that it would have an edge to
  const std::uint8_t* degrees;  ///< of those, so far
  nearby_view nearby;           ///< all the vertices within reach() or steps(), and perhaps more

  UDG_INLINE bool are_adjacent(packed_point a, packed_point b) const {
    return lattice.is_unit(a - b);
  }
};

/// Says inside a kernel whether a point may join. With a member `double reach() const` it also sees
/// the vertices within that distance, and with `int steps() const` those within so many edges. With
/// `bool binds() const`, it may say that it allows all. Reading `nearby` with neither reach() nor
/// steps() is an error.
template <class Test>
concept constraint_test =
    std::is_trivially_copyable_v<Test> && requires(const Test& test, const joining_point& p) {
      { test(p) } -> std::same_as<bool>;
    };

/// A constraint_test, or a value whose on(lattice) makes one. A member name() goes into records.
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

/// A test that has steps(), with the reach that those have on one lattice.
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

/// A constraint can drive a graph far out along an axis. Sites beyond the range of a packed point,
/// about any centre, are refused like those that break it.
UDG_INLINE bool has_room_for(const lattice_view& lattice, packed_point p) {
  return lattice.packing_.allows(p) && lattice.packing_.allows(0 - p);
}

/// What a test looks at. The kernels fetch no more.
struct test_needs {
  bool binds = true;
  int hops = 2;  // 1 if it sees the neighbours but not their degrees, and 0 if neither
  double reach = 0;

  /// With room for rounding.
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

/// Calls the test, and tells `nearby` if this test has no right to read it.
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

/// All of these at once, as in constraints{triangle_free{}, min_distance("0.2")}.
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
