#pragma once

// How wide a climb is, and when it starts again.
//
// A *pass* goes up to the largest size and down again, and an *ascent* is a series of passes. An
// objective draws a climb into one family of graphs, and more effort seldom gets it out. So an
// ascent ends when it has stalled, and the next begins with empty pools. That is cheap, as no graph
// is evaluated twice. Most ascents are narrow, and avoid the graphs that are already known. Some
// are wider, and go on from the best graphs so far.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "udg/search/state.hpp"

namespace udg::detail {

class climb_schedule {
 public:
  static constexpr std::size_t usual_width = 8;
  static constexpr std::size_t trials_per_parent = 32;

  /// Without an objective, a climb has only one ascent.
  explicit climb_schedule(bool has_objective) : restarts_(has_objective) {}

  bool is_first_pass() const { return passes_ == 0; }
  bool avoids_known_graphs() const { return ascent_ > 1 && !starts_from_leaders(); }

  /// Whether a pass must go down through every size, even those that have few distinct values.
  bool visits_every_size() const { return starts_from_leaders() || idle_passes_ > 0; }

  /// The number of trials in a step. `width` is the width that the user asked for, or 0.
  ///
  /// The first passes of an ascent have few trials, since almost any graph is an improvement then.
  /// Those of the first ascent have fewer still, so that a small budget reaches every size. While
  /// passes find no new graph the trials double, so that a search runs out of graphs only if the
  /// pools do.
  std::size_t trials_per_step(std::size_t width) const {
    // Successive ascents have the widths 1, 1, 1, 2, 1, 1, 1, 4, …
    const std::size_t own_width = std::clamp<std::size_t>((ascent_ & -ascent_) / 2, 1, usual_width);
    if (width == 0) width = restarts_ ? own_width : usual_width;
    const std::size_t in_first_pass = ascent_ == 1 ? 4 : 4 * width;
    return std::min(
        width * trials_per_parent << (std::clamp<std::uint64_t>(idle_passes_, 1, 7) - 1),
        in_first_pass << std::min<std::uint64_t>(passes_, 30));
  }

  void note_new_graph() { has_new_graph_ = true; }
  void note_improvement_at_largest_size() { stalled_passes_ = 0; }

  /// Returns whether the ascent ends with this pass.
  bool end_pass() {
    constexpr std::uint64_t most_stalled_passes = 5;
    ++passes_;
    idle_passes_ = std::exchange(has_new_graph_, false) ? 0 : idle_passes_ + 1;
    if (++stalled_passes_ <= most_stalled_passes || idle_passes_ > 0 || !restarts_) return false;
    stalled_passes_ = passes_ = 0;
    ++ascent_;
    return true;
  }

  void save(state_writer& out) const {
    for (const std::uint64_t number : {passes_, ascent_, stalled_passes_, idle_passes_})
      out.write(number);
    out.write(has_new_graph_ ? 1 : 0);
  }

  void load(state_reader& in) {
    for (std::uint64_t* number : {&passes_, &ascent_, &stalled_passes_, &idle_passes_})
      *number = in.read();
    has_new_graph_ = in.read(1) == 1;
  }

 private:
  /// Every eighth ascent starts from the best graphs so far. By default, such an ascent has the
  /// width 4 or 8, and the others have the width 1 or 2.
  bool starts_from_leaders() const { return ascent_ % 8 == 0; }

  bool restarts_;
  std::uint64_t ascent_ = 1;
  std::uint64_t passes_ = 0;          // in this ascent
  std::uint64_t stalled_passes_ = 0;  // since the largest size improved, counting that pass
  std::uint64_t idle_passes_ = 0;     // in a row, that met no new graph
  bool has_new_graph_ = false;        // in this pass
};

}  // namespace udg::detail
