#pragma once

// A canonizer lets a search recognise copies of a graph, by giving them all one hash. This header
// has the concepts that a canonizer must satisfy, and the stage canonize(). docs/policies.md says
// how to write one.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "udg/backend/detail/launcher.hpp"
#include "udg/backend/detail/sort.hpp"
#include "udg/batch/batch.hpp"
#include "udg/canon/view_calls.hpp"
#include "udg/lattice/detail/agreement.hpp"

namespace udg {

/// Gives the same hash to all the graphs that differ by a translation, by the order of their
/// points, or by one of the symmetries that the canonizer chooses. A search takes graphs with equal
/// hashes for copies.
/// The canonizer's view() must return a trivially copyable value, which is what kernels use. That
/// value must have hash(team, graph) or hash(team, graph, tools), returning a std::uint64_t.
/// Models: zobrist_canonizer and incremental_canonizer.
template <class Canonizer>
concept canonizer_policy = requires(const Canonizer& canonizer) {
  requires std::is_trivially_copyable_v<decltype(canonizer.view())>;
  requires detail::hashes_alone<decltype(canonizer.view())> ||
               detail::hashes_with_tools<decltype(canonizer.view())>;
};

namespace detail {

template <canonizer_policy Canonizer>
using view_of = decltype(std::declval<const Canonizer&>().view());

}  // namespace detail

/// A canonizer that can also produce a graph's canonical form, which is the same for all its
/// copies. Its view must have rewrite(team, graph, out) or rewrite(team, graph, out, tools), which
/// writes the points of that form to `out` and returns the hash.
/// Models: zobrist_canonizer and incremental_canonizer.
template <class Canonizer>
concept rewriting_canonizer =
    canonizer_policy<Canonizer> && (detail::rewrites_alone<detail::view_of<Canonizer>> ||
                                    detail::rewrites_with_tools<detail::view_of<Canonizer>>);

namespace detail {

/// Calls the canonizer's check(), if it has one. Kernels cannot throw, so they only flag an error,
/// and check() throws it afterwards.
template <canonizer_policy Canonizer>
void check_canonizer(const Canonizer& canonizer) {
  if constexpr (requires { canonizer.check(); }) canonizer.check();
}

/// Throws input_error if the canonizer has a lattice(), and that is not the given lattice.
template <canonizer_policy Canonizer>
void require_canonizer_for(const Canonizer& canonizer, const any_lattice& lattice) {
  if constexpr (requires {
                  { canonizer.lattice() } -> std::convertible_to<any_lattice>;
                })
    require_same_lattice(canonizer.lattice(), lattice, "the canonizer");
}

template <std::copyable View>
struct rewrite_kernel {
  View canonizer;
  batch_view from;
  packed_point* to;
  std::uint64_t* hashes;

  struct workspace {
    packed_point* copy;
    hash_tools tools;

    UDG_KERNEL workspace(arena& scratch, const rewrite_kernel& kernel)
        : copy(scratch.take<packed_point>(kernel.from.vertices)),
          tools(tools_for(kernel.canonizer, kernel.from.lattice, kernel.from.vertices, scratch)) {}
  };

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena scratch) const {
    const workspace space(scratch, *this);
    team_copy(team, space.copy, from[i].points, from.vertices);
    const std::uint64_t hash = rewrite_graph(canonizer, team, {space.copy, from.vertices},
                                             to + i * from.vertices, space.tools);
    team.once([&] { hashes[i] = hash; });
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// Replaces each graph of the batch by its canonical form, and returns the graphs' hashes. Throws
/// input_error if the canonizer has a lattice() other than the batch's.
template <lattice_policy Lattice, rewriting_canonizer Canonizer>
  requires detail::lattices_agree<Lattice, detail::lattice_of<Canonizer>>
thrust::device_vector<std::uint64_t> canonize(udg_batch<Lattice>& batch,
                                              const Canonizer& canonizer) {
  detail::require_canonizer_for(canonizer, batch.lattice());
  auto hashes = detail::device_zeros<std::uint64_t>(batch.size());
  if (batch.vertices() == 0) return hashes;
  const detail::rewrite_kernel<detail::view_of<Canonizer>> kernel{
      canonizer.view(), batch.view(), batch.data(), thrust::raw_pointer_cast(hashes.data())};
  detail::launcher().run(batch.size(), kernel, detail::workspace_bytes(kernel));
  detail::check_canonizer(canonizer);
  return hashes;
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
