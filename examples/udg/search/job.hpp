#pragma once

// One rank's search, from its settings to its results.

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../standings.hpp"
#include "cluster.hpp"
#include "progress.hpp"
#include "request.hpp"
#include "saver.hpp"
#include "stop_signals.hpp"
#include "udg/io/database.hpp"
#include "udg/version.hpp"

namespace udg::program {

class search_job {
 public:
  search_job(const search_request& request, cluster& ranks)
      : ranks_(ranks),
        backend_(start_backend(request.threads != 0 ? request.threads : ranks.threads(),
                               ranks.local_rank())),
        plan_(ranks.leads() ? std::make_unique<search_plan>(request, backend_.teams) : nullptr),
        settings_(shared_settings()),
        lattices_(settings_.lattices()),
        search_(lattices_, own_options(), settings_.get<std::string>("strategy")),
        signals_(search_),
        quiet_(request.quiet || !ranks.leads()),
        progress_(quiet_) {
    if (plan_ && plan_->resumes) restore();
    open_database();
    if (plan_) open_directory();
    ranks_.connect(lattices_);
  }

  int run() {
    search_.observe(observer());
    record_table table = search_.run(budget());
    progress_.clear();
    work_ = search_.work();
    // Before waiting for other ranks, any of which may be dead.
    if (saver_ && ranks_.size() > 1) saver_->save_records(saver_->with_earlier(table));
    const bool stop_others =
        search_.reason() == stop_reason::requested || search_.reason() == stop_reason::until;
    ranks_.gather(table, work_, stop_others, patience());
    const int status = saver_ ? conclude(table) : success;
    if (database_) {
      const std::size_t graphs = database_->finish();
      if (!quiet_) fmt::print(stderr, "The database holds {} graphs.\n", graphs);
    }
    return status;
  }

 private:
  search_settings shared_settings() {
    std::string text = plan_ ? detail::dump(plan_->settings->values()) : "";
    ranks_.broadcast(text);
    return search_settings(detail::json::parse(text));
  }

  search_options own_options() {
    search_options options = settings_.options(lattices_);
    std::string start = plan_ ? plan_->start_lines : "";
    ranks_.broadcast(start);
    if (!start.empty()) {
      parse_graphs(start, {}, [&](const input_graph& input) {
        options.start.push_back(std::get<udg::graph>(input.content));
      });
    }
    // Only rank 0 has a checkpoint. The others must not replay their streams after a resume.
    std::string generation = plan_ ? std::to_string(detail::checksum(plan_->checkpoint)) : "";
    ranks_.broadcast(generation);
    if (!plan_) options.seed = mix(mix(options.seed, ranks_.rank()), std::stoull(generation));
    return options;
  }

  void restore() {
    if (!plan_->checkpoint.empty()) {
      state_reader in(plan_->checkpoint);
      detail::with_place([&] { return (plan_->directory / "checkpoint.bin").string(); },
                         [&] {
                           in.expect(settings_.fingerprint(), "its settings from run.json");
                           search_.load(in);
                         });
      plan_->checkpoint = {};
    }
    // Records newer than the checkpoint would lead a repeatable search off its course, and it will
    // find them again. Any other search can use them at once.
    if (settings_.get_optional<std::uint64_t>("runs") && ranks_.size() == 1) return;
    for (const record& each : std::exchange(plan_->earlier, {})) search_.offer(each);
  }

  void open_database() {
    std::filesystem::path path = settings_.get<std::string>("database");
    if (path.empty()) return;
    if (lattices_.size() > 1)
      throw input_error("a database holds one lattice; choose it with --lattice");
    if (!plan_) path.replace_extension(fmt::format("rank{}.npz", ranks_.rank()));
    if (plan_ && !plan_->resumes && std::filesystem::exists(path))
      throw input_error("{} exists, and is not replaced", path.string());
    const std::filesystem::path first = path;
    for (int part = 2; std::filesystem::exists(path); ++part)
      (path = first).replace_extension(fmt::format("{}.npz", part));
    database_.emplace(path, lattices_[0]);
  }

  void open_directory() {
    plan_->claim_directory();
    saver_.emplace(plan_->directory, std::move(plan_->earlier), settings_);
    if (!plan_->resumes && !plan_->start_lines.empty())
      write_atomically(plan_->directory / "start.jsonl", plan_->start_lines);
    work_ = search_.work();
    write_atomically(plan_->directory / "run.json", run_json());
    if (!plan_->resumes) saver_->checkpoint(search_, settings_.fingerprint());
  }

  search_budget budget() const {
    search_budget limit;
    if (const auto time = settings_.get_optional<double>("time")) {
      // However little time there is, the search gets a fifth of it.
      const saver::seconds whole(*time);
      const saver::seconds closing = saver::closing_cost(settings_);
      limit.time =
          std::max<saver::seconds>(whole - (saver::clock::now() - started_) - closing, whole / 5);
    }
    if (const auto runs = settings_.get_optional<std::uint64_t>("runs"))
      limit.runs = *runs - std::min(*runs, search_.work().runs);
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
      progress_.show(table, work_ = work);
      if (saver_) saver_->save_records_if_due(table, [&] { return run_json(); });
    };
    hooks.on_run = [this](const record_table&, const work_done&) {
      // A checkpoint must not be ahead of the graphs in the database's spool.
      if (database_) database_->flush();
      if (saver_) saver_->checkpoint_if_due(search_, settings_.fingerprint());
    };
    if (database_) {
      hooks.on_kept = [this](const kept_graphs& kept) {
        const std::size_t length = kept.vertices * kept.lattice.rank();
        for (std::size_t i = 0; i < kept.hashes.size(); ++i)
          database_->add(kept.hashes[i], kept.coordinates.subspan(i * length, length));
      };
    }
    return hooks;
  }

  /// After a signal, the other ranks get ten seconds to hand in their records.
  static std::function<bool()> patience() {
    return [deadline = std::optional<std::chrono::steady_clock::time_point>()]() mutable {
      const auto now = std::chrono::steady_clock::now();
      if (!deadline && stop_signals::received()) deadline = now + std::chrono::seconds(10);
      return deadline && now > *deadline;
    };
  }

  std::string run_json() const {
    detail::json run{{"version", 1},
                     {"udg_version", version},
                     {"backend", backend_.name},
                     {"threads", backend_.teams},
                     {"ranks", ranks_.size()}};
    run.update(settings_.values());
    run["stopped_by"] = to_string(search_.reason());
    run["work"] = {
        {"runs", work_.runs},       {"graphs", work_.graphs},
        {"hashes", work_.hashes},   {"moves", work_.moves},
        {"seconds", work_.seconds}, {"checkpoint_seconds", saver_->checkpoint_seconds()}};
    run["filled_in"] = sizes_to_text(filled_in_);
    run["tried"] = standings_to_json(search_.standings());
    if (ranks_.size() > 1) run["traffic"] = ranks_.traffic();
    return detail::dump(run, 1) + '\n';
  }

  int conclude(const record_table& table) {
    const std::vector<record> list = saver_->with_earlier(table);
    saver_->save_records(list);
    for (const record& each : list) {
      if (each.is_filled_in()) filled_in_.push_back(each.vertices());
    }
    if (search_.reason() == stop_reason::runs) saver_->checkpoint(search_, settings_.fingerprint());
    write_atomically(plan_->directory / "run.json", run_json());
    report_options report{search_.standings()};
    if (const auto time = settings_.get_optional<double>("time"))
      report.decomposition_time = saver::seconds(0.5 + *time / 30);
    write_report(plan_->directory, list, report);
    print_table(list);
    if (!quiet_) {
      fmt::print(stderr, "{} after {:.2f} s and {} runs on {}. Results are in {}.\n",
                 search_.reason() == stop_reason::requested ? "Interrupted" : "Done", work_.seconds,
                 work_.runs, backend_.name, plan_->directory.string());
    }
    if (!quiet_ && !filled_in_.empty()) {
      fmt::print(stderr,
                 "The search did not reach {} of the sizes. They have plain graphs, and run.json "
                 "lists them.\n",
                 filled_in_.size());
    }
    record_table saved;
    for (const record& each : list) saved.offer(each);
    const std::vector<std::size_t> missed = shortfalls(saved, plan_->targets, SIZE_MAX);
    if (missed.empty()) return success;
    fmt::print(stderr, "udg: --until was not reached at {} of {} sizes: n = {}{}\n", missed.size(),
               plan_->targets.size(),
               fmt::join(std::span(missed).first(std::min<std::size_t>(missed.size(), 20)), ", "),
               missed.size() > 20 ? ", ..." : "");
    return check_failed;
  }

  saver::clock::time_point started_ = saver::clock::now();
  cluster& ranks_;
  backend_facts backend_;
  std::unique_ptr<search_plan> plan_;  // on rank 0
  search_settings settings_;
  std::vector<any_lattice> lattices_;
  engine search_;
  stop_signals signals_;
  bool quiet_;
  progress_line progress_;
  std::optional<database_writer> database_;
  std::optional<saver> saver_;  // on rank 0
  work_done work_;
  std::vector<std::size_t> filled_in_;
};

}  // namespace udg::program
