#pragma once

#include "udg/search/batch_annealer.hpp"

#include <algorithm>

#include "udg/graph/detail/point_index.hpp"
#include "udg/search/detail/shell/annealer.hpp"
#include "udg/search/detail/tuning_ranges.hpp"
#include "udg/search/detail/window/annealer.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

struct annealer::parts {
  parts(const any_lattice& described, const anneal_settings& given)
      : settings(given), lattice(described), shapes(described) {}

  /// Whether the next episode at size n moves the whole graph, or only its boundary. At the middle
  /// sizes each method finds graphs that the other misses, so both are used. The first run there
  /// moves only boundaries, which keeps it short.
  bool moves_whole_graph(std::size_t n, search_context& context) const {
    constexpr std::uint32_t whole_episodes_out_of_n = 64;
    if (windows.is_constrained() || n <= largest_small_graph) return true;
    if (n > largest_window_graph || context.experience() == 0) return false;
    return context.random().below(n) < whole_episodes_out_of_n;
  }

  anneal_settings settings;
  device_lattice lattice;
  start_maker shapes;
  window_annealer windows{lattice, shapes, settings};
};

UDG_DETAIL_ONCE annealer::annealer(const any_lattice& lattice, const anneal_settings& settings)
    : parts_(new parts(lattice, settings), [](parts* own) { delete own; }) {
  validate(search_tuning{.window = settings.window, .shell = settings.shell});
}

UDG_DETAIL_ONCE std::uint64_t annealer::anneal(const any_lattice& lattice, const batch_view& from,
                                               packed_point* to, random_stream& random,
                                               const std::function<void()>& pause) {
  require_same_lattice(parts_->lattice.lattice(), lattice, "the annealer");
  require_at_most(from.vertices, limits::beam_vertices,
                  "for annealing a batch, the number of vertices");
  require_of_starts(parts_->settings.constraint, parts_->lattice, from);
  return from.vertices == 0 ? 0 : parts_->windows.play(from, to, random, [&] {
    if (pause) pause();
    return true;
  });
}

UDG_DETAIL_ONCE void annealer::explore(search_context& context, const std::vector<graph>& starts,
                                       const std::vector<std::size_t>& sizes) {
  require_same_lattice(parts_->lattice.lattice(), context.lattice(), "the annealer");
  std::vector<window_annealer::request> whole;
  std::vector<shell_annealer::request> large;
  const auto add = [&](std::size_t n, const graph* given) {
    if (n == 0) throw input_error("annealing needs at least one vertex");
    require_at_most(n, limits::search_vertices, "the number of vertices");
    // The extra quarter allows for the sizes that a search overshoots to.
    if (parts_->windows.is_constrained())
      require_at_most(n, limits::constrained_vertices * 5 / 4,
                      "under a constraint, the number of vertices");
    if (!parts_->moves_whole_graph(n, context)) {
      large.push_back({given != nullptr ? n : std::min(n, context.max_vertices()), given});
    } else {
      whole.push_back(given != nullptr ? window_annealer::request{n, given}
                                       : parts_->windows.choose_start(context, n));
    }
  };
  for (const graph& start : starts) {
    require_same_lattice(parts_->lattice.lattice(), start.lattice(), "the annealer");
    [[maybe_unused]] const point_index distinct(start);  // It throws if a point is repeated.
    parts_->settings.constraint.require_of_start(start);
    add(start.size(), &start);
  }
  for (const std::size_t n : sizes) add(n, nullptr);
  const auto play = [&] {
    parts_->windows.play(context, whole);
    // A shell_annealer holds large inputs, so none is kept between runs.
    if (!large.empty())
      shell_annealer(parts_->lattice, parts_->shapes, parts_->settings,
                     context.seconds_left().has_value())
          .play(context, large);
  };
  const any_constraint& constraint = parts_->settings.constraint;
  constraint ? constraint.model_->spread_after(context, play) : play();
}

UDG_DETAIL_ONCE void annealer::require_room_for(std::size_t vertices) const {
  parts_->windows.require_room_for(std::min(vertices, largest_window_graph));
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
