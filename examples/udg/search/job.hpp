#pragma once

// One rank's search, from its settings to its results.

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "briefing.hpp"
#include "kept_database.hpp"
#include "progress.hpp"
#include "resume.hpp"
#include "saver.hpp"
#include "stop_signals.hpp"
#include "summary.hpp"

namespace udg::program {

class search_job {
 public:
  search_job(const search_request& request, cluster& ranks)
      : ranks_(ranks),
        backend_(start_backend(request.threads != 0 ? request.threads : ranks.threads(),
                               ranks.local_rank())),
        plan_(ranks.leads() ? std::make_unique<search_plan>(request, backend_.host) : nullptr),
        task_(plan_.get(), ranks, backend_.host),
        search_(task_.lattices, task_.options, task_.settings.strategy),
        signals_(search_),
        quiet_(request.quiet || !ranks.leads()),
        progress_(quiet_) {
    const bool resumes = plan_ && plan_->resumes;
    if (resumes) resume(search_, *plan_, ranks.size());
    if (!task_.settings.database.empty())
      database_.emplace(task_.settings.database, task_.lattices, ranks.rank(), resumes,
                        task_.settings.constraint);
    if (plan_) open_directory();
    ranks_.connect(task_.lattices);
  }

  int run() {
    search_.observe(observer());
    record_table table = search_.run(budget());
    progress_.clear();
    work_done work = search_.work();
    // Before waiting for other ranks, any of which may be dead.
    if (saver_ && ranks_.size() > 1) saver_->save_records(saver_->with_earlier(table));
    const bool stop_others =
        search_.reason() == stop_reason::requested || search_.reason() == stop_reason::until;
    ranks_.gather(table, work, stop_others, stop_signals::patience(), task_.settings.constraint);
    const std::vector<record> list = saver_ ? saver_->with_earlier(table) : std::vector<record>{};
    const std::optional<search_summary> end =
        saver_ ? std::optional(write_results(list, summary(work))) : std::nullopt;
    const std::size_t stored = database_ ? database_->finish() : 0;
    if (!end) return success;

    // Nothing is printed until every file is whole: printing can fail, or wait for ever.
    stop_signals::release();
    print_table(list);
    if (!quiet_ && database_) fmt::print(stderr, "The database holds {} graphs.\n", stored);
    if (!quiet_) end->print(plan_->directory);
    return check_targets(list, plan_->targets);
  }

 private:
  void open_directory() {
    plan_->claim_directory();
    saver_.emplace(plan_->directory, std::move(plan_->earlier), task_.settings);
    if (!plan_->resumes && !plan_->start_lines.empty())
      write_atomically(plan_->directory / "start.jsonl", plan_->start_lines);
    write_atomically(plan_->directory / "run.json",
                     summary(search_.work()).to_run_json(task_.settings));
    if (!plan_->resumes) saver_->checkpoint(search_);
  }

  search_budget budget() const {
    const search_settings& settings = task_.settings;
    search_budget limit;
    if (settings.time) {
      // However little time there is, the search gets a fifth of it.
      const saver::seconds whole(*settings.time);
      const saver::seconds closing = saver::closing_cost(settings);
      limit.time =
          std::max<saver::seconds>(whole - (saver::clock::now() - started_) - closing, whole / 5);
    }
    if (settings.runs) limit.runs = *settings.runs - std::min(*settings.runs, search_.work().runs);
    if (plan_ && !plan_->targets.empty()) {
      limit.until = [this](const record_table& table) {
        return shortfalls(table, plan_->targets, SIZE_MAX).empty();
      };
    }
    return limit;
  }

  search_observer observer() {
    search_observer hooks;
    hooks.on_progress = [this](const record_table& table, const work_done& work) {
      if (ranks_.poll(table, [&](const record& found) { search_.offer(found); }))
        search_.request_stop();
      progress_.show(table, work);
      if (!saver_) return;
      const saver::seconds half(task_.settings.time.value_or(0) / 2);
      search_.set_time_aside(std::min(saver_->keep_up_with(table), half));
      saver_->save_records_if_due(table, [&] { return summary(work).to_run_json(task_.settings); });
    };
    hooks.on_run = [this](const record_table&, const work_done&) {
      // A checkpoint must not be ahead of the graphs in the database's spool.
      if (database_) database_->flush();
      if (saver_) saver_->checkpoint_if_due(search_);
    };
    if (database_) hooks.on_kept = [this](const kept_graphs& kept) { database_->add(kept); };
    return hooks;
  }

  search_summary summary(const work_done& work) const {
    return {.backend = backend_,
            .device = traffic_so_far(),
            .ranks = ranks_.size(),
            .traffic = ranks_.traffic(),
            .reason = search_.reason(),
            .work = work,
            .checkpoint_seconds = saver_->checkpoint_seconds(),
            .standings = search_.standings()};
  }

  static std::vector<std::size_t> sizes_in(const std::vector<record>& list) {
    std::vector<std::size_t> sizes;
    for (const record& each : list) sizes.push_back(each.vertices());
    return sizes;
  }

  search_summary write_results(const std::vector<record>& list, search_summary end) {
    saver_->save_records(list);
    for (const record& each : list) {
      if (each.is_filled_in()) end.filled_in.push_back(each.vertices());
    }
    if (end.reason != stop_reason::requested) {
      std::ranges::set_difference(sizes_of(task_.options), sizes_in(list),
                                  std::back_inserter(end.left_out));
    }
    if (end.reason == stop_reason::runs) saver_->checkpoint(search_);
    end.checkpoint_seconds = saver_->checkpoint_seconds();
    write_atomically(plan_->directory / "run.json", end.to_run_json(task_.settings));
    // Packing every graph of a long table would overrun the budget.
    report_options report{.tried = end.standings, .most_points = 3'000'000};
    if (task_.settings.time)
      report.decomposition_time = saver::seconds(0.5 + *task_.settings.time / 30);
    if (end.reason == stop_reason::requested) report.decomposition_time = saver::seconds(0.5);
    write_report(plan_->directory, list, report);
    return end;
  }

  saver::clock::time_point started_ = saver::clock::now();
  cluster& ranks_;
  backend_facts backend_;
  std::unique_ptr<search_plan> plan_;  // on rank 0
  briefing task_;
  engine search_;
  stop_signals signals_;
  bool quiet_;
  progress_line progress_;
  std::optional<kept_database> database_;
  std::optional<saver> saver_;  // on rank 0
};

}  // namespace udg::program
