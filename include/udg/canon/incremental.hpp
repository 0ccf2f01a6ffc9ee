#pragma once

// The default canonizer. It updates a graph's hash when a vertex is added or removed, instead of
// computing the hash anew.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "udg/batch/detail/fault.hpp"
#include "udg/canon/canonizer.hpp"

namespace udg {
namespace detail {

/// What kernels use of an incremental_canonizer.
/// Under each symmetry, a point has a height, which is a random linear function of its image. A
/// graph is summarized by its least height, and by the sum of scramble(height − least height) over
/// its points. No translation changes that sum. The hash adds up mix(sum) over the symmetries, so
/// no symmetry changes it. The state is all the least heights, followed by all the sums. An edit
/// changes each sum by one term, unless it changes the least height.
struct incremental_view {
  using promised_by_ = incremental_view;  // see has_hash_state

  packing layout;
  std::uint32_t symmetries;      // their number
  const std::uint64_t* weights;  // a row for each axis, a column for each symmetry; see weigh()
  const packed_point* images;    // the image of each axis under each symmetry, laid out alike
  fault_view faults;

  UDG_KERNEL std::uint32_t state_words() const { return 2 * symmetries; }

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t hash(const Team& team, graph_view g) const {
    std::uint64_t total = 0;
    for (std::uint32_t s = 0; s < symmetries; ++s) total += mix(summarize(team, g, s).sum);
    return total;
  }

  /// Writes the graph's state, and returns hash(g).
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t start(const Team& team, graph_view g, std::uint64_t* state,
                                 const hash_tools&) const {
    for (std::uint32_t s = 0; s < symmetries; ++s) store(team, state, s, summarize(team, g, s));
    return hash_of_state(team, state);
  }

  /// Given the state before an edit, writes the state after it to `next`, and returns the new hash.
  template <kernel_team Team>
  UDG_INLINE std::uint64_t advance(const Team& team, const graph_edit& edit,
                                   const std::uint64_t* state, std::uint64_t* next,
                                   const hash_tools&) const {
    const bool stale = layout.rank <= 4 ? add_terms<4>(team, edit, state, next)
                                        : add_terms<limits::rank>(team, edit, state, next);
    if (stale) {
      const graph_view g = edit.result(team);
      for (std::uint32_t s = 0; s < symmetries; ++s) {
        if (next[s] == unknown) store(team, next, s, summarize(team, g, s, edit.adds()));
      }
    }
    return hash_of_state(team, next);
  }

  /// Writes the canonical form, and returns the hash. The form is the image with the greatest sum,
  /// sorted, and translated so that its first point is 0.
  template <kernel_team Team>
  UDG_KERNEL std::uint64_t rewrite(const Team& team, graph_view g, packed_point* out) const {
    std::uint64_t total = 0;
    std::uint64_t best = 0;
    std::uint32_t chosen = 0;
    for (std::uint32_t s = 0; s < symmetries; ++s) {
      const std::uint64_t sum = summarize(team, g, s).sum;
      total += mix(sum);
      if (sum > best) chosen = s;
      best = greatest(best, sum);
    }
    // Flipping the sign bit makes the unsigned order one that translations preserve.
    constexpr std::uint64_t sign = std::uint64_t{1} << 63;
    team.for_each(g.size(), [&](std::uint32_t v) { out[v] = image(g[v] - g[0], chosen) ^ sign; });
    team_sort(team, out, g.size());
    const packed_point origin = out[0];
    team.for_each(g.size(), [&](std::uint32_t v) {
      out[v] -= origin;
      if (!layout.allows(out[v])) faults.raise(fault::coordinate_range);
    });
    return total;
  }

  struct summary {
    std::uint64_t low;
    std::uint64_t sum;
  };

  /// Marks a least height that must be computed anew. No real height is this large.
  static constexpr std::uint64_t unknown = std::uint64_t{1} << 63;

  UDG_INLINE static std::uint64_t scramble(std::uint64_t rise) {
    rise = (rise ^ rise >> 23) * golden_gamma;
    return rise ^ rise >> 32;
  }

  /// Adds or subtracts the edited point's term in each sum. Where that point is the lowest, the
  /// term is not enough, and the least height is set to `unknown`. Returns whether that happened.
  template <std::size_t Axes, kernel_team Team>
  UDG_INLINE bool add_terms(const Team& team, const graph_edit& edit,
                            const std::uint64_t* __restrict state,
                            std::uint64_t* __restrict next) const {
    const std::size_t count = symmetries;
    const std::uint64_t negate = edit.adds() ? 0 : ~0ULL;
    const auto update = [=, fields = layout, weight = weights, p = edit.point](std::size_t s) {
      const std::uint64_t rise = fields.template weigh<Axes>(p, weight + s, count) - state[s];
      const std::uint64_t stale = static_cast<std::int64_t>(rise) <= 0;
      next[s] = stale != 0 ? unknown : state[s];
      next[count + s] = state[count + s] + ((scramble(rise) ^ negate) - negate);
      return stale;
    };
    return team.reduce(count, std::uint64_t{0}, update, sum_of{}) != 0;
  }

  template <std::size_t Axes, kernel_team Team>
  UDG_INLINE summary summarize_with(const Team& team, graph_view g, std::uint32_t s,
                                    bool last_is_least) const {
    std::uint64_t weight[Axes];
    for (std::size_t axis = 0; axis < Axes; ++axis) weight[axis] = weights[axis * symmetries + s];
    const packing fields = layout;
    const auto height_of = [&](std::size_t v) {
      return static_cast<std::int64_t>(fields.weigh<Axes>(g[v], weight, 1));
    };
    if constexpr (Team::width == 1) {
      // For a small graph, the heights are computed once and kept for both passes of sum_up().
      if (std::int64_t heights[256]; !last_is_least && g.size() <= std::size(heights)) {
        team.for_each(g.size(), [&](std::size_t v) { heights[v] = height_of(v); });
        return sum_up(team, g.size(), [&](std::size_t v) { return heights[v]; }, false);
      }
    }
    return sum_up(team, g.size(), height_of, last_is_least);
  }

  template <kernel_team Team, std::invocable<std::size_t> HeightOf>
  UDG_INLINE static summary sum_up(const Team& team, std::uint32_t n, HeightOf height_of,
                                   bool last_is_least) {
    const std::uint64_t low = last_is_least
                                  ? height_of(n - 1)
                                  : team.reduce(n, std::int64_t{INT64_MAX}, height_of, least_of{});
    const auto term = [&](std::size_t v) { return scramble(height_of(v) - low); };
    return {low, team.reduce(n, std::uint64_t{0}, term, sum_of{})};
  }

  /// The graph's summary under symmetry s. `last_is_least` says that the last vertex is the lowest.
  template <kernel_team Team>
  UDG_INLINE summary summarize(const Team& team, graph_view g, std::uint32_t s,
                               bool last_is_least = false) const {
    return layout.rank <= 4 ? summarize_with<4>(team, g, s, last_is_least)
                            : summarize_with<limits::rank>(team, g, s, last_is_least);
  }

  template <kernel_team Team>
  UDG_INLINE void store(const Team& team, std::uint64_t* state, std::uint32_t s,
                        summary value) const {
    team.once([&] {
      state[s] = value.low;
      state[symmetries + s] = value.sum;
    });
  }

  template <kernel_team Team>
  UDG_INLINE std::uint64_t hash_of_state(const Team& team, const std::uint64_t* state) const {
    const std::uint64_t* sums = state + symmetries;
    return team.reduce(
        symmetries, std::uint64_t{0}, [=](std::size_t s) { return mix(sums[s]); }, sum_of{});
  }

  UDG_KERNEL packed_point image(packed_point p, std::uint32_t s) const {
    packed_point sum = 0;
    for (std::uint32_t axis = 0; axis < layout.rank; ++axis) {
      sum += layout.coordinate(p, axis) * images[axis * symmetries + s];
    }
    return sum;
  }
};

inline namespace UDG_DETAIL_BACKEND {

struct incremental_tables {
  buffer<std::uint64_t> weights;
  buffer<packed_point> images;
  fault_flag faults;
  incremental_view view{};
};

std::shared_ptr<const incremental_tables> make_incremental_tables(const any_lattice& lattice);

}  // namespace UDG_DETAIL_BACKEND
}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// A canonizer that recognises copies under all of lattice.symmetries(). Unlike zobrist_canonizer,
/// it does not need a graph to fit into a box. In a beam, it usually derives a child's hash from
/// the parent's in a time that does not grow with the number of vertices.
template <lattice_policy Lattice = any_lattice>
class incremental_canonizer {
 public:
  using lattice_type = Lattice;

  incremental_canonizer()
    requires std::default_initializable<Lattice>
      : incremental_canonizer(Lattice{}.describe()) {}

  explicit incremental_canonizer(const any_lattice& lattice)
      : lattice_(detail::require_lattice<Lattice>(lattice, "the canonizer")),
        tables_(detail::make_incremental_tables(lattice)) {}

  const any_lattice& lattice() const { return lattice_; }
  detail::incremental_view view() const { return tables_->view; }

  /// Throws limit_error if a canonical form did not fit in packed points.
  void check() const { tables_->faults.check(); }

 private:
  any_lattice lattice_;
  std::shared_ptr<const detail::incremental_tables> tables_;  // shared by copies
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/canon/detail/incremental.ipp"
#endif
