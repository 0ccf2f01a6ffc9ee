#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "udg/search/detail/anneal/launch.hpp"
#include "udg/search/detail/shell/annealer.hpp"

namespace udg {

struct anneal_settings {
  std::uint64_t seed = 1;  ///< for anneal(); a search has random numbers of its own
  std::size_t memory_bytes = std::size_t{1} << 29;
  window_tuning window{};
  shell_tuning shell{};
};

inline namespace UDG_DETAIL_BACKEND {

/// Gives each of a batch of walkers one episode of annealing: it cools at a fixed size, and then
/// lets the size wander. Results do not depend on the threads or the backend.
template <lattice_policy Lattice = any_lattice>
class batch_annealer {
 public:
  using lattice_type = Lattice;

  batch_annealer()
    requires std::default_initializable<Lattice>
      : batch_annealer(Lattice{}) {}

  explicit batch_annealer(const anneal_settings& settings)
    requires std::default_initializable<Lattice>
      : batch_annealer(Lattice{}, settings) {}

  explicit batch_annealer(const Lattice& lattice, const anneal_settings& settings = {})
      : settings_(settings),
        lattice_(lattice.describe()),
        shapes_(lattice.describe(), settings.shell),
        noise_(detail::noise_tapes::make()),
        windows_(lattice_, {noise_.data()}, settings.memory_bytes),
        random_(settings.seed) {
    detail::validate(settings.window);
    detail::validate(settings.shell);
  }

  /// For each graph, the best of its size that its walker met. All of it stays on the device.
  udg_batch<Lattice> anneal(const udg_batch<Lattice>& batch) {
    detail::require_same_lattice(lattice_.lattice(), batch.lattice(), "the annealer");
    const std::size_t n = batch.vertices();
    require_at_most(n, limits::beam_vertices, "for annealing a batch, the number of vertices");
    udg_batch<Lattice> result = batch.blank(batch.size(), n);
    windows_.clear();
    for (std::size_t i = 0; i < batch.size() && n > 0; ++i) {
      detail::episode_plan plan = checked_plan(n, random_);
      plan.from_graph = true;
      plan.graph_offset = i * n;
      windows_.add(plan);
      if (windows_.is_full() || i + 1 == batch.size())
        moves_ += windows_.play(batch.view().points, result.data());
    }
    return result;
  }

  /// One episode at each size, from the leader there or from a new shape. The search is offered the
  /// best graph at every size that a walker passes. A large graph moves only along its boundary.
  void explore_at(search_context& context, const std::vector<std::size_t>& sizes) {
    explore(context, sizes, {});
  }

  /// The same from these graphs, which may differ in size.
  void explore_from(search_context& context, const std::vector<graph>& starts) {
    std::vector<std::size_t> sizes;
    for (const graph& start : starts) {
      detail::require_same_lattice(lattice_.lattice(), start.lattice(), "the annealer");
      [[maybe_unused]] const detail::point_index distinct(start);
      sizes.push_back(start.size());
    }
    explore(context, sizes, starts);
  }

  /// The vertices that anneal() has added and removed. A search counts its own.
  std::uint64_t moves() const { return moves_; }

  void reseed(std::uint64_t seed) { random_ = random_stream(seed); }

  /// Throws limit_error now if a walker of this size would be refused.
  void require_room_for(std::size_t vertices) const {
    random_stream unused(0);
    checked_plan(std::min(vertices, settings_.window.largest_size), unused);
  }

 private:
  /// With none of the three, the walker makes itself a sum of random unit segments.
  struct window_start {
    std::size_t size;
    const graph* given = nullptr;
    std::optional<record> leader{};
    std::uint64_t shape_seed = 0;
  };

  /// `starts` is empty, or has a graph of each size.
  void explore(search_context& context, const std::vector<std::size_t>& sizes,
               const std::vector<graph>& starts) {
    detail::require_same_lattice(lattice_.lattice(), context.lattice(), "the annealer");
    std::vector<window_start> whole;
    std::vector<detail::shell_annealer::request> large;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      const std::size_t n = sizes[i];
      if (n == 0) throw input_error("annealing needs at least one vertex");
      require_at_most(n, limits::search_vertices, "the number of vertices");
      const graph* given = starts.empty() ? nullptr : &starts[i];
      if (!moves_whole(n, context)) {
        large.push_back({given != nullptr ? n : std::min(n, context.max_vertices()), given});
      } else {
        whole.push_back(given != nullptr ? window_start{n, given} : choose_start(context, n));
      }
    }
    play_windows(context, whole);
    if (large.empty()) return;
    detail::shell_annealer(lattice_, {noise_.data()}, shapes_, settings_.shell,
                           settings_.memory_bytes)
        .play(context, large);
  }

  /// Between the two limits each way finds graphs that the other misses. A first run is kept short.
  bool moves_whole(std::size_t n, search_context& context) const {
    const window_tuning& tuning = settings_.window;
    if (n <= tuning.small_size || n > tuning.largest_size) return n <= tuning.small_size;
    return context.experience() > 0 && context.random().below(n) < tuning.share_between;
  }

  window_start choose_start(search_context& context, std::size_t n) const {
    const window_tuning& tuning = settings_.window;
    random_stream& random = context.random();
    const bool is_small = n <= tuning.small_size;
    const record* leader = context.leader(std::min(n, context.max_vertices()));
    if (leader != nullptr &&
        random.percent(is_small ? tuning.small_leader_percent : tuning.large_leader_percent))
      return {.size = leader->vertices(), .leader = *leader};
    if (is_small || !random.percent(tuning.shape_percent)) return {n};
    return {.size = n, .shape_seed = random.next()};
  }

  std::vector<std::optional<graph>> make_shapes(const std::vector<window_start>& starts) const {
    std::vector<std::optional<graph>> shapes(starts.size());
    const auto wants_one = [](const window_start& start) { return start.shape_seed != 0; };
    if (std::none_of(starts.begin(), starts.end(), wants_one)) return shapes;
    detail::for_each_on_host(starts.size(), [&](std::size_t i) {
      if (!wants_one(starts[i])) return;
      random_stream random(starts[i].shape_seed);
      const bool symmetric = random.percent(settings_.window.symmetric_percent);
      shapes[i] = shapes_.make(starts[i].size, settings_.window.shape_trials, symmetric, random)
                      .points.expand();
    });
    return shapes;
  }

  void play_windows(search_context& context, const std::vector<window_start>& starts) {
    const std::vector<std::optional<graph>> shapes = make_shapes(starts);
    for (std::size_t i = 0; i < starts.size() && !context.interrupted();) {
      // A leader goes to the device once, however many walkers start from it.
      std::vector<std::size_t> leader_places;
      windows_.clear();
      for (; i < starts.size() && !windows_.is_full(); ++i) {
        const graph* own = shapes[i] ? &*shapes[i] : starts[i].given;
        const detail::episode_plan plan = detail::plan_episode(
            own != nullptr ? own->size() : starts[i].size, settings_.window, context.random());
        if (own != nullptr) {
          windows_.add(plan, windows_.keep_start(*own));
        } else if (starts[i].leader) {
          if (leader_places.size() <= plan.vertices)
            leader_places.resize(plan.vertices + 1, SIZE_MAX);
          std::size_t& place = leader_places[plan.vertices];
          if (place == SIZE_MAX) place = windows_.keep_start(starts[i].leader->expanded());
          windows_.add(plan, place);
        } else {
          windows_.add(plan);
        }
      }
      windows_.play(context, settings_.window);
    }
  }

  detail::episode_plan checked_plan(std::size_t n, random_stream& random) const {
    const detail::episode_plan plan = detail::plan_episode(n, settings_.window, random);
    windows_.require_room_for(plan);
    return plan;
  }

  anneal_settings settings_;
  detail::device_lattice lattice_;
  detail::start_maker shapes_;
  detail::buffer<std::uint8_t> noise_;
  detail::episode_launch windows_;
  random_stream random_;
  std::uint64_t moves_ = 0;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
