#pragma once

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "udg/graph/greedy.hpp"
#include "udg/search/context.hpp"

namespace udg {

/// One run() is one unit of work.
/// Models: plain_strategy, paper_strategy, sweep_strategy, anneal_strategy and auto_strategy.
template <class Strategy>
concept search_strategy =
    requires(Strategy& strategy, search_context& context) { strategy.run(context); };

/// A strategy that keeps state between runs needs these to be resumed.
template <class Strategy>
concept stateful_strategy = requires(Strategy& strategy, state_writer& out, state_reader& in) {
  std::as_const(strategy).save(out);
  strategy.load(in);
};

/// Runs a strategy on one or several lattices, under a budget, and keeps the records.
/// Each call to a run function continues where the last one stopped.
template <lattice_policy Lattice, search_strategy Strategy>
class basic_search {
 public:
  explicit basic_search(const search_options& options = {})
    requires std::default_initializable<Lattice>
      : basic_search(Lattice{}, options) {}

  basic_search(const Lattice& lattice, const search_options& options)
      : basic_search(std::vector<Lattice>{lattice}, options) {}

  /// Each lattice gets its own Strategy(lattice, options, extra…), and its own start graphs.
  template <std::copyable... Extra>
    requires std::constructible_from<Strategy, const any_lattice&, const search_options&,
                                     const Extra&...>
  basic_search(const std::vector<Lattice>& lattices, const search_options& options,
               const Extra&... extra)
      : session_(described(lattices), options) {
    for (const any_lattice& lattice : session_.lattices) {
      search_options own = options;
      std::erase_if(own.start, [&](const graph& g) { return g.lattice() != lattice; });
      strategies_.emplace_back(lattice, own, extra...);
    }
  }

  /// Every graph returned has been recounted. A size that the strategy has not reached yet gets a
  /// greedily grown graph, so the table runs from 1 to max_vertices, unless a request stopped the
  /// search.
  records<Lattice> run(const search_budget& budget) {
    session_.begin(budget);
    for (std::uint64_t done = 0; session_.keep_going(); ++done) {
      if (budget.runs && done == *budget.runs) {
        session_.reason = stop_reason::runs;
      } else {
        run_every_lattice();
      }
    }
    records<Lattice> result(session_.table);
    if (session_.reason != stop_reason::requested) fill_gaps(result);
    for (const record& each : result.all()) each.certify();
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

  void observe(search_observer observer) { session_.observer = std::move(observer); }

  /// Hands the search a graph from elsewhere: between calls, or from an observer.
  void offer(const record& found) { session_.offer(found); }

  void save(state_writer& out) const {
    session_.save(out);
    if constexpr (stateful_strategy<Strategy>) {
      for (const Strategy& strategy : strategies_) strategy.save(out);
    }
  }

  /// For a search that has not run yet, made with the options of the saved one.
  void load(state_reader& in) {
    session_.load(in);
    if constexpr (stateful_strategy<Strategy>) {
      for (Strategy& strategy : strategies_) strategy.load(in);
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

  void run_every_lattice() {
    bool complete = true;
    for (std::size_t i = 0; i < strategies_.size() && complete; ++i) {
      search_context context(session_, i);
      complete = context.keep_going();
      if (complete) strategies_[i].run(context);
      complete = !context.interrupted();
    }
    ++session_.runs_started;
    if (!complete) return;
    ++session_.work.runs;
    if (session_.observer.on_run) session_.observer.on_run(session_.table, session_.work);
  }

  void fill_gaps(record_table& table) const {
    std::optional<detail::greedy_growth> growth;
    for (std::size_t n = 1; n <= session_.max_vertices; ++n) {
      if (table.contains(n)) {
        growth.reset();
        continue;
      }
      if (!growth)
        growth.emplace(n == 1 ? graph(session_.lattices[0]) : table.best(n - 1).points());
      table.offer(growth->grow());
    }
  }

  detail::session session_;
  std::deque<Strategy> strategies_;  // a strategy need not be movable
};

}  // namespace udg
