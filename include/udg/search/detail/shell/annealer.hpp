#pragma once

// Annealing along the boundary of large graphs. An episode is a few stages, each in a new shell, so
// that the shell follows the shape.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "udg/detail/order.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/anneal/shared_starts.hpp"
#include "udg/search/detail/shell/stage_list.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail::inline UDG_DETAIL_BACKEND {

class shell_annealer {
 public:
  shell_annealer(const device_lattice& lattice, const start_maker& starts,
                 const shell_tuning& tuning, const memory_plan& memory, bool takes_only_runnable)
      : stages_(lattice, memory, takes_only_runnable),
        starts_(starts),
        tuning_(tuning),
        units_(static_cast<double>(lattice.view().unit_count())) {}

  struct request {
    std::size_t size;
    const graph* start;  // or null
  };

  /// Plays an episode for each. Returns early if the search must stop.
  void play(search_context& context, const std::vector<request>& requests) {
    std::vector<std::optional<episode>> made(requests.size());
    const std::uint64_t seed = context.random().next();
    const auto make = [&](std::size_t i) {
      random_stream random(mix(seed, i));
      made[i] = plan_episode(context, requests[i], random);
    };
    std::vector<std::size_t> sizes;
    for (const request& each : requests) sizes.push_back(each.start == nullptr ? each.size : 0);
    const std::vector<std::size_t> owners = share_starts(context, sizes, {1 << 20, 64}, make);
    std::vector<episode*> playing;
    for (std::size_t i = 0; i < owners.size(); ++i) {
      if (i % 256 == 255 && !context.keep_going()) return;
      if (sizes[i] == 0) make(i);
      if (owners[i] != i) made[i] = made[owners[i]];
      playing.push_back(&*made[i]);
    }
    // Large graphs take longest.
    sort_by(playing, [](const episode* each) { return ~each->size; });
    while (!playing.empty() && context.keep_going()) {
      play_next_stages(context, playing);
      std::erase_if(playing, [](const episode* each) { return each->stages.empty(); });
    }
  }

 private:
  struct stage {
    stage_schedule schedule;
    bool is_last_of_cooling = false;
    bool is_plain = false;
  };

  struct episode {
    shaped_start graph;
    std::size_t size;
    std::size_t cooling_size = 0;
    std::vector<stage> stages{};
  };

  episode plan_episode(const search_context& context, const request& wanted,
                       random_stream& random) const {
    const std::size_t n = wanted.size;
    const record* leader = context.leader(n);
    const bool reheats =
        wanted.start != nullptr || (leader != nullptr && random.percent(tuning_.reheat_percent));
    const auto start = [&]() -> shaped_start {
      if (!reheats) return fresh_start(context.lattice(), n, random);
      if (wanted.start != nullptr) return {compact_graph(*wanted.start), {}};
      if (n <= tuning_.largest_core && random.percent(tuning_.core_percent))
        return starts_.symmetric_core_of(leader->compact(), random);
      return {leader->compact(), {}};
    };
    episode next{start(), n};
    const std::uint32_t order = next.graph.order();
    double heat = std::sqrt(units_) * tuning_.heat_per_root *
                  (1 + tuning_.heat_spread * (2 * random.uniform() - 1));
    if (reheats && order == 1) heat *= random.uniform();
    // Whole orbits give only every order-th size, and the best of them may lie on either side.
    next.cooling_size = n;
    if (order > 1) next.cooling_size += std::int64_t{random.below(2 * order + 1)} - order;
    plan_cooling(next, sweeps_for(context, random) * boundary_sites(n) / std::sqrt(order),
                 static_cast<std::uint8_t>(
                     std::clamp<double>(heat, tuning_.least_start_heat, noise_tapes::heats - 1.0)));
    plan_finish(next, context, leader == nullptr && context.experience() == 0, random);
    return next;
  }

  void play_next_stages(search_context& context, const std::vector<episode*>& playing) {
    std::vector<episode*> launched;
    stages_.clear();
    for (std::size_t i = 0; i < playing.size() && !stages_.is_full(); ++i) {
      if (i % 256 == 255 && !context.keep_going()) return;
      const stage_list::admission answer = add_stage(*playing[i], context.random().next());
      if (answer == stage_list::admission::later) break;
      if (answer == stage_list::admission::now) {
        launched.push_back(playing[i]);
      } else {
        playing[i]->stages.clear();
      }
    }
    const auto conclude = [&](const stage_list::outcomes& found) {
      for_each_on_host(found.size(), [&](std::size_t i) {
        if (found[i]) move_on(*launched[i], *found[i]);
      });
      for (std::size_t i = 0; i < found.size(); ++i) {
        if (!found[i]) continue;
        context.work().moves += found[i]->result().moves;
        if (launched[i]->stages.front().is_plain) offer_best(context, *launched[i], *found[i]);
        launched[i]->stages.erase(launched[i]->stages.begin());
      }
    };
    stages_.play([&] { return context.keep_going(); }, conclude);
  }

  /// About how many sites are worth a move.
  static double boundary_sites(std::size_t n) {
    return std::min(static_cast<double>(n), 100 * std::sqrt(static_cast<double>(n)));
  }

  /// In swaps: a few hundredths of a second, or as long as cutting the shell takes.
  static std::uint64_t longest_stage(std::size_t n) {
    return std::max<std::size_t>(200'000, 2 * n);
  }

  double sweeps_for(const search_context& context, random_stream& random) const {
    const double most = std::min<double>(tuning_.first_sweeps * std::pow(2.0, context.experience()),
                                         tuning_.most_sweeps);
    return most * std::pow(tuning_.shortest_share, random.uniform());
  }

  shaped_start fresh_start(const any_lattice& lattice, std::size_t n, random_stream& random) const {
    const std::size_t trials = lattice.rank() == 2 ? 1 : 1 + random.below(tuning_.most_trials);
    return starts_.make(n, trials, random.percent(tuning_.symmetric_percent), random);
  }

  void plan_cooling(episode& next, double swaps, std::uint8_t hot) const {
    const auto cold = static_cast<int>(tuning_.final_heat);
    const auto stages = std::max<std::uint32_t>(
        tuning_.least_stages, static_cast<std::uint32_t>(swaps / longest_stage(next.size)) + 1);
    const auto heat_at = [&](std::uint32_t i) {
      return static_cast<std::uint8_t>(
          std::lround(hot + (cold - hot) * static_cast<double>(i) / stages));
    };
    for (std::uint32_t i = 0; i < stages; ++i) {
      stage_schedule& schedule = next.stages.emplace_back().schedule;
      schedule.hot = heat_at(i);
      schedule.cold = heat_at(i + 1);
      schedule.cooling_swaps = static_cast<std::uint32_t>(swaps / stages);
    }
    next.stages.back().schedule.settling_swaps =
        static_cast<std::uint32_t>(std::min<double>(swaps / 2, longest_stage(next.size)) / 8);
    next.stages.back().schedule.settling_heat = tuning_.settling_heat;
    next.stages.back().is_last_of_cooling = true;
  }

  /// The last stage drops the group, and visits the sizes nearby that were asked for.
  void plan_finish(episode& next, const search_context& context, bool is_new_ground,
                   random_stream& random) const {
    const std::size_t n = next.size;
    const std::size_t reach = std::min(is_new_ground ? n / 8 : n / 64 + 16, tuning_.most_reach);
    const std::span<const std::size_t> near = context.sizes_between(n - reach, n + reach);
    const std::size_t low = near.empty() ? n : near.front();
    const std::size_t high = near.empty() ? n : near.back();
    const std::size_t margin = std::min<std::size_t>(tuning_.least_reach, n / 2);
    const auto swaps = static_cast<std::uint32_t>(std::min(boundary_sites(n), 10'000.0) / 4);
    next.stages.emplace_back().is_plain = true;
    stage_schedule& last = next.stages.back().schedule;
    last.hot = last.cold = last.settling_heat = tuning_.settling_heat;
    last.settling_swaps = swaps;
    last.below = std::max(n - std::min(low, n), margin);
    last.above = std::max(std::max(high, n) - n, margin);
    last.swaps_per_size = is_new_ground ? tuning_.hasty_swaps_per_size : tuning_.swaps_per_size;
    last.wandering_heat = tuning_.least_wandering_heat + random.below(tuning_.wandering_heats);
  }

  stage_list::admission add_stage(episode& each, std::uint64_t seed) {
    stage& next = each.stages.front();
    if (next.is_plain) each.graph.symmetries = {};
    const auto vertices = static_cast<std::int64_t>(each.graph.points.size());
    const auto goal = static_cast<std::int64_t>(next.is_plain ? each.size : each.cooling_size);
    next.schedule.growth = static_cast<std::int32_t>((goal - vertices) / each.graph.order());
    const auto change =
        std::abs(goal - vertices) + std::max(next.schedule.below, next.schedule.above);
    const shell_request cut{
        .most_sites = shell_request::sites_for(vertices),
        .depth = static_cast<std::uint32_t>(1 + std::sqrt(units_) * tuning_.depth_per_root),
        .least_per_side = static_cast<std::uint32_t>(2 * change + 8 * each.graph.order())};
    return stages_.add(each.graph.points, each.graph.symmetries, cut, next.schedule, seed);
  }

  static void move_on(episode& each, const stage_outcome& outcome) {
    const stage& done = each.stages.front();
    const bool takes_best = done.is_last_of_cooling && outcome.best()[0] >= 0;
    if (!done.is_plain)
      each.graph.points = outcome.snapshot(takes_best ? 0 : outcome.best().size());
  }

  static void offer_best(search_context& context, const episode& each,
                         const stage_outcome& outcome) {
    const std::span<const std::int32_t> best = outcome.best();
    std::vector<std::size_t> slots;
    for (std::size_t slot = 0; slot < best.size(); ++slot) {
      const std::size_t n = each.size - each.stages.front().schedule.below + slot;
      if (best[slot] >= 0 && context.would_keep(n, best[slot] - (n == each.size ? 0 : 1)))
        slots.push_back(slot);
    }
    std::vector<std::optional<compact_graph>> graphs(slots.size());
    for_each_on_host(slots.size(), [&](std::size_t i) { graphs[i] = outcome.snapshot(slots[i]); });
    for (std::size_t i = 0; i < slots.size(); ++i)
      context.offer(std::move(*graphs[i]), best[slots[i]]);
  }

  stage_list stages_;
  const start_maker& starts_;
  const shell_tuning& tuning_;
  double units_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
UDG_DETAIL_END_UNFUSED
