#pragma once

// Annealing that moves the whole graph: where each walker starts, and what the search is offered.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "udg/search/anneal_settings.hpp"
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
                  const anneal_settings& settings)
      : lattice_(lattice),
        canonizer_(lattice.lattice()),
        shapes_(shapes),
        tuning_(settings.window),
        memory_{settings.memory_bytes},
        launch_(lattice, memory_.window_scratch + memory_.snapshots, memory_.snapshots) {
    launch_.guard = bound_constraint::of(settings.constraint, lattice.lattice());
  }

  /// Whether there is a constraint that a graph on this lattice could break.
  bool is_constrained() const { return launch_.guard != nullptr; }

  /// One walker's start: a given graph, a leader, or a shape that the host draws from a seed. A
  /// walker with none of these makes itself a sum of random unit segments.
  struct request {
    std::size_t size;
    const graph* given = nullptr;
    std::optional<record> leader{};
    std::uint64_t shape_seed = 0;
  };

  request choose_start(search_context& context, std::size_t n) const {
    const bool is_small = n <= largest_small_graph;
    const std::uint32_t leader_percent = is_small ? 40 : 60;
    constexpr std::uint32_t shape_percent = 50;  // This applies only to graphs that are not small.
    random_stream& random = context.random();
    const record* leader = context.leader(std::min(n, context.max_vertices()));
    if (leader != nullptr && random.percent(leader_percent))
      return {.size = leader->vertices(), .leader = *leader};
    if (!is_constrained() && (is_small || !random.percent(shape_percent))) return {n};
    return {.size = n, .shape_seed = random.next()};
  }

  /// Plays an episode from each start, and offers the search the best graph that any walker met at
  /// each size. If the search must stop, the episodes that are under way are dropped.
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
      if (context.keep_going()) launch_and_offer(context);
    }
  }

  /// Plays an episode from each graph, and writes to `to` the best graph of the same size that its
  /// walker met. Returns the number of moves.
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
      std::vector<std::int32_t> to_beat(largest_size() + 1, INT32_MAX);
      to_beat[from.vertices] = -1;
      launch_against(to_beat, go_on, collect);
    }
    return moves;
  }

  void require_room_for(std::size_t vertices) const {
    random_stream unused(0);
    const episode_plan plan = plan_episode(vertices, tuning_, unused);
    require_memory(launch::kernel::needs(lattice_.view(), plan).used() + plan.store_bytes(),
                   memory_.window_scratch, "an annealing walker");
  }

 private:
  using launch = anneal_launch<window_episode>;

  /// Draws the shapes that the starts ask for. Returns, for each walker, the walker whose shape it
  /// takes, as share_starts() does.
  std::vector<std::size_t> make_shapes(search_context& context, const std::vector<request>& starts,
                                       std::vector<std::optional<graph>>& shapes) const {
    constexpr std::uint32_t symmetric_percent = 50;
    constexpr std::size_t trials = 2;  // A shape is the densest of this many.
    std::vector<std::size_t> sizes;
    for (const request& start : starts) sizes.push_back(start.shape_seed != 0 ? start.size : 0);
    const auto allowed =
        is_constrained() ? start_allowance{1 << 16, 16} : start_allowance{1 << 20, 64};
    return share_starts(context, sizes, allowed, [&](std::size_t i) {
      random_stream random(starts[i].shape_seed);
      const bool symmetric = random.percent(symmetric_percent);
      shapes[i] = is_constrained()
                      ? launch_.guard->start(starts[i].size, random)
                      : shapes_.make(starts[i].size, trials, symmetric, random).points.expand();
    });
  }

  episode_plan plan_for(std::size_t n, search_context& context) const {
    if (!is_constrained()) return plan_episode(n, tuning_, context.random());
    // Only the wanted sizes that are this close to n make the walker wander further.
    constexpr std::size_t nearby = 60;
    const std::size_t wanted = context.sizes_between(n - std::min(n, nearby), n + nearby).size();
    return plan_constrained_episode(n, context.experience(), wanted, context.random());
  }

  episode_plan& add(const episode_plan& drawn) {
    episode_plan& plan = launch_.plans.emplace_back(drawn);
    plan.store = launch_.reserve(plan.store_bytes());
    return plan;
  }

  std::size_t add_start(const graph& start) {
    return launch_.add_input(lattice_.pack_centred(start));
  }

  /// The greatest size that a walker of this launch can reach.
  std::size_t largest_size() const {
    std::uint32_t most = 0;
    for (const episode_plan& plan : launch_.plans) most = std::max(most, plan.high());
    return most;
  }

  /// Launches the planned episodes. A walker saves a graph of size n only if it has more edges than
  /// to_beat[n].
  void launch_against(const std::vector<std::int32_t>& to_beat, const std::function<bool()>& go_on,
                      const std::function<void(const launch::kernel&)>& collect) {
    const std::size_t records = launch_.add_input(to_beat);
    for (episode_plan& plan : launch_.plans) plan.records = records;
    // The longest episodes go first. Equally long ones keep their order, which is that of their
    // stores.
    std::ranges::sort(launch_.plans, [](const episode_plan& a, const episode_plan& b) {
      return std::pair(estimated_swaps(b), a.store) < std::pair(estimated_swaps(a), b.store);
    });
    launch_.play(to_beat.size(), go_on, collect);
  }

  void launch_and_offer(search_context& context) {
    const auto collect = [&](const launch::kernel& played) {
      launch_.faults.check();
      const host_view claims(played.memory.tallies, largest_size() + 1);
      context.work().moves += claims[0];
      // Under a constraint the graphs may be large and slow to check, so the search can stop here.
      std::size_t n = offer_best(context, played, claims.all(), 1);
      while (n < claims.all().size() && (!is_constrained() || context.keep_going()))
        n = offer_best(context, played, claims.all(), n);
    };
    launch_against(records_to_beat(context), [&] { return context.keep_going(); }, collect);
  }

  /// Whether the graphs that tie with the leader at n are cheap to fetch, or wanted for their
  /// class.
  static bool favours_ties(const search_context& context, std::size_t n) {
    return n <= largest_small_graph || context.counts_classes_at(n);
  }

  /// The edges that a graph must exceed, at each size. A graph that ties with the leader gives
  /// later episodes a new start, and may be a new class. But it costs a copy to the host, so ties
  /// are accepted only at some random sizes.
  std::vector<std::int32_t> records_to_beat(search_context& context) const {
    std::vector<std::int32_t> edges(largest_size() + 1, INT32_MAX);
    for (std::size_t n = 1; n < edges.size() && n <= context.max_vertices(); ++n) {
      if (is_constrained() && !context.would_keep(n, SIZE_MAX)) continue;
      const record* leader = context.leader(n);
      const std::uint32_t tie_percent = favours_ties(context, n) ? 30 : 5;
      const bool accepts_ties = leader != nullptr && context.random().percent(tie_percent);
      edges[n] = static_cast<std::int32_t>(edges_to_beat(leader)) - (accepts_ties ? 1 : 0);
    }
    return edges;
  }

  /// Offers the best graph of each size from n on, until a bounded number of points has been
  /// fetched. Returns the first size that is left.
  std::size_t offer_best(search_context& context, const launch::kernel& played,
                         std::span<const std::uint64_t> claims, std::size_t n) {
    constexpr std::size_t most_points = 1U << 16;
    std::vector<harvest_item> items;
    std::size_t points = 0;
    for (; n < claims.size() && points < most_points; ++n) {
      if (claims[n] == 0) continue;
      items.push_back({.vertices = static_cast<std::uint32_t>(n),
                       .walker = claim::walker(claims[n]),
                       .offset = points,
                       .wants_hash = favours_ties(context, n) || context.wants_kept_graphs()});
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
  memory_plan memory_;
  launch launch_;
  buffer<harvest_item> items_;
  buffer<std::int32_t> coordinates_;
  buffer<std::uint64_t> hashes_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
