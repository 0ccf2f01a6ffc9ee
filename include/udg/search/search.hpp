#pragma once

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "udg/records/detail/certify.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/fill.hpp"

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
        make_strategy_([extra...](const any_lattice& lattice, const search_options& own) {
          return std::make_unique<Strategy>(lattice, own, extra...);
        }) {
    // Bad options show at once. Most of a shortlist waits, as it may never have its turn.
    const bool waits = options.choice == lattice_choice::shortlist;
    for (std::size_t i = 0; i < (waits ? 1 : session_.lattices.size()); ++i) strategy(i);
  }

  /// Every graph returned has been recounted. A size that the strategy has not reached yet gets a
  /// greedily grown graph or a ball, marked is_filled_in(), so the table has every size, unless a
  /// request stopped the search.
  records<Lattice> run(const search_budget& budget) {
    session_.begin(budget);
    for (std::uint64_t done = 0; session_.keep_going(); ++done) {
      if (budget.runs && done == *budget.runs) {
        session_.reason = stop_reason::runs;
      } else {
        run_once();
      }
    }
    records<Lattice> result(session_.table);
    if (session_.reason != stop_reason::requested) {
      detail::fill_gaps(result, session_.leaders.sizes(),
                        [&](std::size_t n) { return likeliest(n); });
    }
    detail::certify_all(result.all());
    return result;
  }

  records<Lattice> run(std::uint64_t runs) { return run({.runs = runs}); }
  records<Lattice> run_for(std::chrono::duration<double> time) { return run({.time = time}); }
  records<Lattice> run_until(std::function<bool(const record_table&)> done) {
    return run({.until = std::move(done)});
  }

  /// Safe from another thread and from a signal handler. It ends the current call, or else the
  /// next.
  void request_stop() noexcept { session_.stop_requested = true; }

  stop_reason reason() const { return session_.reason; }
  const work_done& work() const { return session_.work; }

  /// What each lattice was given, and what it found.
  std::vector<lattice_standing> standings() const { return session_.standings(); }
  const std::vector<any_lattice>& lattices() const { return session_.lattices; }

  /// Ends a budget in time this much early, for work that must follow it. An observer may call it.
  void set_time_aside(std::chrono::duration<double> time) { session_.time_set_aside = time; }

  void observe(search_observer observer) { session_.observer = std::move(observer); }

  /// Hands the search a graph from elsewhere: between calls, or from an observer.
  void offer(const record& found) { session_.offer(found); }

  void save(state_writer& out) const {
    session_.save(out);
    if constexpr (stateful_strategy<Strategy>) {
      for (std::size_t i = 0; i < session_.lattices.size(); ++i) {
        const bool made = i < strategies_.size() && strategies_[i] != nullptr;
        out.write(made ? 1 : 0);
        if (made) strategies_[i]->save(out);
      }
    }
  }

  /// For a search that has not run yet, made with the options of the saved one.
  void load(state_reader& in) {
    [[maybe_unused]] const std::uint64_t version = session_.load(in);
    if (options_.choice == lattice_choice::shortlist) strategies_.clear();
    if constexpr (stateful_strategy<Strategy>) {
      constexpr bool saved_in_version_1 =
          requires(const Strategy& fixed, state_writer& out) { fixed.save(out); };
      for (std::size_t i = 0; i < session_.lattices.size(); ++i) {
        if (version == 1 ? saved_in_version_1 : in.read(1) == 1) strategy(i).load(in);
      }
    }
  }

 private:
  static std::vector<any_lattice> described(const std::vector<Lattice>& lattices) {
    std::vector<any_lattice> list;
    for (const Lattice& lattice : lattices) {
      if (std::ranges::count(list, lattice.describe()) == 0) list.push_back(lattice.describe());
    }
    return list;
  }

  static search_options with_shortlists(search_options options) {
    options.choice = lattice_choice::shortlist;
    return options;
  }

  Strategy& strategy(std::size_t index) {
    strategies_.resize(session_.lattices.size());
    if (strategies_[index] == nullptr) {
      const any_lattice& lattice = session_.lattices[index];
      search_options own = options_;
      std::erase_if(own.start, [&](const graph& g) { return g.lattice() != lattice; });
      strategies_[index] = make_strategy_(lattice, own);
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

  /// The first run of a race gives every entrant a turn, and each later run gives one.
  void run_once() {
    bool complete = true;
    do {
      complete = session_.races() ? run_next_entrant() : run_every_lattice();
      ++session_.runs_started;
    } while (complete && session_.contests.has_untried());
    if (!complete) return;
    ++session_.work.runs;
    if (session_.observer.on_run) session_.observer.on_run(session_.table, session_.work);
  }

  bool run_every_lattice() {
    for (std::size_t i = 0; i < session_.lattices.size(); ++i) {
      search_context context(session_, i);
      if (context.keep_going()) strategy(i).run(context);
      if (context.interrupted()) return false;
    }
    return true;
  }

  bool run_next_entrant() {
    // Keeping a graph in a beam costs about 30 moves. A run costs some even if it counts none.
    const auto cost = [&work = session_.work] { return work.moves + 30 * work.graphs; };
    constexpr std::uint64_t least_cost = 10'000;
    detail::race::contest& contest = session_.contests.next_contest(session_.tuning.effort);
    detail::race::entrant& entrant =
        detail::race::next_entrant(contest, session_.lattices, session_.leaders, session_.table);
    search_context context(session_, entrant.lattice, {contest.band.low, contest.band.high},
                           entrant.runs);
    if (!context.keep_going()) return false;
    const std::uint64_t before = cost();
    if (fits(entrant.lattice)) strategy(entrant.lattice).run(context);
    ++entrant.runs;
    contest.cost += cost() - before + least_cost;
    return !context.interrupted();
  }

  any_lattice likeliest(std::size_t n) const {
    for (const detail::race::contest& each : session_.contests.contests()) {
      if (n <= each.band.high) return session_.lattices[each.entrants[0].lattice];
    }
    return session_.lattices[0];
  }

  search_options options_;
  detail::session session_;
  std::function<std::unique_ptr<Strategy>(const any_lattice&, const search_options&)>
      make_strategy_;
  std::vector<std::unique_ptr<Strategy>> strategies_;  // by lattice, each made when first needed
};

}  // namespace udg
