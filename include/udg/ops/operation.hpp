#pragma once

// An operation proposes the points that a beam may add to a graph. The graph is called the parent,
// and the parent with one of those points is a child. The frontier of a graph is the set of lattice
// points outside it that are adjacent to a vertex. docs/policies.md says how to write an operation.

#include <concepts>
#include <cstdint>
#include <type_traits>

#include "udg/batch/detail/fault.hpp"
#include "udg/batch/detail/site_table.hpp"

namespace udg {

/// What an operation is given inside a kernel: the parent's points, and propose() for its children.
class parent_graph {
 public:
  /// For the library's own use.
  UDG_KERNEL parent_graph(const lattice_view& lattice, graph_view points, detail::site_table& sites,
                          std::uint8_t* proposed, std::uint32_t capacity, detail::fault_view faults)
      : lattice_(lattice),
        points_(points),
        sites_(sites),
        proposed_(proposed),
        capacity_(capacity),
        faults_(faults) {}

  UDG_KERNEL const lattice_view& lattice() const { return lattice_; }
  UDG_KERNEL std::uint32_t size() const { return points_.size(); }
  UDG_INLINE packed_point operator[](std::uint32_t vertex) const { return points_[vertex]; }
  UDG_INLINE bool contains(packed_point p) const { return sites_.find(p) - 1 < size(); }

  /// Proposes the child that has p as its new point. It does nothing if p is a vertex of the
  /// parent, or has been proposed before.
  UDG_INLINE void propose(packed_point p) {
    if (sites_.size() == capacity_) {
      faults_.raise(detail::fault::too_many_children);
    } else if (!lattice_.packing_.allows(p)) {
      faults_.raise(detail::fault::coordinate_range);
    } else {
      proposed_[sites_.insert(p)] = 1;
    }
  }

 private:
  lattice_view lattice_;
  graph_view points_;
  detail::site_table& sites_;
  std::uint8_t* proposed_;
  std::uint32_t capacity_;
  detail::fault_view faults_;
};

/// An operation. It must be trivially copyable, and have the member `UDG_KERNEL void
/// operator()(parent_graph& parent) const`, which calls parent.propose() for each new point.
/// Models: unit_step, basis_step, triangle, parallelogram, ring_product and operations<…>.
template <class Operation>
concept child_operation =
    std::is_trivially_copyable_v<Operation> && std::invocable<const Operation&, parent_graph&>;

namespace detail {

/// A point of a graph's frontier, with the vertices that are adjacent to it.
struct frontier_site {
  const lattice_view& lattice;
  graph_view parent;
  packed_point point;
  std::uint32_t degree = 0;
  std::uint16_t adjacent[limits::unit_vectors + 1];

  UDG_INLINE frontier_site(const lattice_view& units, graph_view g, packed_point p)
      : lattice(units), parent(g), point(p) {
    std::uint32_t found = 0;
    for (std::uint32_t v = 0; v < g.size(); ++v) {
      adjacent[found] = v;
      found += units.is_unit(g[v] - p);
    }
    degree = found;
  }

  UDG_INLINE packed_point neighbour(std::uint32_t i) const { return parent[adjacent[i]]; }

  template <std::predicate<packed_point, packed_point> Test>
  UDG_INLINE bool any_two_neighbours(Test test) const {
    for (std::uint32_t i = 1; i < degree; ++i) {
      for (std::uint32_t j = 0; j < i; ++j) {
        if (test(neighbour(i), neighbour(j))) return true;
      }
    }
    return false;
  }
};

/// An operation that promises to propose only points of the frontier, by setting its member
/// `within_frontier`. The promise counts only if the member `promised_by_` names the operation's
/// own type. So a derived type, which may propose anything, does not inherit the promise.
/// Models: all of the library's operations, and their unions.
template <class Operation>
concept within_frontier =
    std::same_as<typename Operation::promised_by_, Operation> && Operation::within_frontier;

/// An operation that also promises to propose every point of the frontier, and so can build any
/// connected graph.
/// Models: unit_step, and a union of the library's operations that includes it.
template <class Operation>
concept whole_frontier = within_frontier<Operation> && Operation::whole_frontier;

/// An operation within the frontier whose proposes(site) says whether it would propose that site. A
/// beam then asks only about the few best sites, and never runs the operation itself.
/// Models: basis_step, triangle, parallelogram, and their unions.
template <class Operation>
concept site_filter =
    within_frontier<Operation> && requires(const Operation& operation, const frontier_site& site) {
      { operation.proposes(site) } -> std::same_as<bool>;
    };

/// Checks a member of operations<…>, with messages that say what it lacks. For a concept on the
/// parameter pack, the compiler would say only that it "evaluated to false".
template <class Operation>
struct check_operation {
  static_assert(std::is_trivially_copyable_v<Operation>,
                "each member of operations<...> must be trivially copyable");
  static_assert(std::invocable<const Operation&, parent_graph&>,
                "each member of operations<...> needs operator()(udg::parent_graph&) const");
  static constexpr bool passed = true;
};

/// One of the library's own operations, or a union of them.
template <class Operation>
concept built_in_operation = within_frontier<Operation>;

}  // namespace detail

/// The union of several operations. It proposes each point that any of them proposes.
template <class First, class... Rest>
struct operations {
  static_assert(detail::check_operation<First>::passed);

  using promised_by_ = operations;
  static constexpr bool within_frontier =
      (detail::within_frontier<First> && ... && detail::within_frontier<Rest>);
  static constexpr bool whole_frontier =
      (detail::whole_frontier<First> || ... || detail::whole_frontier<Rest>);

  First first{};
  operations<Rest...> rest{};

  UDG_KERNEL void operator()(parent_graph& parent) const {
    first(parent);
    rest(parent);
  }

  UDG_INLINE bool proposes(const detail::frontier_site& site) const
    requires(detail::site_filter<First> && ... && detail::site_filter<Rest>)
  {
    return first.proposes(site) || rest.proposes(site);
  }
};

template <class Only>
struct operations<Only> : Only {
  static_assert(detail::check_operation<Only>::passed);

  using promised_by_ = std::conditional_t<detail::within_frontier<Only>, operations, void>;
};

namespace detail {

/// Runs an operation on one graph, and lists the distinct new points that it proposes. Each comes
/// with the degree that it would have in the child.
template <child_operation Operation>
class proposals {
 public:
  UDG_KERNEL proposals(arena& scratch, const lattice_view& lattice, std::uint32_t vertices)
      : spare_(within_frontier<Operation> ? 1 : 1024 + vertices * lattice.unit_count()),
        capacity_(site_table::neighbourhood(vertices, lattice) + spare_),
        sites_(scratch, capacity_),
        proposed_(scratch.take<std::uint8_t>(capacity_ + 1)),
        list_(scratch.take<std::uint32_t>(capacity_ + 1)) {}

  template <kernel_team Team>
  UDG_KERNEL void load(const Team& team, const Operation& operation, const lattice_view& lattice,
                       graph_view g, fault_view faults) {
    sites_.load(team, lattice, g, spare_);
    team_fill(team, proposed_, capacity_ + 1, std::uint8_t{whole_frontier<Operation>});
    if constexpr (!whole_frontier<Operation>) {
      sites_.edit(team, [&](site_table& sites) {
        parent_graph parent(lattice, g, sites, proposed_, capacity_, faults);
        operation(parent);
      });
    }
    const std::uint32_t first = g.size() + 1;
    count_ = team.compact(
        sites_.size() + 1 - first, [&](std::size_t i) { return proposed_[first + i] != 0; },
        [&](std::size_t i, std::size_t k) { list_[k] = first + i; });
  }

  UDG_KERNEL std::uint32_t size() const { return count_; }
  UDG_INLINE packed_point point(std::uint32_t i) const { return sites_.point(list_[i]); }
  UDG_INLINE std::uint32_t degree(std::uint32_t i) const { return sites_.degree(list_[i]); }

 private:
  std::uint32_t spare_;
  std::uint32_t capacity_;
  site_table sites_;
  std::uint8_t* proposed_;
  std::uint32_t* list_;
  std::uint32_t count_ = 0;
};

}  // namespace detail
}  // namespace udg
