#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "udg/backend/launcher.hpp"
#include "udg/batch/device_lattice.hpp"
#include "udg/search/anneal/harvest.hpp"
#include "udg/search/search.hpp"
#include "udg/search/shell/annealer.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// A run gives each of a batch of walkers one episode, at sizes spread over the whole range.
/// A small graph moves whole, from a start graph, a record, a ball, or a random sum of unit
/// segments. A large one moves along its boundary.
class anneal_strategy {
 public:
  anneal_strategy(const any_lattice& lattice, const search_options& options)
      : lattice_(lattice),
        canonizer_(lattice),
        starts_(options.start),
        shapes_(lattice),
        walkers_(detail::or_default(options.batch, 16)),
        largest_(options.max_vertices + options.max_vertices / 10 + 1),
        tied_vertices_(options.classes.max_vertices),
        memory_bytes_(options.memory_bytes),
        launcher_(options.memory_bytes / 4) {
    for (const graph& start : starts_) largest_ = std::max(largest_, start.size());
    if (!lattice.units_complete()) {
      detail::require_at_most(
          options.max_vertices, limits::beam_vertices,
          "on a lattice with infinitely many unit vectors, the number of vertices");
    }
    random_stream unused(0);
    const detail::episode_plan plan = schedule(std::min(largest_, largest_window), false, unused);
    detail::require_memory(
        detail::episode_kernel::scratch_bytes(lattice_.view(), plan) + 8 * plan.store_words(),
        memory_bytes_ / 2, "an annealing walker");
    tapes_.bytes = noise_.assign(detail::noise_tapes::make());
  }

  /// Fewer walkers go where each takes long, so that a run stays short.
  void run(search_context& context) {
    const std::size_t affordable = walkers_ * 5000 / context.band().second;
    run_at(context, context.pick_sizes(std::clamp(affordable, (walkers_ + 7) / 8, walkers_)));
  }

  void save(state_writer& out) const { out.write(starts_taken_); }

  /// Version 1 of the state has nothing here. It took the starts in its first runs.
  void load(state_reader& in) {
    counts_starts_by_runs_ = in.version_ == 1;
    if (!counts_starts_by_runs_) starts_taken_ = in.read(starts_.size());
  }

  /// One episode at each of these sizes, for a driver that wants to choose them.
  void run_at(search_context& context, const std::vector<std::size_t>& sizes) {
    if (std::exchange(counts_starts_by_runs_, false))
      starts_taken_ = std::min(context.run_number() * sizes.size(), starts_.size());
    std::optional<detail::shell_annealer> shells;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      if (sizes[i] == 0 || sizes[i] > largest_)
        throw input_error("annealing works at sizes from 1 to {}", largest_);
      const graph* start = next_start();
      const std::size_t n = start != nullptr ? start->size() : sizes[i];
      if (moves_by_shell(n, context)) {
        if (!shells) shells.emplace(lattice_, tapes_, shapes_, memory_bytes_);
        shells->add_episode(context, start != nullptr ? n : std::min(n, context.max_vertices()),
                            start);
        continue;
      }
      add_episode(context, n, start);
      if (store_words_ * 8 <= memory_bytes_ / 4 && plans_.size() < limits::batch) continue;
      play(context);
      if (!context.keep_going()) return;
    }
    if (!plans_.empty()) play(context);
    if (shells) shells->play(context);
  }

 private:
  static constexpr std::size_t smallest_shell = 128;
  static constexpr std::size_t largest_window = 1000;
  static constexpr std::uint32_t window_share = 64;  // of n episodes between the two

  /// Between the two limits each way finds graphs that the other misses. A first run is kept short.
  static bool moves_by_shell(std::size_t n, search_context& context) {
    if (n <= smallest_shell || n > largest_window) return n > largest_window;
    return context.experience() == 0 || context.random().below(n) >= window_share;
  }

  const graph* next_start() {
    return starts_taken_ < starts_.size() ? &starts_[starts_taken_++] : nullptr;
  }

  /// Small graphs do best in short, cool episodes, and large ones in several hot cycles.
  static detail::episode_plan schedule(std::size_t n, bool from_graph, random_stream& random) {
    detail::episode_plan plan{};
    plan.seed = random.next();
    plan.vertices = n;
    plan.from_graph = from_graph;
    plan.span = n * 23 / 100 + 3;
    plan.cycles = 1 + random.below(std::min<std::size_t>(6 + n / 64, 8));
    plan.cooling_swaps = 14 * n;
    plan.swaps_per_size = std::min<std::size_t>(10 + n / 16, 32);
    const std::uint32_t warmth = std::min<std::size_t>(n / 28, 8);
    plan.cool = 6 + warmth / 3;
    plan.hot = plan.cool + 1 + random.below(3 + warmth);
    plan.cold = 5 - warmth / 5 - random.below(1 + warmth / 3);
    return plan;
  }

  void add_episode(search_context& context, std::size_t n, const graph* start) {
    const record* leader = context.leader(std::min(n, context.max_vertices()));
    std::optional<graph> made;
    if (start == nullptr && leader != nullptr && context.random().percent(n > 128 ? 60 : 40)) {
      start = &made.emplace(leader->expanded());
    } else if (start == nullptr && n > 128 && context.random().percent(50)) {
      start = &made.emplace(
          shapes_.make(n, 2, context.random().percent(50), context.random()).points.expand());
    }
    detail::episode_plan plan =
        schedule(start != nullptr ? start->size() : n, start != nullptr, context.random());
    plan.graph_offset = start_points_.size();
    plan.store_offset = store_words_;
    store_words_ += detail::round_up(plan.store_words(), 16);
    plans_.push_back(plan);
    if (start == nullptr) return;
    const std::vector<packed_point> points = lattice_.pack_centred(*start);
    start_points_.insert(start_points_.end(), points.begin(), points.end());
  }

  /// Ties move the restarts on and add classes, but each costs a copy, so only some are asked for.
  std::vector<std::int32_t> records_to_beat(search_context& context, std::size_t sizes) const {
    std::vector<std::int32_t> edges(sizes, -1);
    for (std::size_t n = 1; n < edges.size(); ++n) {
      if (const record* leader = context.leader(n)) {
        const bool ties = context.random().percent(n <= tied_vertices_ ? 30 : 5);
        edges[n] = static_cast<std::int32_t>(leader->edges()) - (ties ? 1 : 0);
      }
    }
    return edges;
  }

  void play(search_context& context) {
    const auto cost = [](const detail::episode_plan& plan) {
      return std::size_t{plan.cycles} * (plan.cooling_swaps + 3 * plan.span * plan.swaps_per_size);
    };
    std::ranges::stable_sort(plans_, std::ranges::greater{}, cost);
    const auto& largest = *std::ranges::max_element(plans_, {}, &detail::episode_plan::vertices);
    const std::size_t sizes = std::min<std::size_t>(context.max_vertices(), largest.high()) + 1;
    const detail::episode_kernel kernel{lattice_.view(),
                                        device_plans_.assign(plans_),
                                        device_starts_.assign(start_points_),
                                        tapes_,
                                        static_cast<std::uint32_t>(sizes - 1),
                                        to_beat_.assign(records_to_beat(context, sizes)),
                                        store_.reserve(store_words_),
                                        claims_.zeroed(sizes),
                                        faults_.view()};
    launcher_.run(plans_.size(), kernel,
                  detail::episode_kernel::scratch_bytes(lattice_.view(), largest),
                  detail::item_order::longest_first);
    plans_.clear();
    start_points_.clear();
    store_words_ = 0;
    faults_.check();

    const std::vector<std::uint64_t> claims = claims_.read(0, sizes);
    context.work().moves += claims[0];
    for (std::size_t n = 1; n < sizes;) n = harvest(context, claims, n);
  }

  /// Offers the winners from size n on, a bounded number of points at a time. Returns the next n.
  std::size_t harvest(search_context& context, const std::vector<std::uint64_t>& claims,
                      std::size_t n) {
    std::vector<detail::harvest_item> items;
    std::size_t points = 0;
    for (; n < claims.size() && points < (1U << 16); ++n) {
      if (claims[n] == 0) continue;
      items.push_back({static_cast<std::uint32_t>(n), detail::claim::walker(claims[n]), points,
                       n <= tied_vertices_ || context.wants_kept_graphs()});
      points += n;
    }
    const std::size_t rank = context.lattice().rank();
    launcher_.run(items.size(),
                  detail::harvest_kernel{lattice_.view(), canonizer_.view(), device_plans_.data(),
                                         store_.data(), items_.assign(items),
                                         coordinates_.reserve(points * rank),
                                         hashes_.reserve(items.size()), faults_.view()},
                  detail::round_up(n * sizeof(packed_point), detail::cache_line));
    faults_.check();
    const std::vector<std::uint64_t> hashes = hashes_.read(0, items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
      const std::size_t size = items[i].vertices;
      graph found = graph::from_coordinates(context.lattice(),
                                            coordinates_.read(items[i].offset * rank, size * rank));
      context.report_kept({context.lattice(), size, {&hashes[i], 1}, found.coordinates()});
      context.offer(std::move(found), detail::claim::edges(claims[size]), hashes[i]);
    }
    return n;
  }

  detail::device_lattice lattice_;
  incremental_canonizer<> canonizer_;
  std::vector<graph> starts_;
  std::size_t starts_taken_ = 0;
  bool counts_starts_by_runs_ = false;
  detail::start_maker shapes_;
  std::size_t walkers_;
  std::size_t largest_;
  std::size_t tied_vertices_;
  std::size_t memory_bytes_;
  detail::launcher launcher_;
  detail::fault_flag faults_;
  detail::noise_tapes tapes_{};

  std::vector<detail::episode_plan> plans_;
  std::vector<packed_point> start_points_;
  std::size_t store_words_ = 0;

  detail::buffer<std::uint8_t> noise_;
  detail::buffer<detail::episode_plan> device_plans_;
  detail::buffer<packed_point> device_starts_;
  detail::buffer<std::int32_t> to_beat_;
  detail::buffer<std::uint64_t> store_;
  detail::buffer<std::uint64_t> claims_;
  detail::buffer<detail::harvest_item> items_;
  detail::buffer<std::int32_t> coordinates_;
  detail::buffer<std::uint64_t> hashes_;
};

template <lattice_policy Lattice>
using anneal_search = basic_search<Lattice, anneal_strategy>;

}  // namespace udg::inline UDG_DETAIL_BACKEND
