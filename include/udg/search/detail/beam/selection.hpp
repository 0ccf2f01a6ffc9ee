#pragma once

// What the kernels of a beam step share. Each parent offers its candidates by falling key, and a
// group of parents selects in rounds:
//   1. judge:  hash and score the candidates whose keys reach the bar (judge.hpp);
//   2. merge:  drop the copies among those and the best so far, and sort (merge.hpp);
//   3. review: cut at the width, and lower the bar if a candidate is left that could pass the cut.
// The bars decide only the time that this takes, never what is kept.
//
// A wide beam is split among the teams, and each phase of a round is a launch of its own. One team
// takes a narrow beam through all its rounds in a single launch.

#include <cstddef>
#include <cstdint>

#include "udg/batch/detail/fault.hpp"
#include "udg/canon/edit.hpp"
#include "udg/search/detail/beam/storage.hpp"

namespace udg::detail {

enum class direction : std::uint8_t { up, down };

/// A graph that is not built yet.
struct candidate {
  std::uint64_t key;  // with the ceiling of its score until it is judged; 0 if it is no child
  std::uint64_t hash;
  std::uint64_t move;          // the point to add, or the vertex to remove
  std::uint32_t is_fresh : 1;  // or else it is a graph of the stored beam
  std::uint32_t place : 31;    // of its parent in the group, or of that graph
  std::uint32_t edges : 24;
  std::uint32_t visits : 8;

  /// The order of a beam. It is total, so that the order of the teams decides nothing.
  UDG_INLINE bool operator<(const candidate& other) const {
    if (key != other.key) return key > other.key;
    if (hash != other.hash) return hash < other.hash;
    return is_fresh != other.is_fresh ? !is_fresh : place < other.place;
  }
};

/// A parent's list holds a stretch of its candidates, and is filled again when the bar passes it.
/// So a shortage of memory, which makes the lists short, costs time and changes no result.
struct list_state {
  std::uint64_t beyond = UINT64_MAX;  // the key of the first candidate after the list; 0 if none
  std::uint32_t skipped = 0;          // the candidates before the list
  std::uint32_t count = 0;
  std::uint32_t first_new = 0;  // this round has judged those from here up to `judged`
  std::uint32_t judged = 0;
};

/// All zero before the first round, which only lists a sample of the parents.
struct alignas(cache_line) group_progress {
  std::uint64_t bar;
  std::uint64_t cut;        // no lower key can be kept
  std::uint64_t best_left;  // the greatest key that is not judged yet
  std::uint64_t entrants;   // this round's candidates that reach the cut
  std::uint64_t finalists;  // the distinct ones among those and the kept
  std::uint32_t sure;       // the finalists that no candidate left can pass
  std::uint32_t kept;
  std::uint32_t hashed;
  std::uint32_t fresh_edges;  // as in step_counters, once it is done
  std::uint32_t unvisited_edges;
  bool is_open;
  bool is_done;

  UDG_KERNEL bool merges() const { return !is_done && (entrants != 0 || best_left == 0); }
  UDG_KERNEL bool sorts(std::uint32_t width) const {
    return merges() && (finalists >= width || best_left == 0);
  }
  /// Before the review, which has the last word.
  bool looks_done(std::uint32_t width) const {
    return is_done || sure >= width || best_left < greatest<std::uint64_t>(cut, 1);
  }
};

/// The share of a group that one team works on.
struct group_part {
  std::uint32_t group;
  std::uint32_t number;
  std::uint32_t parts;

  /// Where its share of so many things begins and ends.
  UDG_KERNEL std::uint32_t first_of(std::uint64_t count) const {
    return parts == 1 ? 0 : count * number / parts;
  }
  UDG_KERNEL std::uint32_t end_of(std::uint64_t count) const {
    return parts == 1 ? count : count * (number + 1) / parts;
  }
};

struct selection {
  static constexpr std::uint32_t most_sampled = 64;

  lattice_view lattice;
  beam_view from;
  beam_view stored;  // of capacity 0 if there is none
  direction way;
  std::uint32_t width;
  std::uint32_t most_kept;     // above the width where ties are kept: as many as the memory holds
  std::uint32_t most_offered;  // by one parent
  std::uint64_t seed;
  const std::int32_t* ceilings;  // of the score, by edges
  fault_view faults;
  bool is_screened = false;  // a constraint or a model sees each round before its merge
  bool judges_all = false;   // for a model

  // The selector sets the rest.
  std::uint32_t parts = 1;   // of each group
  std::uint32_t room = 0;    // for a group's best so far
  std::uint32_t length = 0;  // of each list
  std::uint32_t most_finalists = 0;
  group_progress* progress = nullptr;
  list_state* lists = nullptr;
  candidate* candidates = nullptr;  // for each group, its best so far and then its lists
  candidate* all_finalists = nullptr;
  std::uint32_t* tables = nullptr;  // all zero between rounds

  UDG_KERNEL bool ends_rounds_alone() const { return parts == 1 && !is_screened; }
  UDG_KERNEL group_part part(std::uint32_t item) const {
    return parts == 1 ? group_part{item, 0, 1} : group_part{item / parts, item % parts, parts};
  }
  UDG_KERNEL std::size_t row_length() const { return room + std::size_t{from.capacity} * length; }
  UDG_KERNEL candidate* best(std::size_t group) const { return candidates + group * row_length(); }
  UDG_KERNEL candidate* list(std::size_t group, std::uint32_t place) const {
    return best(group) + room + std::size_t{place} * length;
  }
  UDG_KERNEL list_state& state(std::size_t group, std::uint32_t place) const {
    return lists[from.slot(group, place)];
  }
  UDG_KERNEL candidate* finalists(std::size_t group) const {
    return all_finalists + group * most_finalists;
  }

  /// The parents that set the bar lie this far apart.
  UDG_KERNEL std::uint32_t sample_stride(std::size_t group) const {
    return (greatest(from.sizes[group], 1U) + most_sampled - 1) / most_sampled;
  }

  UDG_INLINE graph_edit edit_for(std::size_t parent, std::uint64_t move,
                                 packed_point* space) const {
    const graph_view g = from[parent];
    if (way == direction::up) return {g, move, g.size(), space};
    return {g, g[move], static_cast<std::uint32_t>(move), space};
  }

  /// Builds an edited graph and its degrees. Those are inherited, so a step down needs no counting.
  template <kernel_team Team>
  UDG_INLINE graph_view build(const Team& team, const graph_edit& edit, std::size_t parent,
                              std::uint32_t edges, std::uint8_t* degrees) const {
    const graph_view g = edit.result(team);
    const auto new_degree = static_cast<std::uint8_t>(edges - from.entries[parent].edges);
    edit.apply_(team, from.degrees(parent), new_degree, degrees);
    const std::uint8_t change = edit.adds() ? 1 : 255;
    team.for_each(g.size(), [=, units = lattice, p = edit.point](std::size_t v) {
      degrees[v] += change & -static_cast<int>(units.is_unit(g[v] - p));
    });
    return g;
  }
};

}  // namespace udg::detail
