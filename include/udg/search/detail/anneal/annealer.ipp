#pragma once

#include "udg/search/batch_annealer.hpp"

#include <algorithm>

#include "udg/graph/detail/point_index.hpp"
#include "udg/search/detail/shell/annealer.hpp"
#include "udg/search/detail/tuning_ranges.hpp"
#include "udg/search/detail/window/annealer.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

struct annealer::parts {
  parts(const any_lattice& described, const anneal_settings& asked)
      : settings(asked), lattice(described), shapes(described, asked.shell) {}

  /// Between the two limits each way finds graphs that the other misses. A first run is kept short.
  bool moves_whole(std::size_t n, search_context& context) const {
    const window_tuning& tuning = settings.window;
    if (windows.is_guarded()) return true;
    if (n <= tuning.small_size || n > tuning.largest_size) return n <= tuning.small_size;
    return context.experience() > 0 && context.random().below(n) < tuning.share_between;
  }

  anneal_settings settings;
  memory_plan memory{settings.memory_bytes};
  device_lattice lattice;
  start_maker shapes;
  window_annealer windows{lattice, shapes, settings.window, memory,
                          bound_constraint::of(settings.constraint, lattice.lattice())};
};

UDG_DETAIL_ONCE annealer::annealer(const any_lattice& lattice, const anneal_settings& settings)
    : parts_(new parts(lattice, settings), [](parts* own) { delete own; }) {
  validate(settings.window);
  validate(settings.shell);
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
    if (parts_->windows.is_guarded())  // with room for the sizes that a search overshoots to
      require_at_most(n, limits::constrained_vertices * 5 / 4,
                      "under a constraint, the number of vertices");
    if (!parts_->moves_whole(n, context)) {
      large.push_back({given != nullptr ? n : std::min(n, context.max_vertices()), given});
    } else {
      whole.push_back(given != nullptr ? window_annealer::request{n, given}
                                       : parts_->windows.choose_start(context, n));
    }
  };
  for (const graph& start : starts) {
    require_same_lattice(parts_->lattice.lattice(), start.lattice(), "the annealer");
    [[maybe_unused]] const point_index distinct(start);
    parts_->settings.constraint.require_of_start(start);
    add(start.size(), &start);
  }
  for (const std::size_t n : sizes) add(n, nullptr);
  const auto play = [&] {
    parts_->windows.play(context, whole);
    // Their inputs are large, and are not kept between runs.
    if (!large.empty())
      shell_annealer(parts_->lattice, parts_->shapes, parts_->settings.shell, parts_->memory,
                     context.seconds_left_().has_value())
          .play(context, large);
  };
  const any_constraint& constraint = parts_->settings.constraint;
  if (!constraint) context.note_unconstrained_move_();
  constraint ? constraint.model_->spread_after(context, play) : play();
}

UDG_DETAIL_ONCE void annealer::require_room_for(std::size_t vertices) const {
  parts_->windows.require_room_for(std::min(vertices, parts_->settings.window.largest_size));
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
