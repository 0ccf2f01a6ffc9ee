#pragma once

// Annealing small graphs whole: where each walker starts, and what the search is offered.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "udg/detail/order.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/anneal/launch.hpp"
#include "udg/search/detail/anneal/shared_starts.hpp"
#include "udg/search/detail/memory_plan.hpp"
#include "udg/search/detail/shell/starts.hpp"
#include "udg/search/detail/window/harvest.hpp"
#include "udg/search/detail/window/schedule.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

class window_annealer {
 public:
  window_annealer(const device_lattice& lattice, const start_maker& shapes,
                  const window_tuning& tuning, const memory_plan& memory,
                  std::shared_ptr<const bound_constraint> guard)
      : lattice_(lattice),
        canonizer_(lattice.lattice()),
        shapes_(shapes),
        tuning_(tuning),
        scratch_bytes_(memory.window_scratch),
        launch_(lattice, memory.window_scratch + memory.snapshots, memory.snapshots) {
    launch_.guard = std::move(guard);
  }

  bool is_guarded() const { return launch_.guard != nullptr; }

  /// With none of the three, the walker makes itself a sum of random unit segments.
  struct request {
    std::size_t size;
    const graph* given = nullptr;
    std::optional<record> leader{};
    std::uint64_t shape_seed = 0;
  };

  request choose_start(search_context& context, std::size_t n) const {
    random_stream& random = context.random();
    const bool is_small = n <= tuning_.small_size;
    const record* leader = context.leader(std::min(n, context.max_vertices()));
    if (leader != nullptr &&
        random.percent(is_small ? tuning_.small_leader_percent : tuning_.large_leader_percent))
      return {.size = leader->vertices(), .leader = *leader};
    if (!is_guarded() && (is_small || !random.percent(tuning_.shape_percent))) return {n};
    return {.size = n, .shape_seed = random.next()};
  }

  /// Offers the search the best that any walker met at each size. If the search must stop, those
  /// that are under way are dropped.
  void play(search_context& context, const std::vector<request>& starts) {
    std::vector<std::optional<graph>> shapes(starts.size());
    const std::vector<std::size_t> owners = make_shapes(context, starts, shapes);
    for (std::size_t i = 0; i < owners.size() && !context.interrupted();) {
      // A start goes to the device once, however many walkers take it.
      std::map<const graph*, std::size_t> places;
      std::map<std::size_t, std::size_t> leader_places;
      const auto place_of = [&](auto& known, auto key, const auto& points) {
        const auto [place, is_new] = known.try_emplace(key);
        if (is_new) place->second = add_start(points());
        return place->second;
      };
      for (launch_.clear(); i < starts.size() && !launch_.is_full(); ++i) {
        if (i % 256 == 255 && !context.keep_going()) return;
        const graph* own = shapes[owners[i]] ? &*shapes[owners[i]] : starts[i].given;
        episode_plan& plan = add(plan_for(own != nullptr ? own->size() : starts[i].size, context));
        if (own != nullptr) {
          plan.start = place_of(places, own, [&] { return *own; });
        } else if (const std::optional<record>& leader = starts[i].leader) {
          plan.start = place_of(leader_places, plan.vertices, [&] { return leader->expanded(); });
        }
      }
      if (context.keep_going()) play_for(context);
    }
  }

  /// Writes the best of its size that each graph's walker met to `to`. Returns the moves.
  std::uint64_t play(const batch_view& from, packed_point* to, random_stream& random,
                     const std::function<bool()>& go_on) {
    std::uint64_t moves = 0;
    const auto collect = [&](const launch::kernel& played) {
      launch_.launches.run(launch_.plans.size(),
                           own_best_kernel{played.memory, played.plans, from.points, to});
      launch_.faults.check();
      moves += host_view(played.memory.tallies, 1)[0];
    };
    if (from.size() > 0) require_room_for(from.vertices);
    for (std::size_t i = 0; i < from.size();) {
      for (launch_.clear(); i < from.size() && !launch_.is_full(); ++i)
        add(plan_episode(from.vertices, tuning_, random)).in_batch =
            from.points + i * from.vertices;
      std::vector<std::int32_t> to_beat(highest() + 1, INT32_MAX);
      to_beat[from.vertices] = -1;
      play_against(to_beat, go_on, collect);
    }
    return moves;
  }

  void require_room_for(std::size_t vertices) const {
    random_stream unused(0);
    const episode_plan plan = plan_episode(vertices, tuning_, unused);
    require_memory(launch::kernel::needs(lattice_.view(), plan).used() + plan.store_bytes(),
                   scratch_bytes_, "an annealing walker");
  }

 private:
  using launch = anneal_launch<window_episode>;

  std::vector<std::size_t> make_shapes(search_context& context, const std::vector<request>& starts,
                                       std::vector<std::optional<graph>>& shapes) const {
    std::vector<std::size_t> sizes;
    for (const request& start : starts) sizes.push_back(start.shape_seed != 0 ? start.size : 0);
    const auto allowed = is_guarded() ? start_allowance{1 << 16, 16} : start_allowance{1 << 20, 64};
    return share_starts(context, sizes, allowed, [&](std::size_t i) {
      random_stream random(starts[i].shape_seed);
      const bool symmetric = random.percent(tuning_.symmetric_percent);
      shapes[i] = is_guarded()
                      ? launch_.guard->start(starts[i].size, random)
                      : shapes_.make(starts[i].size, tuning_.shape_trials, symmetric, random)
                            .points.expand();
    });
  }

  episode_plan plan_for(std::size_t n, search_context& context) const {
    if (!is_guarded()) return plan_episode(n, tuning_, context.random());
    const std::size_t span = tuning_.constrained_span;
    const std::size_t wanted = context.sizes_between(n - std::min(n, span), n + span).size();
    return plan_guarded_episode(n, context.experience(), wanted, tuning_, context.random());
  }

  episode_plan& add(const episode_plan& drawn) {
    episode_plan& plan = launch_.plans.emplace_back(drawn);
    plan.store = launch_.reserve(plan.store_bytes());
    return plan;
  }

  std::size_t add_start(const graph& start) {
    return launch_.add_input(lattice_.pack_centred(start));
  }

  std::size_t highest() const {
    std::uint32_t most = 0;
    for (const episode_plan& plan : launch_.plans) most = std::max(most, plan.high());
    return most;
  }

  void play_against(const std::vector<std::int32_t>& to_beat, const std::function<bool()>& go_on,
                    const std::function<void(const launch::kernel&)>& collect) {
    const std::size_t records = launch_.add_input(to_beat);
    for (episode_plan& plan : launch_.plans) plan.records = records;
    sort_by(launch_.plans, [](const episode_plan& plan) { return ~cost_of(plan); });
    launch_.play(to_beat.size(), go_on, collect);
  }

  void play_for(search_context& context) {
    const auto collect = [&](const launch::kernel& played) {
      launch_.faults.check();
      const host_view claims(played.memory.tallies, highest() + 1);
      context.work().moves += claims[0];
      // Under a constraint the graphs are large, and checking them takes long.
      std::size_t n = harvest(context, played, claims.all(), 1);
      while (n < claims.all().size() && (!is_guarded() || context.keep_going()))
        n = harvest(context, played, claims.all(), n);
    };
    play_against(records_to_beat(context), [&] { return context.keep_going(); }, collect);
  }

  bool ties_often(const search_context& context, std::size_t n) const {
    return n <= tuning_.small_size || context.counts_classes_at(n);
  }

  /// Ties move the restarts on and add classes, but each costs a copy, so only some are asked for.
  std::vector<std::int32_t> records_to_beat(search_context& context) const {
    std::vector<std::int32_t> edges(highest() + 1, INT32_MAX);
    for (std::size_t n = 1; n < edges.size() && n <= context.max_vertices(); ++n) {
      if (is_guarded() && !context.would_keep(n, SIZE_MAX)) continue;
      const record* leader = context.leader(n);
      const bool ties =
          leader != nullptr &&
          context.random().percent(ties_often(context, n) ? tuning_.small_tie_percent
                                                          : tuning_.large_tie_percent);
      edges[n] = static_cast<std::int32_t>(edges_to_beat(leader)) - (ties ? 1 : 0);
    }
    return edges;
  }

  /// Offers the winners from size n on, a bounded number of points at a time. Returns the next n.
  std::size_t harvest(search_context& context, const launch::kernel& played,
                      std::span<const std::uint64_t> claims, std::size_t n) {
    constexpr std::size_t points_per_harvest = 1U << 16;
    std::vector<harvest_item> items;
    std::size_t points = 0;
    for (; n < claims.size() && points < points_per_harvest; ++n) {
      if (claims[n] == 0) continue;
      items.push_back({.vertices = static_cast<std::uint32_t>(n),
                       .walker = claim::walker(claims[n]),
                       .offset = points,
                       .wants_hash = ties_often(context, n) || context.wants_kept_graphs()});
      points += n;
    }
    const std::size_t rank = context.lattice().rank();
    launch_.launches.run(
        items.size(),
        harvest_kernel{played.memory, played.plans, canonizer_.view(), items_.assign(items),
                       coordinates_.reserve(points * rank), hashes_.reserve(items.size())},
        round_up(n * sizeof(packed_point), cache_line));
    launch_.faults.check();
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
  const start_maker& shapes_;
  window_tuning tuning_;
  std::size_t scratch_bytes_;
  launch launch_;
  buffer<harvest_item> items_;
  buffer<std::int32_t> coordinates_;
  buffer<std::uint64_t> hashes_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
