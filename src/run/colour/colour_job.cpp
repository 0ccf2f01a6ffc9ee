// One rank's part in a search for many colours. The calling thread keeps the time, trades graphs
// with the other ranks, checks the best graph and saves it. Other threads do the runs.

#include "udg/run/colour.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <concepts>
#include <exception>
#include <numeric>
#include <optional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "run/colour/files.hpp"
#include "run/colour/workers.hpp"
#include "run/progress.hpp"
#include "run/stop_signals.hpp"
#include "udg/analysis/colouring.hpp"
#include "udg/backend/threads.hpp"
#include "udg/io/read/check.hpp"

namespace udg {
namespace detail {

class running_colour_search {
 public:
  running_colour_search(const colour_job& job, cluster& ranks)
      : job_(job),
        ranks_(ranks),
        time_(job.time.value_or(job.runs ? INFINITY : 10)),
        line_(job.quiet || !ranks.leads()) {}

  colour_result run() {
    // Ctrl-C still ends the process while the settings are read, since nothing can be lost yet.
    if (ranks_.leads()) read_settings();
    signals_.emplace(job_.stops_on_signals);
    std::string bytes = ranks_.leads() && prepare() ? state_->bytes() : "";
    ranks_.broadcast(bytes);
    if (bytes.empty()) return result_;
    if (!ranks_.leads()) state_ = colour_checkpoint::from_bytes(bytes);
    const colour_settings& settings = state_->settings;
    workers_.emplace(settings, state_->runs, mix(settings.seed, ranks_.rank()), job_.runs);
    try {
      search();
    } catch (...) {
      rescue();
      throw;
    }
    return ranks_.leads() ? save() : colour_result{.reason = result_.reason};
  }

 private:
  using clock = std::chrono::steady_clock;

  /// After a stop, the last check of the best graph may still take so many seconds.
  static constexpr double grace = 1;
  /// A graph of at most so many points is always counted.
  static constexpr std::uint32_t sample_size = 200;

  double elapsed() const { return std::chrono::duration<double>(clock::now() - started_).count(); }

  void read_settings() {
    if (!(time_ > 0)) throw input_error("time must be more than 0, not {}", time_);
    require_at_most(job_.threads, limits::threads, "the number of threads");
    if (job_.saves) files_.emplace(job_);
    if (files_) state_ = std::move(files_->stored);
    colour_settings settings = settings_of(job_, state_ ? &state_->settings : nullptr);
    if (!state_) state_ = colour_checkpoint{std::move(settings)};
  }

  /// Returns false if the lattice has no such graph.
  bool prepare() {
    const refutation_goal& goal = state_->settings.goal;
    result_.chromatic = goal.chromatic();
    const auto go_on = [&] {
      watch_the_budget();
      return result_.reason == stop_reason::none;
    };
    if (state_->runs.best.empty())
      result_.periodic = find_periodic_colouring(goal.lattice, goal.colours, {.go_on = go_on});
    if (result_.periodic) return false;
    if (!state_->checked.empty()) accept(state_->checked, recount(state_->checked));
    // Saving at once shows a directory that cannot be written, before any work can be lost.
    save();
    return true;
  }

  void search() {
    workers_->start(job_.threads != 0       ? job_.threads
                    : ranks_.threads() != 0 ? ranks_.threads()
                                            : thread_count());
    while (is_searching_) {
      // The ranks come to a trade together, since MPI keeps a core busy while it waits.
      attend(std::clamp(trade_due_ - elapsed(), 0.0, 0.02));
      if (!ranks_.leads() || !is_searching_) continue;
      when_due(check_due_, [&] { check_the_best(); });
      when_due(save_due_, [&] { save(); });
    }
    if (ranks_.leads()) check_the_best();
  }

  /// Does a chore at most once a second, and for at most a twentieth of the time.
  template <std::invocable Chore>
  void when_due(double& due, Chore chore) {
    const double before = elapsed();
    if (before < due) return;
    chore();
    due = elapsed() + std::max(1.0, 20 * (elapsed() - before));
  }

  /// Does all that must go on during a long check too. Returns whether a check may go on.
  bool attend(double seconds_to_wait = 0) {
    const std::chrono::duration<double> wait(seconds_to_wait);
    const bool has_ended = is_searching_ && workers_->wait(wait);
    // A rank that has ended its runs sleeps until the others trade.
    const bool is_over = has_ended && ranks_.size() == 1;
    if (has_ended && !is_over) std::this_thread::sleep_for(wait);
    watch_the_budget();
    const double now = elapsed();
    if (is_searching_) {
      // The runs end early enough for one more check.
      const double reserve = 2 * check_seconds_ + seconds_to_count(traded_size_);
      if (now >= time_ - std::min(reserve, time_ / 4) && result_.reason == stop_reason::none)
        result_.reason = stop_reason::time;
      if (is_over || result_.reason != stop_reason::none || now >= trade_due_) trade(has_ended);
    }
    return now < check_deadline_;
  }

  void watch_the_budget() {
    if (signals_->seen()) request_stop(stop_reason::requested);
    if (elapsed() >= time_) request_stop(stop_reason::time);
    if (elapsed() >= report_due_) report();
  }

  void request_stop(stop_reason reason) {
    if (result_.reason != stop_reason::requested) result_.reason = reason;
    check_deadline_ = std::min(check_deadline_, elapsed() + grace);
  }

  void report() {
    colour_progress now{elapsed(), workers_ ? workers_->finished() : state_->runs.finished};
    if (const std::size_t size = workers_ ? workers_->best().size() : 0; size != 0)
      now.smallest = size;
    line_.show(now.seconds, [&] { return to_string(now); });
    if (job_.on_progress && !job_.on_progress(now)) request_stop(stop_reason::requested);
    report_due_ = elapsed() + 0.1;
  }

  /// Each rank tells the others why it would stop, and its best graph if that is new. So all ranks
  /// leave the search after the same trade.
  void trade(bool has_ended) {
    state_writer out;
    const bool stops = result_.reason != stop_reason::none;
    out.write(static_cast<std::uint64_t>(stops || !has_ended ? result_.reason : stop_reason::runs));
    const std::size_t rank = state_->settings.goal.lattice.rank();
    const keyed_points best = workers_->best();
    write_points(out, best.size() < traded_size_ ? best : keyed_points(rank));
    bool have_all_ended = true;
    for (const std::string& bytes : ranks_.exchange(out.bytes())) {
      state_reader in(bytes);
      const auto reason = stop_reason(in.read(static_cast<std::uint64_t>(stop_reason::requested)));
      have_all_ended = have_all_ended && reason == stop_reason::runs;
      if (reason == stop_reason::requested) request_stop(reason);
      if (reason == stop_reason::time && !stops) result_.reason = reason;
      if (const keyed_points refuted = read_points(in, rank); !refuted.empty()) {
        traded_size_ = std::min<std::size_t>(traded_size_, refuted.size());
        workers_->receive(refuted);
      }
    }
    trade_due_ = elapsed() + 0.1;
    if (have_all_ended) result_.reason = stop_reason::runs;
    if (traded_size_ <= job_.until && result_.reason != stop_reason::requested)
      result_.reason = stop_reason::until;
    is_searching_ = result_.reason == stop_reason::none;
    if (!is_searching_) workers_->stop();
  }

  /// Counts the edges exactly, by code that the search does not use.
  abstract_graph recount(const keyed_points& points) const {
    const refutation_goal& goal = state_->settings.goal;
    const input_graph input = as_input(wide_graph{goal.lattice, points.rows()});
    checked_graph counted = check(input);
    if (counted.numerical) throw input_error("the edges on this lattice cannot be counted exactly");
    check_constraints(input, counted, goal.constraints);
    return std::move(counted.edges);
  }

  /// Times the recount of a sample, when the first large graph is due for a check.
  void measure_counting(const keyed_points& points) {
    if (points.size() <= sample_size || seconds_per_point_ > 0) return;
    std::vector<std::uint32_t> sample(sample_size);
    std::iota(sample.begin(), sample.end(), 0);
    const double before = elapsed();
    recount(points.subset(sample));
    seconds_per_point_ = (elapsed() - before) / sample_size;
  }

  /// The record and the picture together cost about three more recounts.
  double seconds_to_count(std::size_t points) const {
    return points <= sample_size ? 0 : 4 * seconds_per_point_ * static_cast<double>(points);
  }

  void check_the_best() {
    const keyed_points best = workers_->best();
    if (best.rows() == state_->checked.rows()) return;
    // Counting cannot be interrupted, so a large graph waits until there is time for it.
    measure_counting(best);
    double allowed = std::max(std::min(time_ + grace, check_deadline_) - elapsed(), 0.0);
    if (is_searching_) allowed = std::min(allowed, elapsed() / 20);
    if (seconds_to_count(best.size()) > allowed) return;
    const double before = elapsed();
    const abstract_graph edges = recount(best);
    double attend_due = 0;
    const auto go_on = [&] {
      if (elapsed() < attend_due) return true;
      attend_due = elapsed() + 0.02;
      return attend();
    };
    const colourability verdict =
        find_colouring(edges, state_->settings.goal.colours, {.go_on = go_on}).verdict;
    if (verdict == colourability::yes)
      throw check_error("a fresh solver has coloured a graph that the search had refuted");
    if (verdict == colourability::undecided) return;
    accept(best, edges);
    check_seconds_ = elapsed() - before;
  }

  void accept(const keyed_points& points, const abstract_graph& edges) {
    result_.best = wide_graph{state_->settings.goal.lattice, points.rows()};
    result_.edges = edges.edges.size();
    state_->checked = points;
  }

  colour_result save() {
    if (workers_) state_->runs = workers_->snapshot();
    const std::size_t smallest = state_->runs.best.size();
    result_.unchecked.reset();
    if (smallest != state_->checked.size()) result_.unchecked = smallest;
    result_.runs = state_->runs.finished;
    result_.seconds = elapsed();
    if (files_) files_->save(*state_, result_);
    if (files_) result_.directory = files_->path();
    return result_;
  }

  /// Saves what it can after the error that is being handled.
  void rescue() {
    workers_->stop();
    try {
      if (files_) save();
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the first error says more
    }
  }

  const colour_job& job_;
  cluster& ranks_;
  clock::time_point started_ = clock::now();
  double time_;
  std::optional<stop_signals> signals_;
  progress_line line_;
  std::optional<colour_files> files_;  // on the leading rank
  std::optional<colour_checkpoint> state_;
  std::optional<colour_workers> workers_;
  colour_result result_;
  bool is_searching_ = true;
  std::size_t traded_size_ = SIZE_MAX;  // of the smallest graph that all ranks know
  double report_due_ = 0.1;
  double trade_due_ = 0;
  double check_due_ = 1;
  double save_due_ = 1;
  double check_seconds_ = 0;      // that the last whole check took
  double seconds_per_point_ = 0;  // of a recount; 0 until it has been measured
  double check_deadline_ = INFINITY;
};

}  // namespace detail

colour_result run_colour(const colour_job& job) {
  cluster alone;
  return detail::running_colour_search(job, job.ranks != nullptr ? *job.ranks : alone).run();
}

std::string to_string(const colour_progress& progress) {
  return fmt::format("{:.1f} s, {} runs | {}", progress.seconds, progress.runs,
                     progress.smallest
                         ? fmt::format("smallest found: {} points", *progress.smallest)
                         : "no graph yet");
}

std::string to_string(const colour_result& result) {
  if (result.periodic) {
    return fmt::format("No graph on this lattice needs {} colours.\n{}", result.chromatic,
                       to_string(*result.periodic));
  }
  std::string text = fmt::format("No graph that needs {} colours was {}.\n", result.chromatic,
                                 result.unchecked ? "checked in time" : "found");
  if (result.best) {
    text = fmt::format(
        "The smallest graph found on {} that needs {} colours has {} points and {} edges.\n"
        "It was recounted exactly, and solved again by a fresh solver.\n",
        printable_text(result.best->lattice.name()), result.chromatic, result.best->points.size(),
        result.edges);
  }
  if (result.unchecked) {
    text +=
        fmt::format("There was no time to solve a graph of {} points again{}.\n", *result.unchecked,
                    result.directory.empty() ? "" : "; --resume with more --time does that");
  }
  text += fmt::format("Stopped after {:.1f} s, with {} runs in all ({}).\n", result.seconds,
                      result.runs, to_string(result.reason));
  if (!result.directory.empty())
    text += fmt::format("The files are in {}.\n", printable_text(result.directory.string()));
  return text;
}

}  // namespace udg
