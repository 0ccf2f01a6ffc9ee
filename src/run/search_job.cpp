// One rank's search, from its settings to its results.

#include "udg/run/search_job.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <exception>
#include <memory>

#include "run/kept_database.hpp"
#include "run/plan.hpp"
#include "run/progress.hpp"
#include "run/saver.hpp"
#include "run/stop_signals.hpp"
#include "run/thread_scope.hpp"
#include "udg/io/pictures/report.hpp"
#include "udg/run/results.hpp"

namespace udg {
namespace detail {

class running_search {
 public:
  running_search(const search_job& job, const engine& backend, cluster& ranks)
      : job_(job),
        ranks_(ranks),
        signals_(job.stops_on_signals),
        devices_(job, backend, ranks),
        plan_(ranks.leads() ? make_plan() : nullptr),
        settings_(shared_settings()),
        device_(devices_.device_for(settings_)),
        options_(own_options()),
        search_(settings_.lattices, options_, device_.backend.strategy(settings_.strategy).make),
        progress_(job.quiet || !ranks.leads()) {
    const bool resumes = plan_ && plan_->resumes;
    if (ranks.size() > 1 && is_on_host())
      throw input_error("a search with an objective or a constraint on the host runs on one rank");
    search_.stop_when([this] { return signals_.seen(); });
    if (resumes) resume();
    if (settings_.database)
      database_.emplace(*settings_.database, settings_.lattices, ranks.rank(), resumes,
                        settings_.asked, job.pack_database);
    if (plan_ && job.saves) open_directory();
    ranks_.connect(settings_.lattices);
    if (!progress_.is_quiet() && !device_.reason.empty())
      remark(fmt::format("Searching on the {}: {}.\n", device_.backend.is_gpu() ? "GPU" : "CPU",
                         device_.reason));
  }

  search_result run() {
    try {
      search_and_save();
    } catch (const std::exception&) {
      if (!has_records_) rescue_records();
      if (job_.on_failure) job_.on_failure(result_);
      throw;
    }
    if (!plan_) return {};
    result_.targets = plan_->targets;
    result_.seconds = elapsed().count();
    return std::move(result_);
  }

 private:
  void search_and_save() {
    search_.observe(observer());
    std::exception_ptr failure;
    try {
      result_.best = search_.run(budget());
    } catch (const evaluation_error&) {
      failure = std::current_exception();
      result_.best = search_.table();
    }
    note_work();
    // Graphs that were filled in on lattices chosen in haste would stay among the final records.
    if (settings_.choice_cut_after && result_.reason == stop_reason::requested)
      result_.best = search_.checked_table();
    // The records are saved before waiting for other ranks, any of which may be dead.
    if (saver_ && ranks_.size() > 1) saver_->save_records(saver_->with_earlier(result_.best).all());
    const bool stop_others =
        result_.reason == stop_reason::requested || result_.reason == stop_reason::until;
    ranks_.gather(result_.best, result_.work, stop_others, signals_.patience(), settings_.asked);
    if (saver_) result_.best = saver_->with_earlier(result_.best);
    has_records_ = true;
    note_gaps(result_);
    if (saver_) {
      save_records();
      write_other_files(result_);
    }
    if (database_) result_.database_graphs = database_->finish();
    if (failure) std::rethrow_exception(failure);
  }

  /// Saves the records after an error in the middle of a run, where no checkpoint can be taken.
  void rescue_records() {
    note_work();
    result_.best = search_.checked_table();
    // A record that failed its check may have displaced a sound one, which the files still have.
    const bool is_whole = result_.best.sizes() == search_.table().sizes();
    if (!saver_) return;
    result_.best = saver_->with_earlier(result_.best);
    try {
      if (is_whole) save_records();
    } catch (const std::exception&) {
      return;  // the caller is told of the first error
    }
  }

  void note_work() {
    progress_.clear();
    result_.reason = search_.reason();
    result_.work = search_.work();
    result_.backend = device_.facts.name;
    result_.standings = search_.standings();
  }

  void save_records() {
    saver_->save_records(result_.best.all());
    result_.directory = plan_->directory.path();
  }

  saver::seconds elapsed() const { return saver::clock::now() - started_; }

  /// A search that evaluates graphs on the host can take an exact checkpoint at any moment. Such a
  /// checkpoint keeps the evaluations so far.
  bool is_on_host() const { return evaluates_on_host(options_); }

  std::unique_ptr<search_plan> make_plan() {
    return std::make_unique<search_plan>(
        job_, devices_,
        job_clock{[this] { return elapsed().count(); }, [this] { return signals_.seen(); }});
  }

  std::string from_leading_rank(std::string text) const {
    ranks_.broadcast(text);
    return text;
  }

  /// The leading rank sends the settings of its plan to the other ranks.
  search_settings shared_settings() const {
    const std::string text =
        from_leading_rank(plan_ ? dump(settings_to_json(plan_->settings)) : "");
    return plan_ ? plan_->settings : settings_from_json(job_, parse_json(text));
  }

  /// All ranks get the same start graphs, and each gets a seed of its own.
  search_options own_options() const {
    search_options options = device_.options(settings_);
    if (const std::string start = from_leading_rank(plan_ ? plan_->start_lines : "");
        !start.empty()) {
      parse_graphs(start, {}, [&](const input_graph& input) {
        options.start.push_back(std::get<graph>(input.content));
      });
    }
    // Only the leading rank has a checkpoint. After resuming, the others must not repeat their
    // work.
    const std::string generation =
        from_leading_rank(plan_ ? std::to_string(checksum(plan_->checkpoint)) : "");
    if (!plan_) options.seed = mix(mix(options.seed, ranks_.rank()), std::stoull(generation));
    return options;
  }

  /// Takes the checkpoint out of the plan, and the earlier records too if the search can use them.
  void resume() {
    if (const std::string state = std::exchange(plan_->checkpoint, {}); !state.empty()) {
      state_reader in(state);
      with_error_place([&] { return (plan_->directory / "checkpoint.bin").string(); },
                       [&] {
                         require_fingerprint(settings_, in.read());
                         search_.load(in);
                       });
    }
    with_error_place([&] { return plan_->directory.path().string(); },
                     [&] { search_.recheck(plan_->earlier); });
    // Records newer than the checkpoint would lead a repeatable search off its course, and it will
    // find them again. Any other search can use them at once.
    if (plan_->settings.runs && ranks_.size() == 1 && !is_on_host()) return;
    for (const record& each : std::exchange(plan_->earlier, {})) {
      // An unfinished choice of lattices may have left records on one that is no longer raced.
      const bool is_aside = settings_.choice == lattice_choice::race &&
                            std::ranges::count(settings_.lattices, each.lattice()) == 0;
      is_aside ? plan_->earlier.push_back(each) : search_.offer(each);
    }
  }

  void open_directory() {
    plan_->directory.claim();
    settings_.started_in = std::filesystem::relative(".", plan_->directory.path()).string();
    saver_.emplace(plan_->directory.path(), std::move(plan_->earlier), settings_,
                   plan_->changes_form);
    if (!plan_->resumes && !plan_->start_lines.empty())
      write_atomically(plan_->directory / "start.jsonl", plan_->start_lines);
    if (plan_->changes_lattices) std::filesystem::remove(plan_->directory / "checkpoint.bin");
    write_atomically(plan_->directory / "run.json", status(search_.work()).to_run_json(settings_));
    if (!plan_->resumes) saver_->checkpoint(search_);
  }

  search_budget budget() const {
    const search_settings& settings = settings_;
    search_budget limit;
    if (settings.time) {
      // However little time there is, the search gets a fifth of it.
      const saver::seconds whole(*settings.time);
      const saver::seconds closing = job_.saves ? saver::closing_cost(settings) : saver::seconds();
      limit.time = std::max<saver::seconds>(whole - elapsed() - closing, whole / 5);
    }
    if (settings.runs) limit.runs = *settings.runs - std::min(*settings.runs, search_.work().runs);
    if (const auto most = settings.evaluations)
      limit.evaluations = *most - std::min(*most, search_.work().evaluations);
    if (plan_ && !plan_->targets.empty()) {
      limit.until = [this](const record_table& table) {
        return shortfalls(table, plan_->targets, SIZE_MAX).empty();
      };
    }
    return limit;
  }

  bool goes_on(const record_table& table, const work_done& work) const {
    return (!job_.on_progress || job_.on_progress(table, work)) && !signals_.seen();
  }

  search_observer observer() {
    search_observer hooks;
    hooks.on_progress = [this](const record_table& table, const work_done& work) {
      const bool others_stop =
          ranks_.poll(table, [&](const record& found) { search_.offer(found); });
      if (!goes_on(table, work) || others_stop) search_.request_stop();
      progress_.show(work.seconds, [&] { return progress_of(table, work); });
      if (!saver_) return;
      if (is_on_host()) checkpoint_if_due();
      const saver::seconds half(settings_.time.value_or(0) / 2);
      search_.set_time_aside(std::min(saver_->keep_up_with(table), half));
      saver_->save_records_if_due(table, [&] { return status(work).to_run_json(settings_); });
    };
    hooks.on_run = [this](const record_table&, const work_done&) { checkpoint_if_due(); };
    if (database_) hooks.on_kept = [this](const kept_graphs& kept) { database_->add(kept); };
    return hooks;
  }

  void checkpoint_if_due() {
    // A checkpoint must not be ahead of the graphs in the database's spool.
    if (database_) database_->flush();
    if (saver_) saver_->checkpoint_if_due(search_);
  }

  search_status status(const work_done& work) const {
    return {.backend = device_.facts,
            .device_reason = device_.reason,
            .device = traffic_so_far(),
            .ranks = ranks_.size(),
            .traffic = ranks_.traffic(),
            .reason = search_.reason(),
            .work = work,
            .checkpoint_seconds = saver_->checkpoint_seconds(),
            .standings = search_.standings()};
  }

  void note_gaps(search_result& result) const {
    for (const std::size_t n : settings_.sizes()) {
      if (!result.best.contains(n)) {
        if (result.reason != stop_reason::requested) result.left_out.push_back(n);
      } else if (result.best.best(n).is_filled_in()) {
        result.filled_in.push_back(n);
      }
    }
  }

  void write_other_files(const search_result& result) {
    if (result.reason == stop_reason::runs || is_on_host()) saver_->checkpoint(search_);
    search_status end = status(result.work);
    end.filled_in = result.filled_in;
    end.left_out = result.left_out;
    write_atomically(plan_->directory / "run.json", end.to_run_json(settings_));
    // Packing every graph of a long table would overrun the budget.
    report_options report{.tried = end.standings, .most_points = 3'000'000};
    if (settings_.time) report.decomposition_time = saver::seconds(0.5 + *settings_.time / 30);
    if (end.reason == stop_reason::requested) report.decomposition_time = saver::seconds(0.25);
    if (elapsed().count() > settings_.time.value_or(HUGE_VAL) + 0.5)
      report = {end.standings, saver::seconds(0.1), report.most_points / 6};
    report.go_on = [&, asked = elapsed()]() mutable {
      if (elapsed() - asked < saver::seconds(0.25)) return true;
      asked = elapsed();
      return goes_on(result.best, result.work);
    };
    const std::filesystem::path page = plan_->directory / "report.html";
    if (!std::filesystem::exists(page) || is_report(page))
      write_atomically(page, to_report_html(result.best.all(), usual_report_title, report));
  }

  const search_job& job_;
  saver::clock::time_point started_ = job_.started.value_or(saver::clock::now());
  cluster& ranks_;
  stop_signals signals_;
  device_chooser devices_;
  std::unique_ptr<search_plan> plan_;  // on the leading rank
  search_settings settings_;
  const search_device& device_;
  search_options options_;
  any_search search_;
  progress_line progress_;
  std::optional<kept_database> database_;
  std::optional<saver> saver_;  // on the leading rank
  search_result result_;
  bool has_records_ = false;  // whether result_.best is final
};

search_result run_search(const search_job& job, const engine& backend) {
  cluster alone;
  cluster& ranks = job.ranks != nullptr ? *job.ranks : alone;
  const thread_scope threads(or_default(job.threads, ranks.threads()));
  try {
    return running_search(job, backend, ranks).run();
  } catch (const recheck_stopped&) {
    if (ranks.size() > 1) throw;  // the other ranks are waiting for this one
    return {.reason = stop_reason::requested};
  }
}

}  // namespace detail

std::string to_string(const search_result& result) {
  std::string text;
  if (result.database_graphs)
    text = fmt::format("The database holds {} graphs.\n", *result.database_graphs);
  text += fmt::format(
      "{} after {:.2f} s and {} runs on {}.{}\n",
      result.reason == stop_reason::requested ? "Interrupted" : "Done", result.seconds,
      result.work.runs, result.backend,
      result.directory.empty() ? "" : " Results are in " + result.directory.string() + '.');
  if (!result.left_out.empty())
    text +=
        fmt::format("No graph was found in time, or none that obeys the constraint, for n = {}.\n",
                    sizes_to_text(result.left_out));
  if (!result.filled_in.empty()) {
    text += fmt::format(
        "The search did not reach {} of the sizes. They have plain graphs, and run.json lists "
        "them.\n",
        result.filled_in.size());
  }
  return text;
}

}  // namespace udg
