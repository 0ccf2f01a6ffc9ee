#pragma once

// The walk is saved to the last graph assessed, and what it does never depends on how many are
// assessed at once. So neither the threads nor an interruption changes the results.

#include "udg/search/climb.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "udg/search/detail/climb/changes.hpp"
#include "udg/search/detail/climb/pace.hpp"
#include "udg/search/detail/core/hash_index.hpp"

namespace udg {

class climb_strategy::walk {
 public:
  walk(const any_lattice& lattice, const search_options& options)
      : lattice_(lattice),
        options_(options),
        starts_(options.start),
        top_(options.max_vertices),
        pace_(static_cast<bool>(options.objective)) {
    if (starts_.empty()) starts_.emplace_back(lattice, std::vector<lattice_vector>{{}});
    const std::size_t lowest = sizes_of(options).front();
    floor_ = lowest - std::min(lowest - 1, std::max<std::size_t>(4, lowest / 8));
    require_at_most(top_, limits::climb_vertices, "for a climb, the number of vertices");
    const std::size_t bytes_of_one_each = (top_ - floor_ + 1) * (top_ * 2 * lattice.rank() + 200);
    room_ = options.memory_bytes / (options.objective ? 64 : 16) / bytes_of_one_each;
  }

  void run(search_context& context) {
    while (starts_taken_ < starts_.size()) {
      graph_trial trial{starts_[starts_taken_], edges_along_units(starts_[starts_taken_])};
      if (!context.keep_going()) return;
      context.assess({&trial, 1});
      starts_taken_ += trial.is_done ? 1 : 0;
      if (trial.merit && met_.insert(trial.hash).second) add(std::move(trial));
    }
    if (galleries_.empty() && !context.has_any_graph_())
      throw input_error(
          "the constraint or the objective rules out a single point, from which the search grows "
          "its graphs. Let small graphs pass, or give a start that passes");
    if (size_ == 0) begin_pass(context);
    while (size_ != 0) {
      if (!step_) begin_step();
      if (!finish_step(context)) return;
      turn();
    }
  }

  void save(state_writer& out) const {
    for (const std::uint64_t number : {starts_taken_, steps_, size_}) out.write(number);
    pace_.save(out);
    out.write(met_.size());
    for (std::size_t i = 0; i < met_.size(); ++i) out.write(met_[i]);
    out.write(static_cast<std::uint64_t>(phase_));
    record_.save(out);
    out.write(galleries_.size());
    for (const auto& [n, each] : galleries_) {
      out.write(n);
      each.save(out, lattice_);
    }
    out.write(step_ ? 1 : 0);
    if (!step_) return;
    step_->record_before.save(out);
    for (const std::uint64_t number : {step_->taken, step_->counted}) out.write(number);
    out.write(step_->has_risen ? 1 : 0);
    out.write(step_->early.size());
    for (const std::uint64_t hash : step_->early) out.write(hash);
  }

  void load(state_reader& in) {
    starts_taken_ = in.read(starts_.size());
    for (std::size_t* number : {&steps_, &size_}) *number = in.read();
    pace_.load(in);
    met_ = {};
    for (std::uint64_t left = in.read(); left > 0; --left) met_.insert(in.read());
    phase_ = static_cast<phase>(in.read(2));
    record_.load(in);
    galleries_.clear();
    for (std::uint64_t left = in.read(); left > 0; --left) {
      const std::size_t n = in.read();
      galleries_[n].load(in, lattice_);
    }
    step_.reset();
    if (in.read(1) == 0) return;
    const detail::track_record now = record_;
    record_.load(in);
    begin_step();
    record_ = now;
    step_->taken = in.read(step_->changes.size());
    step_->counted = in.read();
    step_->has_risen = in.read(1) == 1;
    for (std::uint64_t left = in.read(); left > 0; --left) step_->early.push_back(in.read());
  }

 private:
  /// Where it seeks new ground, a known graph counts as visited once, and a level that it opens so
  /// often.
  static constexpr std::uint64_t visits_of_known_ground = 32;

  enum class phase : std::uint8_t { rising, turning_back, falling };

  struct step {
    detail::track_record record_before;
    std::vector<detail::gallery::place> parents;
    std::vector<detail::change> changes{};  // the likeliest first
    detail::track_record::by_degree costs{};
    std::size_t taken = 0;
    std::size_t counted = 0;  // towards the quota
    bool has_risen = false;
    std::vector<std::uint64_t> early{};  // new graphs past the one at which it was interrupted
  };

  detail::climb_way way() const {
    return phase_ == phase::rising ? detail::upwards : detail::downwards;
  }

  std::size_t next_size() const { return phase_ == phase::rising ? size_ + 1 : size_ - 1; }

  std::size_t width_asked(std::size_t n) const {
    return options_.width_at ? options_.width_at(n) : options_.width;
  }

  std::size_t effort() const { return pace_.effort(width_asked(size_)); }

  std::size_t beam_width() const {
    return std::max<std::size_t>(effort() / detail::climb_pace::trials_for_a_parent, 1);
  }

  /// Edges are known beforehand, so without an objective a step just takes the best that are
  /// allowed.
  std::size_t quota() const {
    return detail::track_record::least_cost * (options_.objective ? effort() : beam_width());
  }

  static std::size_t edges_along_units(const graph& g) {
    std::size_t ends = 0;
    for (const detail::change& each : detail::changes_of(g, detail::downwards, 0))
      ends += each.degree;
    return ends / 2;
  }

  /// Returns whether its value is new, and among the best of its size.
  bool add(graph_trial trial, bool is_shunned = false) {
    const std::size_t n = trial.points.size();
    const std::size_t width = detail::or_default(width_asked(n), detail::climb_pace::usual_width);
    const std::size_t room = n < floor_ || n > top_ ? width : std::clamp(room_, width, 64 * width);
    const std::uint64_t visits = is_shunned ? 1 : 0;
    const auto visits_if = [&](bool leads_on) {
      return leads_on ? visits : detail::gallery::spent;
    };
    return galleries_[n]
               .add(std::move(trial.points), *trial.merit,
                    {visits_if(n < top_), visits_if(n > floor_)}, room,
                    visits * visits_of_known_ground)
               .value_or(SIZE_MAX) < 2 * width;
  }

  /// Where a pass turns. Small graphs have few values, and soon give no more, so it goes no further
  /// down than to a size that has under a quarter of the values of a larger one.
  std::size_t foot() const {
    if (pace_.is_thorough()) return floor_;
    std::size_t most = 0;
    for (auto each = galleries_.rbegin(); each != galleries_.rend(); ++each) {
      const auto& [n, own] = *each;
      if (4 * own.values() < most) return std::max(floor_, std::min(n, top_ - 1));
      most = std::max(most, own.values());
    }
    return floor_;
  }

  /// It first comes down from any start that is too large.
  void begin_pass(const search_context& context) {
    for (const std::size_t n : context.sizes_between(1, top_)) {
      const record* leader = pace_.seeks_new_ground() ? nullptr : context.leader(n);
      if (leader == nullptr) continue;
      const graph_merit merit = merit_of(*leader);
      if (galleries_[n].is_beaten_by(merit))
        add({.points = leader->expanded(), .edges = 0, .merit = merit});
    }
    if (galleries_.empty()) return;
    const std::size_t largest = galleries_.rbegin()->first;
    const std::size_t turn = foot();
    const std::size_t lowest = turn > floor_ ? turn : galleries_.begin()->first;
    size_ = largest > top_ ? largest : lowest;
    phase_ = size_ < top_ ? phase::rising : phase::falling;
    if (phase_ == phase::falling && size_ <= floor_) size_ = 0;
  }

  static graph_merit merit_of(const record& found) {
    return {edges_along_units(found.expanded()), found.merit().value};
  }

  /// Each degree gets its share of the trials, however many changes have it, or the many leaves
  /// would crowd out all else.
  void begin_step() {
    using detail::track_record;
    const detail::gallery& from = galleries_[size_];
    random_stream random(mix(options_.seed, steps_));
    step& own = step_.emplace(step{record_, from.choose(way(), beam_width(), random)});
    track_record::by_degree counts{};
    for (std::uint32_t i = 0; i < own.parents.size(); ++i) {
      for (const detail::change& each : changes_of(from[own.parents[i]].points(), way(), i)) {
        own.changes.push_back(each);
        ++counts[track_record::row_of(each.degree)];
      }
    }
    own.costs.fill(track_record::least_cost);
    if (options_.objective) own.costs = record_.costs(way(), counts);
    for (detail::change& each : own.changes) {
      const std::uint64_t chance = random.below(1 << 24);
      const std::size_t row = track_record::row_of(each.degree);
      each.priority = options_.objective
                          ? ~(counts[row] * own.costs[row] * (chance + 1))
                          : edges_after(from[own.parents[each.parent]], each, way()) << 24 | chance;
    }
    sorted_ = 0;
  }

  /// Most are never looked at, so they are sorted only as they are needed.
  void sort_up_to(std::size_t end) {
    if (end <= sorted_) return;
    std::vector<detail::change>& all = step_->changes;
    const auto is_before = [](const detail::change& a, const detail::change& b) {
      return std::tie(b.priority, a.parent, a.vertex, a.unit) <
             std::tie(a.priority, b.parent, b.vertex, b.unit);
    };
    const auto first = all.begin() + static_cast<std::ptrdiff_t>(sorted_);
    sorted_ = std::min(all.size(), 2 * std::max(end, effort()));
    const auto last = all.begin() + static_cast<std::ptrdiff_t>(sorted_);
    std::nth_element(first, last, all.end(), is_before);
    std::sort(first, last, is_before);
  }

  /// No more than the step would take if each of them counted.
  std::vector<graph_trial> next_trials(std::size_t most) {
    const step& own = *step_;
    const detail::gallery& from = galleries_[size_];
    const std::size_t end = std::min(own.changes.size(), own.taken + most);
    std::vector<graph_trial> trials;
    for (std::size_t i = own.taken, cost = own.counted, all = quota(); i < end && cost < all; ++i) {
      sort_up_to(i + 1);
      trials.push_back(changed(from[own.parents[own.changes[i].parent]], own.changes[i], way()));
      cost += own.costs[detail::track_record::row_of(own.changes[i].degree)];
    }
    return trials;
  }

  /// Of the step's next change.
  void take(graph_trial trial) {
    step& own = *step_;
    const std::uint32_t degree = own.changes[own.taken++].degree;
    const bool is_new = std::erase(own.early, trial.hash) > 0 || trial.is_new;
    if (is_new) pace_.note_new_graph();
    if (!trial.merit || !met_.insert(trial.hash).second) return;
    own.counted += own.costs[detail::track_record::row_of(degree)];
    if (galleries_[next_size()].is_beaten_by(*trial.merit)) {
      own.has_risen = true;
      if (next_size() == top_) pace_.note_rise_at_the_top();
    }
    const bool is_shunned = !is_new && pace_.seeks_new_ground();
    record_.note(way(), degree, add(std::move(trial), is_shunned));
  }

  /// Returns false if the search stopped first.
  bool finish_step(search_context& context) {
    step& own = *step_;
    while (own.counted < quota() && own.taken < own.changes.size()) {
      if (!context.keep_going()) return false;
      std::vector<graph_trial> trials = next_trials(context.trials_at_once());
      context.assess(trials);
      std::size_t i = 0;
      for (; i < trials.size() && trials[i].is_done; ++i) take(std::move(trials[i]));
      for (; i < trials.size(); ++i) {
        if (trials[i].is_done && trials[i].is_new) own.early.push_back(trials[i].hash);
      }
    }
    galleries_[size_].note_visit(own.parents, way(), own.taken == own.changes.size());
    return true;
  }

  /// In an ascent's first pass every graph is a new best, so it does not turn back.
  void turn() {
    const bool turns_back = std::exchange(step_, std::nullopt)->has_risen && !pace_.is_first_pass();
    ++steps_;
    const std::size_t left = std::exchange(size_, next_size());
    if (left > top_ || left < floor_) galleries_.erase(left);
    if (phase_ != phase::falling)
      phase_ = size_ == top_                  ? phase::falling
               : turns_back && size_ > floor_ ? phase::turning_back
                                              : phase::rising;
    if (phase_ != phase::falling || size_ > foot()) return;
    size_ = 0;
    if (!pace_.end_pass()) return;
    galleries_.clear();
    met_ = {};
    starts_taken_ = 0;
  }

  any_lattice lattice_;
  search_options options_;
  std::vector<graph> starts_;
  std::size_t top_;
  std::size_t floor_;  // it goes down no further
  std::size_t room_;   // for so many graphs of each size and value

  detail::climb_pace pace_;
  detail::hash_index met_;  // in this ascent
  std::size_t starts_taken_ = 0;
  std::size_t steps_ = 0;
  std::size_t size_ = 0;  // 0 between passes
  phase phase_ = phase::rising;
  detail::track_record record_;
  std::map<std::size_t, detail::gallery> galleries_;  // by size
  std::optional<step> step_;
  std::size_t sorted_ = 0;  // of its changes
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
