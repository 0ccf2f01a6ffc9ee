#pragma once

// The saved state of a climb includes the very last graph assessed, and what the climb does never
// depends on how many graphs are assessed at once. So neither the threads nor an interruption
// changes the results. schedule.hpp explains passes and ascents.

#include "udg/search/climb.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "udg/search/detail/climb/changes.hpp"
#include "udg/search/detail/climb/schedule.hpp"
#include "udg/search/detail/core/hash_index.hpp"

namespace udg {

class climb_strategy::walk {
 public:
  walk(const any_lattice& lattice, const search_options& options)
      : lattice_(lattice),
        options_(options),
        starts_(options.start),
        largest_size_(options.max_vertices),
        schedule_(static_cast<bool>(options.objective)) {
    if (starts_.empty()) starts_.emplace_back(lattice, std::vector<lattice_vector>{{}});
    const std::size_t lowest = sizes_of(options).front();
    smallest_size_ = lowest - std::min(lowest - 1, std::max<std::size_t>(4, lowest / 8));
    require_at_most(largest_size_, limits::climb_vertices, "for a climb, the number of vertices");
    const std::size_t bytes_of_one_each =
        (largest_size_ - smallest_size_ + 1) * (largest_size_ * 2 * lattice.rank() + 200);
    room_ = options.memory_bytes / (options.objective ? 64 : 16) / bytes_of_one_each;
  }

  void run(search_context& context) {
    while (starts_taken_ < starts_.size()) {
      graph_trial trial{starts_[starts_taken_], edges_along_units(starts_[starts_taken_])};
      if (!context.keep_going()) return;
      context.assess({&trial, 1});
      starts_taken_ += trial.is_done ? 1 : 0;
      if (trial.merit && seen_.insert(trial.hash).second) add(std::move(trial));
    }
    if (pools_.empty() && !context.has_any_graph())
      throw input_error(
          "the constraint or the objective rules out a single point, from which the search grows "
          "its graphs. Let small graphs pass, or give a start that passes");
    if (size_ == 0) begin_pass(context);
    while (size_ != 0) {
      if (!step_) begin_step();
      if (!finish_step(context)) return;
      end_step();
    }
  }

  void save(state_writer& out) const {
    for (const std::uint64_t number : {starts_taken_, steps_, size_}) out.write(number);
    schedule_.save(out);
    out.write(seen_.size());
    for (std::size_t i = 0; i < seen_.size(); ++i) out.write(seen_[i]);
    out.write(static_cast<std::uint64_t>(phase_));
    statistics_.save(out);
    out.write(pools_.size());
    for (const auto& [n, each] : pools_) {
      out.write(n);
      each.save(out, lattice_);
    }
    out.write(step_ ? 1 : 0);
    if (!step_) return;
    step_->statistics_before.save(out);
    for (const std::uint64_t number : {step_->taken, step_->cost}) out.write(number);
    out.write(step_->has_improved ? 1 : 0);
    out.write(step_->assessed_early.size());
    for (const std::uint64_t hash : step_->assessed_early) out.write(hash);
  }

  void load(state_reader& in) {
    starts_taken_ = in.read(starts_.size());
    for (std::size_t* number : {&steps_, &size_}) *number = in.read();
    schedule_.load(in);
    seen_ = {};
    for (std::uint64_t left = in.read(); left > 0; --left) seen_.insert(in.read());
    phase_ = static_cast<phase>(in.read(2));
    statistics_.load(in);
    pools_.clear();
    for (std::uint64_t left = in.read(); left > 0; --left) {
      const std::size_t n = in.read();
      pools_[n].load(in, lattice_);
    }
    step_.reset();
    if (in.read(1) == 0) return;
    const detail::degree_statistics now = statistics_;
    statistics_.load(in);
    begin_step();
    statistics_ = now;
    step_->taken = in.read(step_->changes.size());
    step_->cost = in.read();
    step_->has_improved = in.read(1) == 1;
    for (std::uint64_t left = in.read(); left > 0; --left)
      step_->assessed_early.push_back(in.read());
  }

 private:
  /// In an ascent that avoids known graphs, such a graph starts with one visit. A level that the
  /// graph opens starts with this many.
  static constexpr std::uint64_t visits_of_avoided_level = 32;

  enum class phase : std::uint8_t { rising, turning_back, falling };

  /// A step from one size to the next, which may be interrupted and resumed.
  struct step {
    detail::degree_statistics statistics_before;  // load() makes the changes again from these.
    std::vector<detail::graph_pool::place> parents;
    std::vector<detail::change> changes{};  // the likeliest first
    detail::degree_statistics::by_degree costs{};
    std::size_t taken = 0;  // The number of changes whose results have been taken.
    std::size_t cost = 0;   // What those changes have used of the quota.
    bool has_improved = false;
    // The hashes of new graphs that were assessed, but come after the trial that was interrupted.
    std::vector<std::uint64_t> assessed_early{};
  };

  detail::climb_direction direction() const {
    return phase_ == phase::rising ? detail::upwards : detail::downwards;
  }

  std::size_t next_size() const { return phase_ == phase::rising ? size_ + 1 : size_ - 1; }

  std::size_t width_asked(std::size_t n) const {
    return options_.width_at ? options_.width_at(n) : options_.width;
  }

  std::size_t trials_per_step() const { return schedule_.trials_per_step(width_asked(size_)); }

  std::size_t beam_width() const {
    return std::max<std::size_t>(trials_per_step() / detail::climb_schedule::trials_per_parent, 1);
  }

  /// The cost at which a step ends. Edges are known before a graph is assessed, so without an
  /// objective a step needs only as many allowed graphs as the beam holds.
  std::size_t quota() const {
    return detail::degree_statistics::least_cost *
           (options_.objective ? trials_per_step() : beam_width());
  }

  static std::size_t edges_along_units(const graph& g) {
    std::size_t ends = 0;
    for (const detail::change& each : detail::changes_of(g, detail::downwards, 0))
      ends += each.degree;
    return ends / 2;
  }

  /// Adds the graph to its pool. Returns whether its value is new, and among the best of its size.
  bool add(graph_trial trial, bool is_avoided = false) {
    const std::size_t n = trial.points.size();
    const std::size_t width =
        detail::or_default(width_asked(n), detail::climb_schedule::usual_width);
    const std::size_t room =
        n < smallest_size_ || n > largest_size_ ? width : std::clamp(room_, width, 64 * width);
    const std::uint64_t visits = is_avoided ? 1 : 0;
    const auto visits_if = [&](bool leads_on) {
      return leads_on ? visits : detail::graph_pool::exhausted;
    };
    return pools_[n]
               .add(std::move(trial.points), *trial.merit,
                    {visits_if(n < largest_size_), visits_if(n > smallest_size_)}, room,
                    visits * visits_of_avoided_level)
               .value_or(SIZE_MAX) < 2 * width;
  }

  /// The size at which a pass stops going down. Small graphs have few distinct values, so searching
  /// among them gains little. A pass stops at the first size that has fewer than a quarter as many
  /// as some larger size.
  std::size_t turning_size() const {
    if (schedule_.visits_every_size()) return smallest_size_;
    std::size_t most = 0;
    for (auto each = pools_.rbegin(); each != pools_.rend(); ++each) {
      const auto& [n, own] = *each;
      if (4 * own.level_count() < most)
        return std::max(smallest_size_, std::min(n, largest_size_ - 1));
      most = std::max(most, own.level_count());
    }
    return smallest_size_;
  }

  /// If a start graph is too large, the pass first comes down from it.
  void begin_pass(const search_context& context) {
    for (const std::size_t n : context.sizes_between(1, largest_size_)) {
      const record* leader = schedule_.avoids_known_graphs() ? nullptr : context.leader(n);
      if (leader == nullptr) continue;
      const graph_merit merit = merit_of(*leader);
      if (pools_[n].is_beaten_by(merit))
        add({.points = leader->expanded(), .edges = 0, .merit = merit});
    }
    if (pools_.empty()) return;
    const std::size_t largest = pools_.rbegin()->first;
    const std::size_t bottom = turning_size();
    const std::size_t lowest = bottom > smallest_size_ ? bottom : pools_.begin()->first;
    size_ = largest > largest_size_ ? largest : lowest;
    phase_ = size_ < largest_size_ ? phase::rising : phase::falling;
    if (phase_ == phase::falling && size_ <= smallest_size_) size_ = 0;
  }

  static graph_merit merit_of(const record& found) {
    return {edges_along_units(found.expanded()), found.merit().value};
  }

  /// Lists the changes of the chosen graphs, with their priorities. Each degree gets its share of
  /// the trials, however many changes have it. Otherwise the many leaves would crowd out all else.
  void begin_step() {
    using detail::degree_statistics;
    const detail::graph_pool& from = pools_[size_];
    random_stream random(mix(options_.seed, steps_));
    step& own = step_.emplace(step{statistics_, from.choose(direction(), beam_width(), random)});
    degree_statistics::by_degree counts{};
    for (std::uint32_t i = 0; i < own.parents.size(); ++i) {
      for (const detail::change& each : changes_of(from[own.parents[i]].points(), direction(), i)) {
        own.changes.push_back(each);
        ++counts[degree_statistics::row_of(each.degree)];
      }
    }
    own.costs.fill(degree_statistics::least_cost);
    if (options_.objective) own.costs = statistics_.costs(direction(), counts);
    for (detail::change& each : own.changes) {
      const std::uint64_t chance = random.below(1 << 24);
      const std::size_t row = degree_statistics::row_of(each.degree);
      each.priority =
          options_.objective
              ? ~(counts[row] * own.costs[row] * (chance + 1))
              : edges_after(from[own.parents[each.parent]], each, direction()) << 24 | chance;
    }
    sorted_ = 0;
  }

  /// Most changes are never tried, so they are sorted only as far as they are needed.
  void sort_up_to(std::size_t end) {
    if (end <= sorted_) return;
    std::vector<detail::change>& all = step_->changes;
    const auto is_before = [](const detail::change& a, const detail::change& b) {
      return std::tie(b.priority, a.parent, a.vertex, a.unit) <
             std::tie(a.priority, b.parent, b.vertex, b.unit);
    };
    const auto first = all.begin() + static_cast<std::ptrdiff_t>(sorted_);
    sorted_ = std::min(all.size(), 2 * std::max(end, trials_per_step()));
    const auto last = all.begin() + static_cast<std::ptrdiff_t>(sorted_);
    std::nth_element(first, last, all.end(), is_before);
    std::sort(first, last, is_before);
  }

  /// The next trials of the step, no more than its quota allows if each of them is charged.
  std::vector<graph_trial> next_trials(std::size_t most) {
    const step& own = *step_;
    const detail::graph_pool& from = pools_[size_];
    const std::size_t end = std::min(own.changes.size(), own.taken + most);
    std::vector<graph_trial> trials;
    for (std::size_t i = own.taken, cost = own.cost, all = quota(); i < end && cost < all; ++i) {
      sort_up_to(i + 1);
      trials.push_back(
          changed(from[own.parents[own.changes[i].parent]], own.changes[i], direction()));
      cost += own.costs[detail::degree_statistics::row_of(own.changes[i].degree)];
    }
    return trials;
  }

  /// The trial must be that of the step's next change.
  void take_result(graph_trial trial) {
    step& own = *step_;
    const std::uint32_t degree = own.changes[own.taken++].degree;
    const bool is_new = std::erase(own.assessed_early, trial.hash) > 0 || trial.is_new;
    if (is_new) schedule_.note_new_graph();
    if (!trial.merit || !seen_.insert(trial.hash).second) return;
    own.cost += own.costs[detail::degree_statistics::row_of(degree)];
    if (pools_[next_size()].is_beaten_by(*trial.merit)) {
      own.has_improved = true;
      if (next_size() == largest_size_) schedule_.note_improvement_at_largest_size();
    }
    const bool is_avoided = !is_new && schedule_.avoids_known_graphs();
    statistics_.note(direction(), degree, add(std::move(trial), is_avoided));
  }

  /// Returns false if the search stopped first.
  bool finish_step(search_context& context) {
    step& own = *step_;
    while (own.cost < quota() && own.taken < own.changes.size()) {
      if (!context.keep_going()) return false;
      std::vector<graph_trial> trials = next_trials(context.trials_at_once());
      context.assess(trials);
      std::size_t i = 0;
      for (; i < trials.size() && trials[i].is_done; ++i) take_result(std::move(trials[i]));
      for (; i < trials.size(); ++i) {
        if (trials[i].is_done && trials[i].is_new) own.assessed_early.push_back(trials[i].hash);
      }
    }
    pools_[size_].note_visit(own.parents, direction(), own.taken == own.changes.size());
    return true;
  }

  /// Moves to the next size, and chooses the direction from there. In the first pass of an ascent
  /// every size gets a new best graph, so that pass does not turn back.
  void end_step() {
    const bool turns_back =
        std::exchange(step_, std::nullopt)->has_improved && !schedule_.is_first_pass();
    ++steps_;
    const std::size_t left = std::exchange(size_, next_size());
    if (left > largest_size_ || left < smallest_size_) pools_.erase(left);
    if (phase_ != phase::falling)
      phase_ = size_ == largest_size_                 ? phase::falling
               : turns_back && size_ > smallest_size_ ? phase::turning_back
                                                      : phase::rising;
    if (phase_ != phase::falling || size_ > turning_size()) return;
    size_ = 0;
    if (!schedule_.end_pass()) return;
    pools_.clear();
    seen_ = {};
    starts_taken_ = 0;
  }

  any_lattice lattice_;
  search_options options_;
  std::vector<graph> starts_;
  std::size_t largest_size_;
  std::size_t smallest_size_;  // The climb goes down no further.
  std::size_t room_;           // The most graphs that the memory allows in a pool's best level.

  detail::climb_schedule schedule_;
  detail::hash_index seen_;  // The hashes of the graphs that this ascent has met.
  std::size_t starts_taken_ = 0;
  std::size_t steps_ = 0;
  std::size_t size_ = 0;  // The size that the next step begins from; 0 between passes.
  phase phase_ = phase::rising;
  detail::degree_statistics statistics_;
  std::map<std::size_t, detail::graph_pool> pools_;  // by size
  std::optional<step> step_;
  std::size_t sorted_ = 0;  // The number of the step's changes that are sorted.
};

UDG_DETAIL_ONCE climb_strategy::climb_strategy(const any_lattice& lattice,
                                               const search_options& options)
    : walk_(std::make_unique<walk>(lattice, options)) {}
UDG_DETAIL_ONCE climb_strategy::climb_strategy(climb_strategy&&) noexcept = default;
UDG_DETAIL_ONCE climb_strategy& climb_strategy::operator=(climb_strategy&&) noexcept = default;
UDG_DETAIL_ONCE climb_strategy::~climb_strategy() = default;

UDG_DETAIL_ONCE void climb_strategy::run(search_context& context) { walk_->run(context); }
UDG_DETAIL_ONCE void climb_strategy::save(state_writer& out) const { walk_->save(out); }
UDG_DETAIL_ONCE void climb_strategy::load(state_reader& in) { walk_->load(in); }

}  // namespace udg
