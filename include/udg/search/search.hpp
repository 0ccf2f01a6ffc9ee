#pragma once

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "udg/search/context.hpp"
#include "udg/search/detail/core/saved_state.hpp"
#include "udg/search/detail/core/scheduler.hpp"
#include "udg/search/race.hpp"

namespace udg {

/// A strategy looks for graphs, and offers them to the context. One run() is one unit of work.
/// Models: plain_strategy, paper_strategy, sweep_strategy, anneal_strategy, climb_strategy and
/// auto_strategy.
template <class Strategy>
concept search_strategy =
    requires(Strategy& strategy, search_context& context) { strategy.run(context); };

/// A strategy that basic_search can make for each lattice, passing on these extra arguments.
template <class Strategy, class... Extra>
concept strategy_made_from =
    search_strategy<Strategy> &&
    std::constructible_from<Strategy, const any_lattice&, const search_options&, const Extra&...>;

/// A strategy that keeps state between runs needs save() and load(), so that a search can resume.
template <class Strategy>
concept stateful_strategy = requires(Strategy& strategy, state_writer& out, state_reader& in) {
  strategy.save(out);
  strategy.load(in);
};

/// Runs a strategy on one or several lattices, under a budget, and keeps the records.
/// Each call to a run function continues where the last one stopped.
template <lattice_policy Lattice, search_strategy Strategy>
  requires detail::lattices_agree<Lattice, detail::lattice_of<Strategy>>
class basic_search {
 public:
  explicit basic_search(const search_options& options = {})
    requires std::default_initializable<Lattice> && strategy_made_from<Strategy>
      : basic_search(Lattice{}, options) {}

  /// This search chooses its own lattices, and races them. See lattices_for().
  template <std::copyable... Extra>
    requires std::same_as<Lattice, any_lattice> && strategy_made_from<Strategy, Extra...>
  explicit basic_search(const search_options& options, const Extra&... extra)
      : basic_search(lattices_for(options), as_race(options), extra...) {}

  basic_search(const Lattice& lattice, const search_options& options)
    requires strategy_made_from<Strategy>
      : basic_search(std::vector<Lattice>{lattice}, options) {}

  /// Each lattice gets its own Strategy(lattice, options, extra…), and its own start graphs.
  template <std::copyable... Extra>
    requires strategy_made_from<Strategy, Extra...>
  basic_search(const std::vector<Lattice>& lattices, const search_options& options,
               const Extra&... extra)
      : session_(described(lattices), options, detail::fixed_lattice<Lattice>),
        scheduler_(session_),
        make_strategy_([extra...](const any_lattice& lattice, const search_options& own) {
          return std::make_unique<Strategy>(lattice, own, extra...);
        }) {
    session_.offer_starts();
    // The strategies are made now, so that bad options show at once. Of a shortlist only the first
    // is made, since many of its lattices may never have a turn.
    for (std::size_t i = 0; i < (is_shortlist() ? 1 : session_.lattices.size()); ++i) strategy(i);
  }

  /// Returns the records, each of which has been recounted.
  ///
  /// A size that the strategy has not reached yet gets a greedily grown graph or a ball, marked
  /// is_filled_in(). Such a size may still be missing: filling in ends at a request to stop or
  /// 1.5 s after a budget in time, and a constraint may allow no such graph.
  ///
  /// Under an objective or a graph_constraint, nothing is filled in. After an evaluation_error, the
  /// results are in table().
  records<Lattice> run(const search_budget& budget) {
    return records<Lattice>(
        scheduler_.run(budget, [this](std::size_t index, search_context& context) {
          if (is_within_limits(index)) strategy(index).run(context);
        }));
  }

  records<Lattice> run(std::uint64_t runs) { return run({.runs = runs}); }
  records<Lattice> run_for(std::chrono::duration<double> time) { return run({.time = time}); }
  records<Lattice> run_until(std::function<bool(const record_table&)> done) {
    return run({.until = std::move(done)});
  }

  /// Ends the current call of run(), or else the next. This is safe from another thread and from a
  /// signal handler. An answer of the objective or the constraint that arrives later is dropped.
  void request_stop() noexcept { session_.stop.was_made = true; }

  /// While the condition holds, the search acts as after request_stop(). The condition is called
  /// often, on any thread.
  void stop_when(std::function<bool()> condition) {
    session_.stop.condition = std::move(condition);
  }

  /// The records so far, which may not have been recounted yet.
  const record_table& table() const { return session_.table; }

  /// The records so far, recounted, for when run() has thrown. A size whose record fails its check
  /// is left out.
  record_table checked_table() const { return session_.checked_table(); }

  stop_reason reason() const { return session_.reason; }
  const work_done& work() const { return session_.work; }

  /// How many runs each lattice was given, and what it found.
  std::vector<lattice_standing> standings() const { return scheduler_.standings(); }
  const std::vector<any_lattice>& lattices() const { return session_.lattices; }

  /// Ends a budget in time this much early, to leave time for work that must follow the search. An
  /// observer may call this function.
  void set_time_aside(std::chrono::duration<double> time) { session_.time_set_aside = time; }

  void observe(search_observer observer) { session_.observer = std::move(observer); }

  /// Hands the search a graph from elsewhere. Call this between calls of run(), or from an
  /// observer.
  void offer(const record& found) { session_.offer(found); }

  /// Asks the constraint and the objective about stored records again, and throws input_error if
  /// an answer has changed. These calls do not count as evaluations. A request to stop makes this
  /// function throw an error.
  void recheck(std::span<const record> stored) { session_.recheck(stored); }

  void save(state_writer& out) const {
    detail::save_search(out, session_, scheduler_.contests);
    if constexpr (stateful_strategy<Strategy>) {
      for (std::size_t i = 0; i < session_.lattices.size(); ++i) {
        const bool made = i < strategies_.size() && strategies_[i] != nullptr;
        out.write(made ? 1 : 0);
        if (made) strategies_[i]->save(out);
      }
    }
  }

  /// This search must not have run yet, and must have the options of the saved search. Loading does
  /// a recheck() of the saved records, and of a sample of the other graphs that were evaluated.
  void load(state_reader& in) {
    detail::load_search(in, session_, scheduler_.contests);
    if (is_shortlist()) strategies_.clear();  // The saved search may have other lattices.
    if constexpr (stateful_strategy<Strategy>) {
      // Version 1 of the state has every strategy that has a const save(), and no other.
      constexpr bool saved_in_version_1 =
          requires(const Strategy& fixed, state_writer& out) { fixed.save(out); };
      for (std::size_t i = 0; i < session_.lattices.size(); ++i) {
        if (in.version() == 1 ? saved_in_version_1 : in.read(1) == 1) strategy(i).load(in);
      }
    }
  }

 private:
  static std::vector<any_lattice> described(const std::vector<Lattice>& lattices) {
    std::vector<any_lattice> list;
    for (const Lattice& lattice : lattices) list.push_back(lattice.describe());
    return list;
  }

  static search_options as_race(search_options options) {
    options.choice = options.constraint ? lattice_choice::race : lattice_choice::shortlist;
    return options;
  }

  Strategy& strategy(std::size_t index) {
    strategies_.resize(session_.lattices.size());
    if (strategies_[index] == nullptr) {
      const any_lattice& lattice = session_.lattices[index];
      strategies_[index] = make_strategy_(lattice, detail::options_on(lattice, session_.options));
    }
    return *strategies_[index];
  }

  /// A shortlisted lattice whose strategy needs more than the limits allow just loses the race.
  bool is_within_limits(std::size_t index) {
    try {
      strategy(index);
      return true;
    } catch (const limit_error&) {
      return false;
    }
  }

  bool is_shortlist() const { return session_.options.choice == lattice_choice::shortlist; }

  detail::session session_;
  detail::scheduler scheduler_;
  std::function<std::unique_ptr<Strategy>(const any_lattice&, const search_options&)>
      make_strategy_;
  std::vector<std::unique_ptr<Strategy>> strategies_;  // by lattice, each made when first needed
};

}  // namespace udg
