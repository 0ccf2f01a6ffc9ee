#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/graph/spindle.hpp"
#include "udg/search/beam/stepper.hpp"
#include "udg/search/context.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// What a strategy uses where search_options has a zero.
struct beam_defaults {
  std::size_t width;
  std::size_t groups;
  std::size_t candidates_per_parent;
  std::size_t visitation_bits;
};

/// What the beam strategies share: start graphs, and steps that report their records.
template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class beam_driver {
 public:
  beam_driver(const any_lattice& lattice, const search_options& options,
              const beam_defaults& defaults, const Operation& operation, const Score& score)
      : options_(completed(lattice, options, defaults)),
        stepper_(lattice,
                 {defaults.groups, defaults.candidates_per_parent, options_.visitation_bits,
                  options_.memory_bytes - (std::size_t{1} << options_.visitation_bits)},
                 operation, score),
        groups_(defaults.groups) {
    require_memory(bytes_of(stepper_.shape(top(), width(top()))), beam_bytes() / 4, "a beam");
  }

  /// The user's graphs, or else the Moser spindle, or else one point; by rising size.
  const std::vector<graph>& starts() const { return options_.start; }

  /// The size to climb to.
  std::size_t top() const { return std::max(options_.max_vertices, starts().back().size()); }

  std::size_t groups() const { return groups_; }
  std::size_t beam_bytes() const { return options_.memory_bytes - stepper_.visitation().size(); }

  /// Empties the beam, and sets its size.
  void clear(beam& target, std::size_t vertices) {
    stepper_.clear(target, vertices, std::max(width(vertices), count_starts(vertices)));
  }

  void adopt(search_context& context, beam& target, std::size_t group, const graph& g) {
    stepper_.adopt(target, group, g);
    if (context.leader(g.size()) == nullptr) context.offer(g);
  }

  /// Deals the start graphs of the beam's size out to the groups, giving every group one.
  void adopt_starts(search_context& context, beam& target) {
    const auto first = std::ranges::find(starts(), target.vertices(), &graph::size);
    const std::size_t count = count_starts(target.vertices());
    for (std::size_t i = 0; count > 0 && i < std::max(count, groups_); ++i) {
      adopt(context, target, i % groups_, first[i % count]);
    }
  }

  /// Returns whether the step found a graph, not visited before, with the best count for its size.
  bool step(search_context& context, const beam& from, direction way, beam& to,
            const beam* stored = nullptr) {
    const std::size_t n = from.vertices() + (way == direction::up ? 1 : -1);
    const record* leader = context.leader(n);
    const std::int32_t beyond = context.would_keep(n, SIZE_MAX) ? -1 : INT32_MAX;
    const selection_rule rule{
        static_cast<std::uint32_t>(width(n)), options_.keep_ties, false,
        leader != nullptr ? static_cast<std::int32_t>(leader->edges()) : beyond};
    const step_counters counters =
        stepper_.step(from, way, to, rule, context.random().next(), stored);
    context.work().graphs += counters.kept;
    context.work().hashes += counters.hashed;
    if (counters.news != 0) offer_best(context, to.view(), rule, counters.news - 1);
    if (context.wants_kept_graphs() && n <= context.max_vertices()) report_kept(context, to.view());
    return counters.news != 0;
  }

  /// Steps the beam in place until it has this size. Returns false if the search must stop.
  bool walk(search_context& context, beam& current, std::size_t vertices) {
    while (current.vertices() != vertices) {
      if (!context.keep_going()) return false;
      step(context, current, current.vertices() < vertices ? direction::up : direction::down,
           next_);
      std::swap(current, next_);
    }
    return true;
  }

  /// The sizes below the smallest start graph come from its parents.
  bool descend_from_starts(search_context& context, beam& current) {
    clear(current, starts().front().size());
    adopt_starts(context, current);
    return walk(context, current, 1);
  }

  void save(state_writer& out) const { stepper_.visitation().save(out); }
  void load(state_reader& in) { stepper_.visitation().load(in); }

 private:
  /// Large graphs tie in great numbers, and only small ones are sorted into classes.
  static constexpr std::size_t most_tied_points = 1 << 13;

  static search_options completed(const any_lattice& lattice, search_options options,
                                  const beam_defaults& defaults) {
    require_at_most(options.max_vertices, limits::beam_vertices,
                    "for a beam, the number of vertices");
    for (const graph& g : options.start)
      require_at_most(g.size(), limits::beam_vertices, "for a beam, the size of a start graph");
    options.width = or_default(options.width, defaults.width);
    const std::size_t affordable = bits_for(options.memory_bytes / 4 + 1);
    options.visitation_bits =
        or_default(options.visitation_bits, std::min(defaults.visitation_bits, affordable));
    require_memory(std::size_t{1} << options.visitation_bits, options.memory_bytes * 3 / 4,
                   "the visitation table");
    if (options.start.empty()) {
      options.start.push_back(moser_spindle(lattice).value_or(graph(lattice, {lattice_vector{}})));
    }
    std::ranges::stable_sort(options.start, {}, &graph::size);
    return options;
  }

  std::size_t width(std::size_t vertices) const {
    const std::size_t wanted = options_.width_at ? options_.width_at(vertices) : options_.width;
    if (wanted == 0) throw input_error("the width at n = {} must be at least 1", vertices);
    require_at_most(wanted, limits::width, "the width");
    return wanted;
  }

  std::size_t count_starts(std::size_t vertices) const {
    return std::ranges::count(starts(), vertices, &graph::size);
  }

  template <std::invocable<std::size_t, const beam_entry&> Visit>
  static void for_each_fresh(const beam_view& view, Visit visit) {
    std::vector<std::uint32_t> sizes(view.groups);
    std::vector<beam_entry> entries(view.slots());
    copy_bytes(sizes.data(), view.sizes, sizes.size() * sizeof(std::uint32_t));
    copy_bytes(entries.data(), view.entries, entries.size() * sizeof(beam_entry));
    for (std::size_t group = 0; group < view.groups; ++group) {
      for (std::size_t slot = view.slot(group, 0); slot < view.slot(group, sizes[group]); ++slot) {
        if (entries[slot].fresh) visit(slot, entries[slot]);
      }
    }
  }

  graph download(const beam_view& view, std::size_t slot) const {
    std::vector<packed_point> points(view.vertices);
    copy_bytes(points.data(), view.points(slot), points.size() * sizeof(packed_point));
    return stepper_.lattice().unpack(points);
  }

  void offer_best(search_context& context, const beam_view& view, const selection_rule& rule,
                  std::int32_t edges) const {
    const bool classified = view.vertices <= options_.classes.max_vertices && options_.classes.key;
    const std::size_t most =
        classified && edges == rule.record_edges ? most_tied_points / view.vertices + 1 : 1;
    std::vector<std::uint64_t> offered;
    for_each_fresh(view, [&](std::size_t slot, const beam_entry& entry) {
      if (entry.edges != edges || !rule.is_news(entry) || offered.size() >= most ||
          std::ranges::count(offered, entry.hash) != 0) {
        return;
      }
      offered.push_back(entry.hash);
      context.offer(download(view, slot), edges, entry.hash);
    });
  }

  void report_kept(search_context& context, const beam_view& view) const {
    std::vector<std::uint64_t> hashes;
    std::vector<std::int32_t> coordinates;
    for_each_fresh(view, [&](std::size_t slot, const beam_entry& entry) {
      const graph kept = download(view, slot);
      hashes.push_back(entry.hash);
      coordinates.insert(coordinates.end(), kept.coordinates().begin(), kept.coordinates().end());
    });
    context.report_kept({context.lattice(), view.vertices, hashes, coordinates});
  }

  search_options options_;
  beam_stepper<Operation, Canonizer, Score> stepper_;
  std::size_t groups_;
  beam next_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
