// One rank's part in a proof. All ranks hold the same state, and the leading one writes it.

#include "udg/run/proof_job.hpp"

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "run/classes.hpp"
#include "run/commit.hpp"
#include "run/engine.hpp"
#include "run/progress.hpp"
#include "run/proof/classes.hpp"
#include "run/proof/files.hpp"
#include "run/proof/list.hpp"
#include "run/proof/team.hpp"
#include "run/stop_signals.hpp"
#include "run/thread_scope.hpp"
#include "udg/run/search_job.hpp"
#include "udg/search/detail/core/record_state.hpp"
#include "udg/search/objective.hpp"

namespace udg::detail {

/// A step works on proof_. Only commit() passes that work on to state_ and result_, which are what
/// is saved. So a step that fails or is interrupted leaves no trace.
class running_proof {
 public:
  running_proof(const proof_job& job, const engine& backend, cluster& ranks)
      : job_(job),
        backend_(backend),
        ranks_(ranks),
        signals_(job.stops_on_signals),
        line_(job.quiet || !ranks.leads()) {
    std::string bytes = ranks.leads() && prepare() ? state_.bytes() : "";
    ranks.broadcast(bytes);
    if (bytes.empty()) return;
    is_prepared_ = true;
    if (!ranks.leads()) take(proof_checkpoint::from_bytes(bytes));
    team_ = team_of(ranks);
    visited_before_ = proof_->visited();
  }

  proof_result run() {
    if (!is_prepared_) return files_ ? result_without_list() : proof_result{};
    try {
      work();
      line_.clear();
      return files_ ? save() : proof_result{.is_finished = proof_->is_finished()};
    } catch (...) {
      line_.clear();
      if (files_) rescue();
      throw;
    }
  }

 private:
  using clock = std::chrono::steady_clock;

  double elapsed() const { return std::chrono::duration<double>(clock::now() - started_).count(); }

  /// Time does not stop a call that has done nothing yet, or short calls might never get further.
  bool may_go_on() {
    is_stopped_ =
        is_stopped_ || signals_.seen() || (has_progressed_ && job_.time && elapsed() >= *job_.time);
    return !is_stopped_;
  }

  /// The long loops of the leading rank call this.
  void throw_if_stopped() {
    if (elapsed() >= report_due_) report();
    if (!may_go_on()) throw stop_search{};
  }

  /// Opens the directory. Returns false if the job was stopped before the stored proof was checked.
  bool prepare() {
    files_.emplace(job_);
    proof_checkpoint state = files_->stored;
    state.settings = proof_settings(job_, state.settings);
    const std::size_t goal = state.settings["max_vertices"];
    if (goal < state.connected_classes.size())
      throw input_error(
          "the sizes do not match the proof being resumed: it has settled {}, and {} are asked for",
          state.connected_classes.size(), goal);
    if (state.searched_to < goal) {
      state.searched_to = goal;
      state.searches = 0;
    }
    try {
      take(std::move(state));
      if (options_.all) classes_with_cap(0);  // for its error without nauty
      result_.sizes = proof_->sizes();
      result_.symmetry_count = proof_->symmetry_count();
      check_stored_list();
      if (signals_.seen()) return false;
      commit({});
      files_->open(state_);
      for (const std::uint64_t connected : state_.connected_classes) add_classes(connected);
    } catch (...) {
      if (is_caused_by_stop()) return false;
      if (job_.on_failure && is_a<system_error>()) job_.on_failure(result_without_list());
      throw;
    }
    return true;
  }

  void take(proof_checkpoint state) {
    state_ = std::move(state);
    options_ = options_from(
        state_.settings,
        job_.constraint
            ? job_.constraint
            : backend_.constraint(read_question(state_.settings, newest_result_version).constraint),
        job_.survives_removal);
    proof_.emplace(lattice(), options_);
    if (state_reader in(state_.proof); !in.at_end()) proof_->load(in);
  }

  any_lattice lattice() const { return lattice_from_json(state_.settings["lattice"]); }

  proof_list list() {
    return {files_->list_path(), [this] { throw_if_stopped(); }};
  }

  /// The stored list may have graphs that the loaded proof has given up. That happens if the goal
  /// has moved back, or if an enumeration of an earlier release begins again.
  void check_stored_list() {
    const list_prefix kept = list().check(state_.listed, proof_->graphs_listed());
    if (!state_.listed.checksum || job_.constraint)
      list().audit(kept.bytes, lattice(), options_, proof_->sizes());
    state_.listed = kept;
    state_.delivered_bytes = std::min(state_.delivered_bytes, kept.bytes);
  }

  void work() {
    while (true) {
      if (files_) catch_up();
      if (is_true_on_any_rank(ranks_, !may_go_on()) || proof_->is_finished() || !step()) return;
      if (!files_) continue;
      if (elapsed() >= save_due_) save();
      if (elapsed() >= report_due_) report();
    }
  }

  /// Returns false if the step was interrupted. Ctrl-C also reaches any program that a constraint
  /// runs, so the constraint's verdicts do not count from then on.
  bool step() {
    std::string lines;
    const auto add_line = [&](const record& found) { lines += to_json_line(found); };
    const bool searches = is_search_due();
    const std::size_t n = proof_->size_in_progress();
    try {
      if (searches && !search()) return false;
      if (!searches) proof_->advance(files_ ? lattice_proof::visitor(add_line) : nullptr, team_);
    } catch (...) {
      // Other ranks would wait for this one in vain.
      if (ranks_.size() == 1 && is_caused_by_stop()) return false;
      is_refuted_ = is_a<check_error>();
      throw;
    }
    if (is_true_on_any_rank(ranks_, signals_.seen())) return false;
    has_progressed_ = true;
    if (searches) ++state_.searches;
    if (!searches) note_commit(n);
    if (files_) commit(lines);
    return true;
  }

  void note_commit(std::size_t n) {
    json& commits = state_.commits[std::to_string(n)];
    if (commits.empty() || commits.back() != built_commit()) commits.push_back(built_commit());
  }

  /// Asks about the exception that is being handled, as is_a() does.
  bool is_caused_by_stop() const { return signals_.seen() || is_a<stop_search>(); }

  template <std::destructible Error>
  static bool is_a() {
    try {
      throw;
    } catch (const Error&) {
      return true;
    } catch (...) {
      return false;
    }
  }

  /// A larger size is worth more searches. Counts alone decide, so that the graphs to beat are the
  /// same every time.
  bool is_search_due() const {
    const std::size_t n = std::min(proof_->sizes().size() + 1, options_.max_vertices);
    return state_.searches < 2 + n * n * n / 2000;
  }

  /// Searches for graphs to beat. Returns false if the search was stopped.
  bool search() {
    std::string bytes = ranks_.leads() ? graphs_to_beat() : "";
    ranks_.broadcast(bytes);
    if (bytes.empty()) return false;
    state_reader in(bytes);
    for (const record& each : read_records(in, {lattice()})) proof_->offer(each.points());
    return true;
  }

  /// The records of one short search, as write_records() encodes them. The text is empty if the
  /// search was stopped.
  std::string graphs_to_beat() {
    const search_job hunt{.lattices = {lattice()},
                          .constraint = options_.constraint,
                          .max_vertices = options_.max_vertices,
                          .seed = state_.searches,
                          .max_classes = 1,
                          .runs = 1,
                          .saves = false,
                          .quiet = true,
                          .stops_on_signals = false,
                          .on_progress = [this](const record_table&, const work_done&) {
                            if (elapsed() >= report_due_) report();
                            return may_go_on();
                          }};
    search_result found{.reason = stop_reason::runs};
    try {
      found = run_search(hunt, backend_);
    } catch (const system_error&) {  // NOLINT(bugprone-empty-catch): with no GPU, it finds its own
    }
    if (found.reason != stop_reason::runs) is_stopped_ = true;
    if (is_stopped_) return "";
    state_writer out;
    write_records(out, found.best.all(), hunt.lattices);
    return out.bytes();
  }

  void commit(std::string_view lines) {
    state_writer out;
    proof_->save(out);
    files_->append(lines);
    state_.listed.append(lines);
    state_.proof = out.bytes();
    result_.sizes = proof_->sizes();
    result_.listed = proof_->listed();
    result_.enumerations = proof_->enumerations();
    is_list_checked_ = is_list_checked_ && lines.empty();
  }

  /// Does what follows from the graphs listed so far, as far as there is time.
  void catch_up() {
    try {
      if (job_.on_graph) deliver();
      count_classes();
      if (!proof_->is_finished()) return;
      if (!is_list_checked_) list().check(state_.listed);
      result_.is_finished = true;
    } catch (const stop_search&) {
      is_stopped_ = true;
    }
  }

  void deliver() {
    list().read(state_.delivered_bytes, state_.listed.bytes,
                [&](const record& found, std::uint64_t end) {
                  job_.on_graph(found);
                  state_.delivered_bytes = end;
                  has_progressed_ = true;
                });
  }

  void count_classes() {
    const std::vector<proven_size>& sizes = result_.sizes;
    for (std::size_t i = result_.classes.size(); i < sizes.size() && sizes[i].listed; ++i) {
      const std::uint64_t connected =
          for_each_class(list(), i + 1, sizes[i].listed->found, [](const udg::graph&) {});
      add_classes(connected);
      state_.connected_classes.push_back(connected);
      has_progressed_ = true;
    }
  }

  /// Settles the next size. Its unions depend on the constraint's verdicts, and are not stored.
  void add_classes(std::uint64_t connected) {
    const std::size_t n = result_.classes.size() + 1;
    const union_count unions = union_counter(list(), result_.sizes, options_.constraint, n).count();
    if (signals_.seen()) throw stop_search{};
    result_.classes.push_back(connected + unions.allowed);
    if (unions.has_refused) result_.with_refused_unions.push_back(n);
  }

  /// With `all`, a size is settled once its classes are counted.
  std::size_t settled() const {
    return options_.all ? result_.classes.size() : result_.sizes.size();
  }

  proof_result result() const {
    proof_result now = result_;
    now.sizes.erase(now.sizes.begin() + settled(), now.sizes.end());
    if (!now.is_finished) now.listed.reset();
    return completed(std::move(now));
  }

  proof_result result_without_list() const {
    proof_result now{.sizes = result_.sizes};
    for (proven_size& each : now.sizes) each.listed.reset();
    return completed(std::move(now));
  }

  proof_result completed(proof_result now) const {
    now.max_vertices = options_.max_vertices;
    now.min_edges = options_.min_edges;
    now.symmetry_count = result_.symmetry_count;
    now.directory = files_->path();
    now.seconds = elapsed();
    now.enumerations.clear();
    for (const auto& [n, least_edges] : goals_of(now)) {
      for (const finished_enumeration& each : result_.enumerations) {
        if (each.vertices == n && each.least_edges == least_edges) now.enumerations.push_back(each);
      }
    }
    return now;
  }

  proof_result save() {
    const double before = elapsed();
    proof_result now = result();
    files_->save(state_, now);
    save_due_ = elapsed() + std::max(1.0, 200 * (elapsed() - before));
    return now;
  }

  /// Saves what is still true after the error that is being handled.
  void rescue() {
    const proof_result now = is_refuted_            ? completed({})
                             : is_a<damaged_list>() ? result_without_list()
                                                    : result();
    try {
      files_->save(state_, now);
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the first error says more
    }
    if (job_.on_failure) job_.on_failure(now);
  }

  /// Shows the progress. Sampling to estimate the work that is left begins after three seconds. It
  /// takes a tenth of the time, and a hundredth once it has an estimate.
  void report() {
    if (line_.is_quiet() && !job_.on_progress) return;
    if (const double before = elapsed(); before >= sample_due_ && team_.threads > 0) {
      left_ = proof_->estimate_left([this] { return may_go_on(); });
      visited_at_sample_ = proof_->visited();
      sample_due_ = elapsed() + (left_ ? 100 : 10) * (elapsed() - before);
    }
    proof_progress now{elapsed(), settled(), options_.max_vertices, proof_->visited()};
    if (left_ && now.visited > visited_before_) {
      const auto visited = static_cast<double>(now.visited);
      const double left =
          std::max(*left_ + static_cast<double>(visited_at_sample_) - visited, *left_ / 50);
      now.share = visited / (visited + left);
      now.seconds_left = left * now.seconds / static_cast<double>(now.visited - visited_before_);
    }
    line_.show(now.seconds, [&] { return to_string(now); });
    if (job_.on_progress && !job_.on_progress(now)) is_stopped_ = true;
    report_due_ = elapsed() + 0.1;
  }

  const proof_job& job_;
  const engine& backend_;
  cluster& ranks_;
  clock::time_point started_ = clock::now();
  stop_signals signals_;
  progress_line line_;
  std::optional<proof_files> files_;  // on the leading rank
  proof_checkpoint state_;
  proof_result result_;
  proof_options options_;
  std::optional<lattice_proof> proof_;
  proof_team team_;
  bool is_prepared_ = false;
  bool is_stopped_ = false;
  bool has_progressed_ = false;
  bool is_refuted_ = false;      // the proof failed one of its own checks, and claims nothing
  bool is_list_checked_ = true;  // false once this call has added to the list
  double save_due_ = 1;
  double report_due_ = 0.1;
  double sample_due_ = 3;
  std::optional<double> left_;
  std::uint64_t visited_before_ = 0;
  std::uint64_t visited_at_sample_ = 0;
};

proof_result run_proof(const proof_job& job, const engine& backend) {
  cluster alone;
  cluster& ranks = job.ranks != nullptr ? *job.ranks : alone;
  const thread_scope threads(or_default(job.threads, ranks.threads()));
  // A proof's searches are far too small for a GPU, but a user's kernels exist for one backend
  // only.
  return running_proof(job, job.constraint.runs_in_kernels() ? backend : backend.on_host(), ranks)
      .run();
}

}  // namespace udg::detail
