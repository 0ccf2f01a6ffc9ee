// One rank's search, from its settings to its results.

#include "udg/run/search_job.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <exception>
#include <memory>

#include "run/briefing.hpp"
#include "run/kept_database.hpp"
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
        task_(plan_.get(), ranks, devices_),
        parts_(devices_.recipe_for(task_.settings)),
        search_(task_.lattices, task_.options, parts_.strategy(task_.settings)),
        progress_(job.quiet || !ranks.leads()) {
    const bool resumes = plan_ && plan_->resumes;
    if (ranks.size() > 1 && is_on_host())
      throw input_error("a search with an objective or a constraint on the host runs on one rank");
    search_.stop_when([this] { return signals_.seen(); });
    if (resumes) resume();
    if (!task_.settings.database.empty())
      database_.emplace(
          task_.settings.database, task_.lattices, ranks.rank(), resumes,
          question{
              {}, constraint_list::from_text(task_.settings.constraint), task_.settings.objective},
          job.pack_database);
    if (plan_ && job.saves) open_directory();
    ranks_.connect(task_.lattices);
    if (!progress_.is_quiet() && !parts_.reason.empty())
      remark(fmt::format("Searching on the {}: {}.\n", parts_.backend.is_gpu() ? "GPU" : "CPU",
                         parts_.reason));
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
    if (task_.settings.choice_cut_after && result_.reason == stop_reason::requested)
      result_.best = search_.checked_table();
    // Before waiting for other ranks, any of which may be dead.
    if (saver_ && ranks_.size() > 1) saver_->save_records(saver_->with_earlier(result_.best).all());
    const bool stop_others =
        result_.reason == stop_reason::requested || result_.reason == stop_reason::until;
    ranks_.gather(result_.best, result_.work, stop_others, signals_.patience(),
                  task_.settings.constraint);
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

  /// After an error in the middle of a run, where no checkpoint can be taken.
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
    result_.backend = parts_.facts.name;
    result_.standings = search_.standings();
  }

  void save_records() {
    saver_->save_records(result_.best.all());
    result_.directory = plan_->directory.path();
  }

  saver::seconds elapsed() const { return saver::clock::now() - started_; }

  /// Then a checkpoint at any moment is exact, and spares the evaluations so far.
  bool is_on_host() const { return asks_the_host(task_.options); }

  std::unique_ptr<search_plan> make_plan() {
    return std::make_unique<search_plan>(
        job_, devices_,
        job_clock{[this] { return elapsed().count(); }, [this] { return signals_.seen(); }});
  }

  /// Takes the checkpoint out of the plan, and the earlier records too if the search can use them.
  void resume() {
    if (const std::string state = std::exchange(plan_->checkpoint, {}); !state.empty()) {
      state_reader in(state);
      with_error_place([&] { return (plan_->directory / "checkpoint.bin").string(); },
                       [&] {
                         in.expect(fingerprint_of(plan_->settings), "its settings from run.json");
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
      const bool is_aside = task_.settings.choice == lattice_choice::race &&
                            std::ranges::count(task_.lattices, each.lattice()) == 0;
      is_aside ? plan_->earlier.push_back(each) : search_.offer(each);
    }
  }

  void open_directory() {
    plan_->directory.claim();
    task_.settings.started_in = std::filesystem::relative(".", plan_->directory.path()).string();
    saver_.emplace(plan_->directory.path(), std::move(plan_->earlier), task_.settings,
                   plan_->changes_form);
    if (!plan_->resumes && !plan_->start_lines.empty())
      write_atomically(plan_->directory / "start.jsonl", plan_->start_lines);
    if (plan_->changes_lattices) std::filesystem::remove(plan_->directory / "checkpoint.bin");
    write_atomically(plan_->directory / "run.json",
                     status(search_.work()).to_run_json(task_.settings));
    if (!plan_->resumes) saver_->checkpoint(search_);
  }

  search_budget budget() const {
    const search_settings& settings = task_.settings;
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
      const saver::seconds half(task_.settings.time.value_or(0) / 2);
      search_.set_time_aside(std::min(saver_->keep_up_with(table), half));
      saver_->save_records_if_due(table, [&] { return status(work).to_run_json(task_.settings); });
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
    return {.backend = parts_.facts,
            .device_asked = job_.device,
            .device_reason = parts_.reason,
            .device = traffic_so_far(),
            .ranks = ranks_.size(),
            .traffic = ranks_.traffic(),
            .reason = search_.reason(),
            .work = work,
            .checkpoint_seconds = saver_->checkpoint_seconds(),
            .standings = search_.standings()};
  }

  void note_gaps(search_result& result) const {
    for (const std::size_t n : sizes_of(task_.options)) {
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
    write_atomically(plan_->directory / "run.json", end.to_run_json(task_.settings));
    // Packing every graph of a long table would overrun the budget.
    report_options report{.tried = end.standings, .most_points = 3'000'000};
    if (task_.settings.time)
      report.decomposition_time = saver::seconds(0.5 + *task_.settings.time / 30);
    if (end.reason == stop_reason::requested) report.decomposition_time = saver::seconds(0.25);
    if (elapsed().count() > task_.settings.time.value_or(HUGE_VAL) + 0.5)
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
  briefing task_;
  const recipe& parts_;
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
