// `udg prove --check`. The leading rank checks the files, and then all ranks replay parts together.

#include "udg/run/proof_check.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "run/engine.hpp"
#include "run/progress.hpp"
#include "run/proof/file_check.hpp"
#include "run/proof/team.hpp"
#include "run/stop_signals.hpp"
#include "run/thread_scope.hpp"
#include "udg/proof/detail/enumeration.hpp"
#include "udg/run/option_text.hpp"
#include "udg/search/objective.hpp"

namespace udg {
namespace detail {
namespace {

constexpr double usual_seconds_for_a_sample = 60;

/// The first round of a sample replays about so many graphs of each enumeration. Each later round
/// replays twice as many.
constexpr std::uint64_t graphs_in_first_round = 100'000;

/// One enumeration of the proof, and how much of it has been replayed.
struct replay {
  finished_enumeration stored;
  std::vector<std::size_t> waiting;  // the parts that are left, in the order of the sample
  bool has_begun = false;
};

class running_check {
 public:
  running_check(const proof_check_job& job, const engine& backend, cluster& ranks)
      : job_(job),
        backend_(backend),
        ranks_(ranks),
        team_(team_of(ranks)),
        signals_(job.stops_on_signals),
        line_(job.quiet || !ranks.leads()) {}

  proof_check_result run() {
    std::string shared = ranks_.leads() ? check_files() : "";
    ranks_.broadcast(shared);
    if (shared.empty()) return result();
    prepare_replays(shared);
    const bool has_replayed_all = replay_in_rounds();
    result_.is_finished =
        job_.all ? has_replayed_all && result_.without_parts.empty() : !is_interrupted_;
    for (const replay& each : replays_) {
      if (!each.has_begun && std::ranges::count(result_.not_replayed, each.stored.vertices) == 0)
        result_.not_replayed.push_back(each.stored.vertices);
    }
    std::ranges::sort(result_.not_replayed);
    return result();
  }

 private:
  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  }

  proof_check_result result() {
    result_.seconds = elapsed();
    return result_;
  }

  /// Also shows the progress.
  bool may_go_on() {
    line_.show(elapsed(), [&] {
      return fmt::format("{:.0f} s, {} of {} parts replayed", elapsed(), result_.replayed_parts,
                         result_.parts);
    });
    is_interrupted_ = is_interrupted_ || signals_.seen() ||
                      (ranks_.leads() && job_.on_progress && !job_.on_progress(result()));
    return !is_interrupted_ &&
           elapsed() < job_.time.value_or(job_.all ? HUGE_VAL : usual_seconds_for_a_sample);
  }

  proof_options options_for(const json& summary) const {
    const constraint_list named = read_question(summary, newest_result_version).constraint;
    if (job_.constraint && job_.constraint.list() != named)
      throw input_error("the proof has the constraint {}, and not {}", quote_input(named.text()),
                        quote_input(job_.constraint.name()));
    if (!job_.constraint && !named.own_names().empty())
      throw input_error("the proof has the constraint {}, and only its own code can check it",
                        quote_input(named.own_names()));
    return options_from(summary, job_.constraint ? job_.constraint : backend_.constraint(named),
                        true);
  }

  /// Returns what the replays need, for all ranks. The text is empty if the check was stopped.
  std::string check_files() {
    const std::filesystem::path file = job_.directory / "proof.json";
    if (!std::filesystem::exists(file))
      throw input_error("{} holds no proof", job_.directory.string());
    const json summary = with_error_place(
        [&] { return file.string(); },
        [&] { return parse_json(decode_text(read_whole_file(file, limits::line_bytes))); });
    require_version(summary, proof_json_version, "proof.json");
    double next_look = 0;
    const auto throw_if_stopped = [&] {
      if (elapsed() < next_look) return;
      if (next_look > 0 && !may_go_on()) throw stop_search{};
      next_look = elapsed() + 0.1;
    };
    try {
      const proof_result proven =
          proof_file_check(job_.directory, summary, options_for(summary), throw_if_stopped).run();
      note_sizes(proven);
      std::vector<std::size_t> most_edges{0};
      for (const proven_size& each : proven.sizes) most_edges.push_back(each.best.edges());
      return dump({{"summary", summary},
                   {"most_edges", most_edges},
                   {"parts", to_parts_csv(proven.enumerations)}});
    } catch (const stop_search&) {
      return "";
    } catch (const json::exception&) {
      throw check_error("proof.json: a setting is missing, or has the wrong type");
    }
  }

  void note_sizes(const proof_result& proven) {
    result_.files_are_checked = true;
    result_.settled = proven.sizes.size();
    auto goals = goals_of(proven);
    goals.resize(goals.size() - proven.enumerations.size());
    for (const auto& [n, least_edges] : goals) {
      if (std::ranges::count(result_.without_parts, n) == 0) result_.without_parts.push_back(n);
    }
  }

  void prepare_replays(const std::string& text) {
    const json shared = json::parse(text);
    const json& summary = shared["summary"];
    shared["most_edges"].get_to(most_edges_);
    family_.emplace(lattice_from_json(summary["lattice"]), options_for(summary));
    for (const auto& [goal, stored] : from_parts_csv(shared["parts"].get<std::string>())) {
      std::vector<std::size_t> order(stored.parts.size() - 1);
      std::iota(order.begin(), order.end(), proving::partition::trunk + 1);
      // std::shuffle would choose another sample with each standard library.
      random_stream random(mix(mix(job_.seed, goal.first), goal.second));
      for (std::size_t i = order.size(); i > 1; --i)
        std::swap(order[i - 1], order[random.below(i)]);
      replays_.push_back({stored, std::move(order)});
      result_.parts += stored.parts.size();
      result_.graphs += stored.total().visited;
    }
  }

  /// Returns whether every part was replayed.
  bool replay_in_rounds() {
    std::uint64_t graphs = job_.all ? UINT64_MAX : graphs_in_first_round;
    for (; result_.replayed_parts < result_.parts;
         graphs += std::min(graphs, UINT64_MAX - graphs)) {
      for (replay& each : replays_) {
        if (!each.waiting.empty() && !replay_some(each, graphs)) return false;
      }
    }
    return true;
  }

  /// Replays the next parts, up to about so many graphs. Returns false if the check must stop
  /// first.
  bool replay_some(replay& one, std::uint64_t graphs) {
    // Each replay walks the whole trunk, so it is worth some parts beside that.
    graphs = std::max(graphs, one.stored.parts[proving::partition::trunk].visited / 20);
    std::vector<std::size_t> chosen;
    std::uint64_t planned = 0;
    // A few parts are far larger than the rest. Such a part waits for a later round, so that it
    // does not take the time of the other sizes.
    std::erase_if(one.waiting, [&](std::size_t number) {
      const std::uint64_t visited = one.stored.parts[number].visited;
      if (planned >= graphs || visited > graphs) return false;
      planned += visited;
      chosen.push_back(number);
      return true;
    });
    if (chosen.empty()) return true;
    proving::enumeration again(*family_, std::span(most_edges_).first(one.stored.vertices),
                               one.stored.least_edges);
    again.choose_only(chosen);
    while (!again.is_finished()) {
      if (is_true_on_any_rank(ranks_, !may_go_on())) return false;
      again.advance(team_);
    }
    if (!std::exchange(one.has_begun, true)) chosen.push_back(proving::partition::trunk);
    for (const std::size_t number : chosen) {
      require_same_part(one.stored, number, again.counts_by_part().parts[number]);
      ++result_.replayed_parts;
      result_.replayed_graphs += one.stored.parts[number].visited;
    }
    return true;
  }

  static void require_same_part(const finished_enumeration& stored, std::size_t number,
                                const part_count& replayed) {
    if (replayed == stored.parts[number]) return;
    if (replayed.found > 0 && stored.total().found == 0)
      throw check_error(
          "the proof is false: it found no graph with {} points and at least {} edges, but its "
          "replay has {} in part {}",
          stored.vertices, stored.least_edges, replayed.found, number);
    const auto in_words = [](const part_count& count) {
      return fmt::format("{} graphs visited, {} found and the digest {}", count.visited,
                         count.found, count.digest);
    };
    throw check_error(
        "{}: part {} for n = {} and at least {} edges has {}, but its replay has {}. If the rules "
        "have changed since, check with the commit that proof.json names for that size",
        parts_name, number, stored.vertices, stored.least_edges, in_words(stored.parts[number]),
        in_words(replayed));
  }

  const proof_check_job& job_;
  const engine& backend_;
  cluster& ranks_;
  const std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  const proof_team team_;
  stop_signals signals_;
  progress_line line_;
  std::vector<std::size_t> most_edges_;  // f(n), from n = 0 up
  std::optional<proving::graph_family> family_;
  std::vector<replay> replays_;
  proof_check_result result_;
  bool is_interrupted_ = false;
};

}  // namespace

proof_check_result check_proof(const proof_check_job& job, const engine& backend) {
  if (job.time && !(*job.time > 0))
    throw input_error("time must be more than 0, not {}", *job.time);
  cluster alone;
  cluster& ranks = job.ranks != nullptr ? *job.ranks : alone;
  const thread_scope threads(or_default(job.threads, ranks.threads()));
  return running_check(job, backend.on_host(), ranks).run();
}

}  // namespace detail

std::string to_string(const proof_check_result& result) {
  if (!result.files_are_checked) return "The check was stopped before it had read all the files.\n";
  std::string text = fmt::format(
      "Each of the {} records has the edges that it claims, and the table agrees with them.\n",
      result.settled);
  if (!result.without_parts.empty()) {
    text += fmt::format(
        "There are no parts for n = {}, as in a proof by release 0.3. So nothing has checked that "
        "no graph of those sizes has more edges.\n",
        sizes_to_text(result.without_parts));
  }
  if (result.parts > 0) {
    const double share = result.graphs == 0 ? 1
                                            : static_cast<double>(result.replayed_graphs) /
                                                  static_cast<double>(result.graphs);
    // The share is rounded down, so that only a whole replay says 100%.
    text += fmt::format(
        "The parts cover the whole tree of every {}size. If they are right, so is the table.\n"
        "{} of the {} parts were replayed in {:.1f} s, and agree. That is {:g}% of the work: {} of "
        "the {} graphs visited.\n",
        result.without_parts.empty() ? "" : "other ", result.replayed_parts, result.parts,
        result.seconds, std::floor(10'000 * share) / 100, result.replayed_graphs, result.graphs);
  }
  if (!result.not_replayed.empty())
    text += fmt::format("There was no time to replay any part for n = {}.\n",
                        sizes_to_text(result.not_replayed));
  if (!result.is_finished) text += "The check is incomplete.\n";
  return text;
}

}  // namespace udg
