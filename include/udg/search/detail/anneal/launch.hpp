#pragma once

// Gathers episodes, plays them in one launch, and collects what they found.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/detail/device_lattice.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/anneal/harvest.hpp"
#include "udg/search/detail/anneal/schedule.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

class episode_launch {
 public:
  episode_launch(const device_lattice& lattice, noise_tapes noise, std::size_t memory_bytes)
      : lattice_(lattice),
        canonizer_(lattice.lattice()),
        noise_(noise),
        memory_bytes_(memory_bytes),
        launcher_(memory_bytes / 2) {}

  void require_room_for(const episode_plan& plan) const {
    require_memory(episode_kernel::needs(lattice_.view(), plan).used() + 8 * plan.store_words(),
                   memory_bytes_ / 2, "an annealing walker");
  }

  bool empty() const { return plans_.empty(); }
  bool is_full() const {
    return store_words_ * 8 > memory_bytes_ / 4 || plans_.size() == limits::batch;
  }

  void clear() {
    plans_.clear();
    start_points_.clear();
    store_words_ = 0;
  }

  void add(episode_plan plan) {
    plan.store_offset = store_words_;
    store_words_ += round_up(plan.store_words(), 16);
    plans_.push_back(plan);
  }

  /// Returns a place for add(), which any walkers of the next launch may share.
  std::size_t keep_start(const graph& start) {
    const std::vector<packed_point> points = lattice_.pack_centred(start);
    start_points_.insert(start_points_.end(), points.begin(), points.end());
    return start_points_.size() - points.size();
  }

  void add(episode_plan plan, std::size_t start) {
    plan.from_graph = true;
    plan.graph_offset = start;
    add(plan);
  }

  /// Offers the search the best that any walker met at each size. If the search must stop, those
  /// that are under way are dropped.
  void play(search_context& context, const window_tuning& tuning) {
    if (!context.keep_going()) return clear();
    const std::size_t sizes = std::min<std::size_t>(context.max_vertices(), largest().high()) + 1;
    const lease store(8 * store_words_);
    store_ = store.data<std::uint64_t>();
    launch(device_starts_.assign(start_points_), records_to_beat(context, tuning, sizes), &context);
    const std::vector<std::uint64_t> claims = claims_.read(0, sizes);
    context.work().moves += claims[0];
    for (std::size_t n = 1; n < sizes;) n = harvest(context, tuning, claims, n);
  }

  /// For episodes of one size, whose graph_offset is a place in `from` and in `to`. Returns the
  /// moves.
  std::uint64_t play(const packed_point* from, packed_point* to) {
    const std::size_t walkers = plans_.size();
    std::vector<std::int32_t> to_beat(largest().vertices + 1, INT32_MAX);
    to_beat.back() = -1;
    const lease store(8 * store_words_);
    store_ = store.data<std::uint64_t>();
    launch(from, to_beat, nullptr);
    launcher_.run(walkers, own_best_kernel{lattice_.view(), device_plans_.data(), store_, to,
                                           faults_.view()});
    faults_.check();
    return claims_.read(0);
  }

 private:
  static constexpr std::size_t points_per_harvest = 1U << 16;

  const episode_plan& largest() const {
    return *std::ranges::max_element(plans_, {}, &episode_plan::vertices);
  }

  void launch(const packed_point* starts, const std::vector<std::int32_t>& to_beat,
              search_context* context) {
    std::ranges::stable_sort(plans_, std::ranges::greater{}, cost_of);
    const episode_kernel kernel{.lattice = lattice_.view(),
                                .plans = device_plans_.assign(plans_),
                                .start_points = starts,
                                .noise = noise_,
                                .max_vertices = static_cast<std::uint32_t>(to_beat.size() - 1),
                                .records_to_beat = to_beat_.assign(to_beat),
                                .store = store_,
                                .claims = claims_.zeroed(to_beat.size()),
                                .faults = faults_.view()};
    launcher_.run_in_slices(plans_.size(), kernel,
                            episode_kernel::needs(lattice_.view(), largest()),
                            [&] { return context == nullptr || context->keep_going(); });
    clear();
    faults_.check();
  }

  static bool ties_often(const search_context& context, const window_tuning& tuning,
                         std::size_t n) {
    return n <= tuning.small_size || context.counts_classes_at(n);
  }

  /// Ties move the restarts on and add classes, but each costs a copy, so only some are asked for.
  static std::vector<std::int32_t> records_to_beat(search_context& context,
                                                   const window_tuning& tuning, std::size_t sizes) {
    std::vector<std::int32_t> edges(sizes, -1);
    for (std::size_t n = 1; n < sizes; ++n) {
      if (const record* leader = context.leader(n)) {
        const bool ties = context.random().percent(
            ties_often(context, tuning, n) ? tuning.small_tie_percent : tuning.large_tie_percent);
        edges[n] = static_cast<std::int32_t>(leader->edges()) - (ties ? 1 : 0);
      }
    }
    return edges;
  }

  /// Offers the winners from size n on, a bounded number of points at a time. Returns the next n.
  std::size_t harvest(search_context& context, const window_tuning& tuning,
                      const std::vector<std::uint64_t>& claims, std::size_t n) {
    std::vector<harvest_item> items;
    std::size_t points = 0;
    for (; n < claims.size() && points < points_per_harvest; ++n) {
      if (claims[n] == 0) continue;
      items.push_back(
          {.vertices = static_cast<std::uint32_t>(n),
           .walker = claim::walker(claims[n]),
           .offset = points,
           .wants_hash = ties_often(context, tuning, n) || context.wants_kept_graphs()});
      points += n;
    }
    const std::size_t rank = context.lattice().rank();
    launcher_.run(items.size(),
                  harvest_kernel{lattice_.view(), canonizer_.view(), device_plans_.data(), store_,
                                 items_.assign(items), coordinates_.reserve(points * rank),
                                 hashes_.reserve(items.size()), faults_.view()},
                  round_up(n * sizeof(packed_point), cache_line));
    faults_.check();
    const host_view hashes(hashes_.data(), items.size());
    const host_view coordinates(coordinates_.data(), points * rank);
    for (std::size_t i = 0; i < items.size(); ++i) {
      const std::size_t size = items[i].vertices;
      const auto own = coordinates.part(items[i].offset * rank, size * rank);
      graph found = graph::from_coordinates(context.lattice(), {own.begin(), own.end()});
      context.report_kept({context.lattice(), size, {&hashes[i], 1}, found.coordinates()});
      context.offer(std::move(found), claim::edges(claims[size]), hashes[i]);
    }
    return n;
  }

  device_lattice lattice_;
  incremental_canonizer<> canonizer_;
  noise_tapes noise_;
  std::size_t memory_bytes_;
  launcher launcher_;
  fault_flag faults_;

  std::vector<episode_plan> plans_;
  std::vector<packed_point> start_points_;
  std::size_t store_words_ = 0;

  buffer<episode_plan> device_plans_;
  buffer<packed_point> device_starts_;
  buffer<std::int32_t> to_beat_;
  std::uint64_t* store_ = nullptr;  // leased during play()
  buffer<std::uint64_t> claims_;
  buffer<harvest_item> items_;
  buffer<std::int32_t> coordinates_;
  buffer<std::uint64_t> hashes_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
