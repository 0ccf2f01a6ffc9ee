#pragma once

// Algorithm 2 of the paper, read as docs/algorithm.md explains.

#include <cstddef>
#include <deque>
#include <utility>
#include <vector>

#include "udg/canon/zobrist.hpp"
#include "udg/ops/completions.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/beam/driver.hpp"
#include "udg/search/search.hpp"

namespace udg {

using paper_operations = operations<basis_step, triangle, parallelogram>;

inline namespace UDG_DETAIL_BACKEND {

/// Diverse backtracking beam search. A run climbs once from the start graphs to max_vertices, and
/// backtracks whenever it meets an unvisited graph with the best count for its size.
template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class paper_strategy {
 public:
  using lattice_type = detail::lattice_of<Canonizer>;

  paper_strategy(const any_lattice& lattice, const search_options& options,
                 const Operation& operation = {}, const Score& score = {})
      : driver_(lattice, options,
                {.width = 10, .groups = 1, .candidates_per_parent = 0, .visitation_bits = 28},
                operation, score) {}

  void run(search_context& context) {
    if (context.run_number() == 0 && !driver_.descend_from_starts(context, current_)) return;
    driver_.clear(current_, driver_.starts().front().size());
    driver_.adopt_starts(context, current_);
    while (current_.vertices() < driver_.top() && context.keep_going()) {
      const bool news = driver_.step(context, current_, detail::direction::up, next_);
      std::swap(current_, next_);
      driver_.adopt_starts(context, current_);
      if (news) backtrack(context, current_);
    }
    driver_.walk(context, current_, context.max_vertices());
  }

  void save(state_writer& out) const { driver_.save(out); }
  void load(state_reader& in) { driver_.load(in); }

 private:
  static constexpr std::size_t smallest_parent = 5;
  static constexpr std::size_t most_stored_beams = 1000;

  /// The paper's Backward: take parents while they bring news, then climb back, merging the
  /// children into the stored beam of their own size.
  void backtrack(search_context& context, detail::beam& top) {
    const std::size_t base = stored_;
    const auto above = [&](std::size_t level) -> detail::beam& {
      return level == base ? top : stack_[level - 1];
    };
    for (bool news = true; news && above(stored_).vertices() > smallest_parent && has_room(top) &&
                           context.keep_going();
         ++stored_) {
      if (stored_ == stack_.size()) stack_.emplace_back();
      news = driver_.step(context, above(stored_), detail::direction::down, stack_[stored_]);
    }
    while (stored_ > base) {
      detail::beam& merged = above(--stored_);
      if (!context.keep_going()) continue;
      const bool news =
          driver_.step(context, stack_[stored_], detail::direction::up, next_, &merged);
      std::swap(merged, next_);
      if (news && depth_ < most_stored_beams) {
        ++depth_;
        backtrack(context, merged);
        --depth_;
      }
    }
  }

  bool has_room(const detail::beam& sample) const {
    return stored_ < most_stored_beams &&
           (stored_ + 4) * detail::bytes_of(sample.view()) < driver_.beam_bytes() / 2;
  }

  detail::beam_driver<Operation, Canonizer, Score> driver_;
  detail::beam current_;
  detail::beam next_;
  std::deque<detail::beam> stack_;  // grows without moving the beams that callers refer to
  std::size_t stored_ = 0;
  std::size_t depth_ = 0;
};

template <lattice_policy Lattice, child_operation Operation = paper_operations,
          canonizer_policy Canonizer = zobrist_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
using paper_search = basic_search<Lattice, paper_strategy<Operation, Canonizer, Score>>;

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
