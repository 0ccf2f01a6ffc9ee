#pragma once

// Annealing that moves only the boundary of a large graph. An episode has a few stages. Each stage
// cuts a new shell of movable sites, so that the shell follows the graph's changing shape.
// Heat h is the temperature h / 20.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "udg/search/anneal_settings.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/anneal/shared_starts.hpp"
#include "udg/search/detail/shell/stage_list.hpp"

UDG_DETAIL_BEGIN_UNFUSED
namespace udg::detail::inline UDG_DETAIL_BACKEND {

class shell_annealer {
 public:
  /// stage_list explains `takes_only_runnable`.
  shell_annealer(const device_lattice& lattice, const start_maker& starts,
                 const anneal_settings& settings, bool takes_only_runnable)
      : stages_(lattice, {settings.memory_bytes}, takes_only_runnable),
        starts_(starts),
        tuning_(settings.shell),
        degree_spread_(std::sqrt(static_cast<double>(lattice.view().unit_count()))) {}

  struct request {
    std::size_t size;
    const graph* start;  // If this is null, the annealer chooses the start.
  };

  /// Plays an episode for each request. Returns early if the search must stop.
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
    // Large graphs take longest, so they go first. Those of one size keep their order in `made`.
    std::ranges::sort(playing, [](const episode* a, const episode* b) {
      return a->size != b->size ? a->size > b->size : a < b;
    });
    while (!playing.empty() && context.keep_going()) {
      play_next_stages(context, playing);
      std::erase_if(playing, [](const episode* each) { return each->stages.empty(); });
    }
  }

 private:
  static constexpr std::uint8_t settling_heat = 2;

  struct stage {
    stage_schedule schedule;
    bool is_last_of_cooling = false;
    bool is_final = false;  // The final stage drops the symmetries, and lets the size wander.
  };

  struct episode {
    shaped_start graph;
    std::size_t size;
    std::size_t cooling_size = 0;
    std::vector<stage> stages{};
  };

  episode plan_episode(const search_context& context, const request& wanted,
                       random_stream& random) const {
    // An episode reheats the leader with this chance, and otherwise starts from a new shape.
    constexpr std::uint32_t leader_percent = 50;
    // The leader is first cut down to its symmetric core with this chance, unless it is so large
    // that finding the core takes too long.
    constexpr std::uint32_t core_percent = 60;
    constexpr std::size_t largest_core = 100'000;
    const std::size_t n = wanted.size;
    const record* leader = context.leader(n);
    const bool reheats =
        wanted.start != nullptr || (leader != nullptr && random.percent(leader_percent));
    const auto start = [&]() -> shaped_start {
      if (!reheats) return fresh_start(context.lattice(), n, random);
      if (wanted.start != nullptr) return {compact_graph(*wanted.start), {}};
      if (n <= largest_core && random.percent(core_percent))
        return starts_.symmetric_core_of(leader->compact(), random);
      return {leader->compact(), {}};
    };
    episode next{start(), n};
    const std::uint32_t order = next.graph.order();
    const std::uint8_t heat = draw_start_heat(reheats && order == 1, random);
    // Whole orbits reach only every order-th size, and the best of those may be above or below n.
    next.cooling_size = n;
    if (order > 1) next.cooling_size += std::int64_t{random.below(2 * order + 1)} - order;
    plan_cooling(next, draw_swaps_per_site(context, random) * boundary_sites(n) / std::sqrt(order),
                 heat);
    plan_final_stage(next, context, leader == nullptr && context.experience() == 0, random);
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
        if (found[i]) take_result(*launched[i], *found[i]);
      });
      for (std::size_t i = 0; i < found.size(); ++i) {
        if (!found[i]) continue;
        context.work().moves += found[i]->result().moves;
        if (launched[i]->stages.front().is_final) offer_best(context, *launched[i], *found[i]);
        launched[i]->stages.erase(launched[i]->stages.begin());
      }
    };
    stages_.play([&] { return context.keep_going(); }, conclude);
  }

  /// About how many sites of a graph of n points are worth moving.
  static double boundary_sites(std::size_t n) {
    return std::min(static_cast<double>(n), 100 * std::sqrt(static_cast<double>(n)));
  }

  /// The most swaps in one stage. They take a few hundredths of a second, or as long as cutting the
  /// shell takes.
  static std::uint64_t longest_stage(std::size_t n) {
    return std::max<std::size_t>(200'000, 2 * n);
  }

  /// A gentle start, which is for reheating a graph without symmetries, has only a random share of
  /// the usual heat.
  std::uint8_t draw_start_heat(bool is_gentle, random_stream& random) const {
    constexpr double heat_per_spread = 2.2;
    constexpr double variation = 0.4;  // The heat varies by this share each way.
    constexpr double least_heat = 6;
    double heat = degree_spread_ * heat_per_spread * (1 + variation * (2 * random.uniform() - 1));
    if (is_gentle) heat *= random.uniform();
    return static_cast<std::uint8_t>(std::clamp(heat, least_heat, noise_tapes::heats - 1.0));
  }

  /// How long an episode cools. The longest cooling doubles with each run at the episode's size.
  double draw_swaps_per_site(const search_context& context, random_stream& random) const {
    constexpr double longest_at_first = 2;
    constexpr double shortest_share = 0.2;  // An episode gets at least this share of the longest.
    const double longest = std::min(longest_at_first * std::pow(2.0, context.experience()),
                                    static_cast<double>(tuning_.most_cooling_swaps_per_site));
    return longest * std::pow(shortest_share, random.uniform());
  }

  shaped_start fresh_start(const any_lattice& lattice, std::size_t n, random_stream& random) const {
    constexpr std::uint32_t most_trials = 8;         // The start is the densest of its trials.
    constexpr std::uint32_t symmetric_percent = 80;  // A symmetric start is cooled by whole orbits.
    const std::size_t trials = lattice.rank() == 2 ? 1 : 1 + random.below(most_trials);
    return starts_.make(n, trials, random.percent(symmetric_percent), random);
  }

  /// Divides the swaps, and the heats from `hot` down, evenly among some stages.
  static void plan_cooling(episode& next, double swaps, std::uint8_t hot) {
    constexpr int cold = 5;
    constexpr std::uint32_t least_stages = 2;
    const auto stages = std::max<std::uint32_t>(
        least_stages, static_cast<std::uint32_t>(swaps / longest_stage(next.size)) + 1);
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
    next.stages.back().schedule.settling_heat = settling_heat;
    next.stages.back().is_last_of_cooling = true;
  }

  /// The final stage visits the sizes nearby that were asked for. In a first visit those sizes have
  /// no graph yet, so the stage goes far, and spends few swaps at each.
  static void plan_final_stage(episode& next, const search_context& context, bool is_first_visit,
                               random_stream& random) {
    constexpr std::uint32_t least_wandering_heat = 3;
    constexpr std::uint32_t wandering_heat_choices = 3;
    const std::size_t n = next.size;
    const std::size_t reach =
        std::min(is_first_visit ? n / 8 : n / 64 + 16, stage_schedule::most_reach);
    const std::span<const std::size_t> near = context.sizes_between(n - reach, n + reach);
    const std::size_t low = near.empty() ? n : near.front();
    const std::size_t high = near.empty() ? n : near.back();
    const std::size_t margin = std::min(stage_schedule::least_reach, n / 2);
    const auto swaps = static_cast<std::uint32_t>(std::min(boundary_sites(n), 10'000.0) / 4);
    next.stages.emplace_back().is_final = true;
    stage_schedule& last = next.stages.back().schedule;
    last.hot = last.cold = last.settling_heat = settling_heat;
    last.settling_swaps = swaps;
    last.below = std::max(n - std::min(low, n), margin);
    last.above = std::max(std::max(high, n) - n, margin);
    last.swaps_per_size = is_first_visit ? 2 : 60;
    last.wandering_heat = least_wandering_heat + random.below(wandering_heat_choices);
  }

  stage_list::admission add_stage(episode& each, std::uint64_t seed) {
    constexpr double depth_per_spread = 0.55;
    stage& next = each.stages.front();
    if (next.is_final) each.graph.symmetries = {};
    const auto vertices = static_cast<std::int64_t>(each.graph.points.size());
    const auto goal = static_cast<std::int64_t>(next.is_final ? each.size : each.cooling_size);
    next.schedule.growth = static_cast<std::int32_t>((goal - vertices) / each.graph.order());
    const auto change =
        std::abs(goal - vertices) + std::max(next.schedule.below, next.schedule.above);
    const shell_request cut{
        .most_sites = shell_request::sites_for(vertices),
        .depth = static_cast<std::uint32_t>(1 + degree_spread_ * depth_per_spread),
        .least_per_side = static_cast<std::uint32_t>(2 * change + 8 * each.graph.order())};
    return stages_.add(each.graph.points, each.graph.symmetries, cut, next.schedule, seed);
  }

  /// The next stage starts where this one ended, or after cooling from the best graph that it met.
  static void take_result(episode& each, const stage_outcome& outcome) {
    const stage& done = each.stages.front();
    const bool takes_best = done.is_last_of_cooling && outcome.best()[0] >= 0;
    if (!done.is_final)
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
  shell_tuning tuning_;
  /// Degrees spread like the square root of the number of unit vectors. The start heat and the
  /// depth of a shell are in proportion to that root.
  double degree_spread_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
UDG_DETAIL_END_UNFUSED
