#pragma once

// How wide a climb is, and when it starts again.
//
// An objective draws a climb into one family of graphs, which more effort seldom leaves. So an
// *ascent* ends when it has stalled, and the next begins with empty galleries. That is cheap, as no
// graph is evaluated twice. Most ascents are thin and look for new ground. Some are wider, and go
// on from the best graphs so far.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "udg/search/state.hpp"

namespace udg::detail {

class climb_pace {
 public:
  static constexpr std::size_t usual_width = 8;
  static constexpr std::size_t trials_for_a_parent = 32;

  /// Without an objective there is one ascent.
  explicit climb_pace(bool has_objective) : restarts_(has_objective) {}

  bool is_first_pass() const { return passes_ == 0; }
  bool seeks_new_ground() const { return ascent_ > 1 && !revisits(); }

  /// Whether it must leave out no size, however little that has given.
  bool is_thorough() const { return revisits() || barren_ > 0; }

  /// The trials of a step, for the width that the user asked for, or 0. An ascent's first passes
  /// are thin, as anything is a rise then, and the very first ones let a small budget reach every
  /// size. Where nothing is new it widens, so that a search only runs out if the galleries do.
  std::size_t effort(std::size_t width) const {
    const std::size_t in_turn = std::clamp<std::size_t>((ascent_ & -ascent_) / 2, 1, usual_width);
    if (width == 0) width = restarts_ ? in_turn : usual_width;
    const std::size_t at_first = ascent_ == 1 ? 4 : 4 * width;
    return std::min(width * trials_for_a_parent << (std::clamp<std::uint64_t>(barren_, 1, 7) - 1),
                    at_first << std::min<std::uint64_t>(passes_, 30));
  }

  void note_new_graph() { has_new_graph_ = true; }
  void note_rise_at_the_top() { stalled_ = 0; }

  /// Returns whether the ascent ends with it.
  bool end_pass() {
    ++passes_;
    barren_ = std::exchange(has_new_graph_, false) ? 0 : barren_ + 1;
    if (++stalled_ <= patience || barren_ > 0 || !restarts_) return false;
    stalled_ = passes_ = 0;
    ++ascent_;
    return true;
  }

  void save(state_writer& out) const {
    for (const std::uint64_t number : {passes_, ascent_, stalled_, barren_}) out.write(number);
    out.write(has_new_graph_ ? 1 : 0);
  }

  void load(state_reader& in) {
    for (std::uint64_t* number : {&passes_, &ascent_, &stalled_, &barren_}) *number = in.read();
    has_new_graph_ = in.read(1) == 1;
  }

 private:
  /// Every eighth ascent starts from the best graphs so far.
  bool revisits() const { return ascent_ % 8 == 0; }

  static constexpr std::uint64_t patience = 5;  // passes

  bool restarts_;
  std::uint64_t ascent_ = 1;
  std::uint64_t passes_ = 0;   // in this ascent
  std::uint64_t stalled_ = 0;  // passes since the last rise, with that one
  std::uint64_t barren_ = 0;   // passes in a row that met nothing new
  bool has_new_graph_ = false;
};

}  // namespace udg::detail
