#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "udg/search/anneal/launch.hpp"
#include "udg/search/shell/annealer.hpp"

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
  /// `starts` is empty, or has a graph of each size.
  void explore(search_context& context, const std::vector<std::size_t>& sizes,
               const std::vector<graph>& starts) {
    detail::require_same_lattice(lattice_.lattice(), context.lattice(), "the annealer");
    std::optional<detail::shell_annealer> shells;
    windows_.clear();
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      if (sizes[i] == 0) throw input_error("annealing needs at least one vertex");
      require_at_most(sizes[i], limits::search_vertices, "the number of vertices");
      const graph* start = starts.empty() ? nullptr : &starts[i];
      if (moves_whole(sizes[i], context)) {
        add_episode(context, sizes[i], start);
        if (!windows_.is_full()) continue;
        windows_.play(context, settings_.window);
        if (!context.keep_going()) return;
      } else {
        if (!shells)
          shells.emplace(lattice_, detail::noise_tapes{noise_.data()}, shapes_, settings_.shell,
                         settings_.memory_bytes);
        shells->add_episode(
            context, start != nullptr ? sizes[i] : std::min(sizes[i], context.max_vertices()),
            start);
      }
    }
    if (!windows_.empty()) windows_.play(context, settings_.window);
    if (shells) shells->play(context);
  }

  /// Between the two limits each way finds graphs that the other misses. A first run is kept short.
  bool moves_whole(std::size_t n, search_context& context) const {
    const window_tuning& tuning = settings_.window;
    if (n <= tuning.small_size || n > tuning.largest_size) return n <= tuning.small_size;
    return context.experience() > 0 && context.random().below(n) < tuning.share_between;
  }

  void add_episode(search_context& context, std::size_t n, const graph* given) {
    const std::optional<graph> start = given != nullptr ? *given : choose_start(context, n);
    if (start) {
      windows_.add(checked_plan(start->size(), context.random()), *start);
    } else {
      windows_.add(checked_plan(n, context.random()));
    }
  }

  /// Without a graph, the walker makes itself a sum of random unit segments.
  std::optional<graph> choose_start(search_context& context, std::size_t n) const {
    const window_tuning& tuning = settings_.window;
    random_stream& random = context.random();
    const bool is_small = n <= tuning.small_size;
    const record* leader = context.leader(std::min(n, context.max_vertices()));
    if (leader != nullptr &&
        random.percent(is_small ? tuning.small_leader_percent : tuning.large_leader_percent))
      return leader->expanded();
    if (is_small || !random.percent(tuning.shape_percent)) return std::nullopt;
    const bool symmetric = random.percent(tuning.symmetric_percent);
    return shapes_.make(n, tuning.shape_trials, symmetric, random).points.expand();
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
