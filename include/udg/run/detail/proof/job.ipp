#pragma once

// One rank's part in a proof. All ranks hold the same state, and the leading one writes it.

#include "udg/run/proof_job.hpp"

#include "udg/run/search_job.hpp"

#include <chrono>
#include <optional>
#include <string>
#include <utility>

#include "udg/run/detail/classes.hpp"
#include "udg/run/detail/engine.hpp"
#include "udg/run/detail/progress.hpp"
#include "udg/run/detail/proof/classes.hpp"
#include "udg/run/detail/proof/files.hpp"
#include "udg/run/detail/stop_signals.hpp"
#include "udg/run/detail/thread_scope.hpp"

namespace udg::detail {

class running_proof {
 public:
  running_proof(const proof_job& job, const engine& backend, cluster& ranks)
      : job_(job),
        backend_(backend),
        ranks_(ranks),
        signals_(job.stops_on_signals),
        line_(job.quiet || !ranks.leads()) {
    if (ranks.leads()) prepare();
    std::string bytes = ranks.leads() ? checkpoint().bytes() : "";
    ranks.broadcast(bytes);
    if (!ranks.leads()) take(proof_checkpoint::from_bytes(bytes));
    team_ = {ranks.rank(), ranks.size(), 0,
             [this](const std::string& text) { return ranks_.exchange(text); }};
    for (const std::string& threads : ranks.exchange(std::to_string(thread_count())))
      team_.threads += std::stoul(threads);
    visited_before_ = proof_->visited();
  }

  proof_result run() {
    while (all_go_on() && !proof_->is_finished()) {
      advance();
      if (!files_) continue;
      if (elapsed() >= save_due_) save();
      if (elapsed() >= report_due_) report();
    }
    line_.clear();
    if (!files_) return {.is_finished = proof_->is_finished()};
    return save();
  }

 private:
  using clock = std::chrono::steady_clock;

  double elapsed() const { return std::chrono::duration<double>(clock::now() - started_).count(); }

  bool may_go_on() {
    is_stopped_ = is_stopped_ || signals_.seen() || (job_.time && elapsed() >= *job_.time);
    return !is_stopped_;
  }

  bool all_go_on() {
    if (files_) count_classes();
    return std::ranges::count(ranks_.exchange(may_go_on() ? "" : "stop"), "stop") == 0;
  }

  void prepare() {
    files_.emplace(job_);
    proof_checkpoint state = files_->stored;
    state.settings = proof_settings(job_, state.settings);
    take(std::move(state));
    if (options_.all) classes_with_cap(0);  // for its error without nauty
    if (state_.searched_to < options_.max_vertices) search();
    files_->open(checkpoint());
  }

  void take(proof_checkpoint state) {
    state_ = std::move(state);
    options_ = options_from(
        state_.settings,
        job_.constraint ? job_.constraint : backend_.constraint(state_.settings["constraint"]));
    proof_.emplace(lattice_from_json(state_.settings["lattice"]), options_);
    if (state_reader in(state_.proof); !in.at_end()) proof_->load(in);
  }

  /// A budget in work, so that the graphs to beat are the same every time.
  void search() {
    const std::size_t n = options_.max_vertices;
    const search_job hunt{.lattices = {lattice_from_json(state_.settings["lattice"])},
                          .constraint = options_.constraint,
                          .max_vertices = n,
                          .max_classes = 1,
                          .runs = 2 + n * n * n / 2000,
                          .saves = false,
                          .quiet = true,
                          .stops_on_signals = false,
                          .on_progress = [this](const record_table&, const work_done&) {
                            report();
                            return may_go_on();
                          }};
    try {
      const search_result found = run_search(hunt, backend_);
      if (found.reason != stop_reason::runs) return;
      for (const record& each : found.best.all()) proof_->offer(each.points());
    } catch (const system_error&) {  // NOLINT(bugprone-empty-catch): with no GPU, it finds its own
    }
    state_.searched_to = n;
  }

  void advance() {
    std::string lines;
    const auto list = [&](const record& found) {
      lines += to_json_line(found);
      if (job_.on_graph) job_.on_graph(found);
    };
    proof_->advance(files_ ? lattice_proof::visitor(list) : nullptr, team_);
    if (files_) files_->append(lines);
    state_.listed_bytes += lines.size();
  }

  void count_classes() {
    const std::vector<proven_size>& sizes = proof_->sizes();
    for (std::size_t i = state_.connected_classes.size(); i < sizes.size() && sizes[i].listed;
         ++i) {
      const auto classes = classes_in(files_->list_path(), i + 1, sizes[i].listed->found, [this] {
        if (elapsed() >= report_due_) report();
        return may_go_on();
      });
      if (!classes) return;
      state_.connected_classes.push_back(*classes);
    }
  }

  const proof_checkpoint& checkpoint() {
    state_writer out;
    proof_->save(out);
    state_.proof = out.bytes();
    return state_;
  }

  proof_result result() const {
    proof_result now{.is_finished = proof_->is_finished(),
                     .max_vertices = options_.max_vertices,
                     .sizes = proof_->sizes(),
                     .min_edges = options_.min_edges,
                     .listed = proof_->listed(),
                     .symmetry_count = proof_->symmetry_count(),
                     .directory = files_->path(),
                     .seconds = elapsed()};
    if (!options_.all) return now;
    now.classes = with_disconnected(state_.connected_classes, now.sizes);
    now.sizes.erase(now.sizes.begin() + now.classes.size(), now.sizes.end());
    now.is_finished = now.sizes.size() == now.max_vertices;
    return now;
  }

  proof_result save() {
    const double before = elapsed();
    proof_result now = result();
    files_->save(checkpoint(), now);
    save_due_ = elapsed() + std::max(1.0, 200 * (elapsed() - before));
    return now;
  }

  /// Sampling begins after three seconds. It takes a tenth of the time, and a hundredth once it has
  /// an answer.
  void report() {
    if (line_.is_quiet() && !job_.on_progress) return;
    if (const double before = elapsed(); before >= sample_due_ && team_.threads > 0) {
      left_ = proof_->estimate_left([this] { return may_go_on(); });
      visited_at_sample_ = proof_->visited();
      sample_due_ = elapsed() + (left_ ? 100 : 10) * (elapsed() - before);
    }
    proof_progress now{elapsed(), proof_->sizes().size(), options_.max_vertices, proof_->visited()};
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
  proof_options options_;
  std::optional<lattice_proof> proof_;
  proof_team team_;
  bool is_stopped_ = false;
  double save_due_ = 1;
  double report_due_ = 0.1;
  double sample_due_ = 3;
  std::optional<double> left_;
  std::uint64_t visited_before_ = 0;
  std::uint64_t visited_at_sample_ = 0;
};

UDG_DETAIL_ONCE proof_result run_proof(const proof_job& job, const engine& backend) {
  cluster alone;
  cluster& ranks = job.ranks != nullptr ? *job.ranks : alone;
  const thread_scope threads(or_default(job.threads, ranks.threads()));
  return running_proof(job, backend, ranks).run();
}

}  // namespace udg::detail
