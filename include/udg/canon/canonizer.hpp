#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "udg/backend/launcher.hpp"
#include "udg/batch/batch.hpp"
#include "udg/lattice/agreement.hpp"

namespace udg {

/// Gives one hash to all copies of a graph under translation, reordering and some symmetries.
/// view() is what kernels use. Models: zobrist_canonizer and incremental_canonizer.
template <class Canonizer>
concept canonizer_policy =
    std::constructible_from<Canonizer, const any_lattice&> &&
    requires(const Canonizer& canonizer, const detail::backend_team& team, graph_view g) {
      requires std::is_trivially_copyable_v<decltype(canonizer.view())>;
      { canonizer.view().hash(team, g) } -> std::same_as<std::uint64_t>;
    };

/// A canonizer that can also write out the canonical form, and return its hash.
template <class Canonizer>
concept rewriting_canonizer = canonizer_policy<Canonizer> &&
                              requires(const Canonizer& canonizer, const detail::backend_team& team,
                                       graph_view g, packed_point* out) {
                                {
                                  canonizer.view().rewrite(team, g, out)
                                } -> std::same_as<std::uint64_t>;
                              };

namespace detail {

/// A canonizer may have check(), which throws for what its kernels could only flag.
template <canonizer_policy Canonizer>
void check_canonizer(const Canonizer& canonizer) {
  if constexpr (requires { canonizer.check(); }) canonizer.check();
}

/// Shell sort, which needs no memory.
UDG_KERNEL inline void sort_keys(std::uint64_t* keys, std::uint32_t count) {
  for (std::uint32_t gap = count; gap > 1;) {
    gap = gap < 5 ? 1 : gap * 5 / 11;
    for (std::uint32_t i = gap; i < count; ++i) {
      const std::uint64_t key = keys[i];
      std::uint32_t j = i;
      for (; j >= gap && keys[j - gap] > key; j -= gap) keys[j] = keys[j - gap];
      keys[j] = key;
    }
  }
}

template <std::copyable View>
struct rewrite_kernel {
  View canonizer;
  batch_view from;
  packed_point* to;
  std::uint64_t* hashes;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena scratch) const {
    auto* copy = scratch.take<packed_point>(from.vertices);
    team_copy(team, copy, from[i].points, from.vertices);
    const std::uint64_t hash =
        canonizer.rewrite(team, graph_view{copy, from.vertices}, to + i * from.vertices);
    team.once([&] { hashes[i] = hash; });
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// Replaces each graph by its canonical form, and returns the hashes. Throws input_error if the
/// canonizer has a lattice() other than the batch's.
template <lattice_policy Lattice, rewriting_canonizer Canonizer>
  requires detail::lattices_agree<Lattice, detail::lattice_of<Canonizer>>
thrust::device_vector<std::uint64_t> canonize(udg_batch<Lattice>& batch,
                                              const Canonizer& canonizer) {
  if constexpr (requires {
                  { canonizer.lattice() } -> std::convertible_to<any_lattice>;
                })
    detail::require_same_lattice(canonizer.lattice(), batch.lattice(), "the canonizer");
  thrust::device_vector<std::uint64_t> hashes(batch.size());
  if (batch.vertices() == 0) return hashes;
  detail::launcher().run(
      batch.size(),
      detail::rewrite_kernel<decltype(canonizer.view())>{
          canonizer.view(), batch.view(), batch.data(), thrust::raw_pointer_cast(hashes.data())},
      detail::round_up(batch.vertices() * sizeof(packed_point), detail::cache_line));
  detail::check_canonizer(canonizer);
  return hashes;
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
