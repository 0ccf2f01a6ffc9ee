#pragma once

// Walks through the cases of a graph, depth first. Together, the cases that have not been refuted
// hold every drawing of the graph, or its mirror image, unless some were dropped to save memory.

#include <fmt/format.h>

#include <cstddef>
#include <deque>
#include <optional>
#include <utility>

#include "analysis/plane/splits.hpp"

namespace udg::detail {

class case_tree {
 public:
  case_tree(drawing_case root, stop_test& stop) : stop_(stop) {
    waiting_.push_back(std::move(root));
  }

  /// Returns the next case that the quick rules neither refute nor split.
  std::optional<drawing_case> next_open_case() {
    while (!waiting_.empty()) {
      drawing_case own = std::move(waiting_.back());
      waiting_.pop_back();
      if (std::optional<obstacle> found = own.deduce(stop_)) {
        note(std::move(*found));
        continue;
      }
      std::optional<case_split> split = split_at_best_triangle(own, stop_);
      if (!split) split = split_at_equal_sides(quadrilaterals_of(own, stop_));
      if (!split) return own;
      add(own, *split);
    }
    return std::nullopt;
  }

  /// Takes back an open case, as the narrower cases of a split.
  void add(const drawing_case& own, const case_split& split) {
    if (split.angles.empty()) {
      return note({"no angle between the edges {}–{} and {}–{} lets all the others have length 1",
                   {split.base.first, split.base.second, split.turned.first, split.turned.second}});
    }
    has_split_ = true;
    for (const fixed_angle& angle : split.angles) waiting_.emplace_back(own).fix(angle);
    keep_within_memory(waiting_);
  }

  /// Drops the oldest cases of a list whose spaces could have more than a few million numbers. The
  /// other cases may still give a drawing, but the graph can no longer be refuted.
  void keep_within_memory(std::deque<drawing_case>& cases) {
    const position_space& space = cases.back().space();
    const std::size_t most = 3 + (std::size_t{1} << 21) / (space.vertices() * space.vertices());
    for (; cases.size() > most; cases.pop_front()) has_dropped_ = true;
  }

  /// Says why there is no drawing, once every case has been refuted.
  std::optional<obstacle> refutation() const {
    if (has_dropped_) return std::nullopt;
    obstacle all = *first_obstacle_;
    all.sentence.insert(
        0, refuted_ > 1 ? fmt::format("the angles between the edges leave {} cases, and each "
                                      "fails; in the first, ",
                                      refuted_)
           : has_split_ ? "the angles between the edges are forced, and then "
                        : "every 4-cycle must be a rhombus, and then ");
    return all;
  }

 private:
  void note(obstacle found) {
    if (refuted_++ == 0) first_obstacle_ = std::move(found);
  }

  stop_test& stop_;
  std::deque<drawing_case> waiting_;
  bool has_dropped_ = false;
  bool has_split_ = false;
  std::size_t refuted_ = 0;
  std::optional<obstacle> first_obstacle_;
};

}  // namespace udg::detail
