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
#include "udg/search/race.hpp"

namespace udg {

/// One run() is one unit of work.
/// Models: plain_strategy, paper_strategy, sweep_strategy, anneal_strategy and auto_strategy.
template <class Strategy>
concept search_strategy =
    requires(Strategy& strategy, search_context& context) { strategy.run(context); };

/// What basic_search needs to make one for each lattice.
template <class Strategy, class... Extra>
concept strategy_made_from =
    search_strategy<Strategy> &&
    std::constructible_from<Strategy, const any_lattice&, const search_options&, const Extra&...>;

/// A strategy that keeps state between runs needs these to be resumed.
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

  /// Chooses its own lattices: it races the shortlist() of each size.
  template <std::copyable... Extra>
    requires std::same_as<Lattice, any_lattice> && strategy_made_from<Strategy, Extra...>
  explicit basic_search(const search_options& options, const Extra&... extra)
      : basic_search(lattices_for(options), with_shortlists(options), extra...) {}

  basic_search(const Lattice& lattice, const search_options& options)
    requires strategy_made_from<Strategy>
      : basic_search(std::vector<Lattice>{lattice}, options) {}

  /// Each lattice gets its own Strategy(lattice, options, extra…), and its own start graphs.
  template <std::copyable... Extra>
    requires strategy_made_from<Strategy, Extra...>
  basic_search(const std::vector<Lattice>& lattices, const search_options& options,
               const Extra&... extra)
      : options_(detail::normalized(options)),
        session_(described(lattices), options_),
        scheduler_(detail::in_charge(make_scheduler(), session_, options_)),
        make_strategy_([extra...](const any_lattice& lattice, const search_options& own) {
          return std::make_unique<Strategy>(lattice, own, extra...);
        }) {
    // Bad options show at once. Most of a shortlist waits, as it may never have its turn.
    const bool waits = options_.choice == lattice_choice::shortlist;
    for (std::size_t i = 0; i < (waits ? 1 : session_.lattices.size()); ++i) strategy(i);
  }

  /// Every graph returned has been recounted. A size that the strategy has not reached yet gets a
  /// greedily grown graph or a ball, marked is_filled_in(). That ends at a request to stop, or 1.5
  /// s after a budget in time, and a constraint may allow no such graph. Under an objective or a
  /// graph_constraint, nothing is filled in, and an evaluation_error leaves the results in table().
  records<Lattice> run(const search_budget& budget) {
    return records<Lattice>(
        scheduler_->run(session_, budget, [this](std::size_t index, search_context& context) {
          if (fits(index)) strategy(index).run(context);
        }));
  }

  records<Lattice> run(std::uint64_t runs) { return run({.runs = runs}); }
  records<Lattice> run_for(std::chrono::duration<double> time) { return run({.time = time}); }
  records<Lattice> run_until(std::function<bool(const record_table&)> done) {
    return run({.until = std::move(done)});
  }

  /// Safe from another thread and from a signal handler. It ends the current call, or else the
  /// next. An objective's value or a constraint's verdict that arrives after it is dropped.
  void request_stop() noexcept { session_.stop_requested = true; }

  /// While the condition holds, it acts as request_stop() does. It is called often, on any thread.
  void stop_when(std::function<bool()> condition) {
    session_.stop_condition = std::move(condition);
  }

  /// The records so far.
  const record_table& table() const { return session_.table; }

  /// The same, recounted, for when run() has thrown. A size whose record fails is left out.
  record_table checked_table() const { return session_.checked_table(); }

  stop_reason reason() const { return session_.reason; }
  const work_done& work() const { return session_.work; }

  /// What each lattice was given, and what it found.
  std::vector<lattice_standing> standings() const { return scheduler_->standings(session_); }
  const std::vector<any_lattice>& lattices() const { return session_.lattices; }

  /// Ends a budget in time this much early, for work that must follow it. An observer may call it.
  void set_time_aside(std::chrono::duration<double> time) { session_.time_set_aside = time; }

  void observe(search_observer observer) { session_.observer = std::move(observer); }

  /// Hands the search a graph from elsewhere: between calls, or from an observer.
  void offer(const record& found) { session_.offer(found); }

  /// Asks the constraint and the objective about stored records again, and throws input_error if
  /// they disagree. These calls are not counted as evaluations. A request to stop throws an error.
  void recheck(std::span<const record> stored) { session_.recheck(stored); }

  void save(state_writer& out) const {
    detail::save_search(out, session_, *scheduler_);
    if constexpr (stateful_strategy<Strategy>) {
      for (std::size_t i = 0; i < session_.lattices.size(); ++i) {
        const bool made = i < strategies_.size() && strategies_[i] != nullptr;
        out.write(made ? 1 : 0);
        if (made) strategies_[i]->save(out);
      }
    }
  }

  /// For a search that has not run yet, made with the options of the saved one. It does a recheck()
  /// of the saved records, and of a sample of the other graphs evaluated.
  void load(state_reader& in) {
    detail::load_search(in, session_, *scheduler_);
    if (options_.choice == lattice_choice::shortlist) strategies_.clear();
    if constexpr (stateful_strategy<Strategy>) {
      constexpr bool saved_in_version_1 =
          requires(const Strategy& fixed, state_writer& out) { fixed.save(out); };
      for (std::size_t i = 0; i < session_.lattices.size(); ++i) {
        if (in.version_ == 1 ? saved_in_version_1 : in.read(1) == 1) strategy(i).load(in);
      }
    }
  }

 private:
  static std::vector<any_lattice> described(const std::vector<Lattice>& lattices) {
    std::vector<any_lattice> list;
    for (const Lattice& lattice : lattices) list.push_back(lattice.describe());
    return list;
  }

  static search_options with_shortlists(search_options options) {
    options.choice = options.constraint ? lattice_choice::race : lattice_choice::shortlist;
    return options;
  }

  Strategy& strategy(std::size_t index) {
    strategies_.resize(session_.lattices.size());
    if (strategies_[index] == nullptr) {
      const any_lattice& lattice = session_.lattices[index];
      strategies_[index] = make_strategy_(lattice, detail::options_on(lattice, options_));
    }
    return *strategies_[index];
  }

  /// A shortlisted lattice that needs more than the limits allow just loses.
  bool fits(std::size_t index) {
    try {
      strategy(index);
      return true;
    } catch (const limit_error&) {
      return false;
    }
  }

  std::unique_ptr<detail::scheduler> make_scheduler() const {
    if constexpr (!detail::fixed_lattice<Lattice>) {
      if (options_.choice != lattice_choice::in_turn)
        return detail::make_race(session_, options_.choice);
    }
    return std::make_unique<detail::scheduler>(session_, options_.choice);
  }

  search_options options_;
  detail::session session_;
  std::unique_ptr<detail::scheduler> scheduler_;
  std::function<std::unique_ptr<Strategy>(const any_lattice&, const search_options&)>
      make_strategy_;
  std::vector<std::unique_ptr<Strategy>> strategies_;  // by lattice, each made when first needed
};

}  // namespace udg
