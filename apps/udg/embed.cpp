#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "embed_question.hpp"
#include "in_order.hpp"
#include "json.hpp"
#include "streams.hpp"
#include "udg/io/formats/graph6.hpp"
#include "udg/io/formats/records_file.hpp"

namespace udg::program {
namespace {

struct numbered_graph {
  std::size_t number;
  input_graph input;
  checked_graph checked;
};

/// What is left to do for a graph once it has been decided.
struct embed_outcome {
  embedding_verdict verdict;
  bool is_refused;
  std::string lattice{};
  std::string output{};
  std::string remark{};
};

json to_json(const numbered_graph& given, plane_embedding answer) {
  const abstract_graph& g = given.checked.edges;
  if (answer.points && answer.plane.empty()) answer = embedding_on_lattice(g, *answer.points);
  json line{{"n", g.vertices},
            {"edges", g.edges.size()},
            {"verdict", to_string(answer.verdict)},
            {"reason", answer.reason}};
  if (!given.input.labels.empty()) line["labels"] = given.input.labels;
  if (answer.points) line["lattice"] = answer.points->lattice().name();
  if (!answer.points && answer.plane.empty()) return line;
  json& plane = line["plane"] = json::array();
  for (const std::complex<double>& p : answer.plane) plane.push_back({p.real(), p.imag()});
  if (answer.exact.size() == g.vertices) line["exact"] = answer.exact;
  return line;
}

struct embed_command {
  graph_source source;
  output_target target;
  embed_question question;
  std::vector<std::string> kept{};
  bool as_json = false;
  std::size_t threads = 0;

  std::array<std::size_t, embedding_verdict_names.size()> counts{};
  std::set<std::string> lattices{};
  std::size_t on_lattices = 0;
  bool has_refused = false;

  embed_outcome outcome_of(const numbered_graph& given, const std::function<bool()>& go_on) const {
    const abstract_graph& g = given.checked.edges;
    plane_embedding answer;
    bool is_refused = false;
    try {
      answer = question.answer(given.input, given.checked, source.stem(), go_on);
    } catch (const limit_error& cause) {
      answer.reason = cause.what();
      is_refused = true;
    }
    const std::string verdict = to_string(answer.verdict);
    embed_outcome outcome{answer.verdict, is_refused};
    if (answer.points) outcome.lattice = answer.points->lattice().name();
    if (!kept.empty()) {
      if (std::ranges::count(kept, verdict) > 0)
        outcome.output = (as_json ? json_text(to_json(given, answer)) : to_graph6(g)) + '\n';
    } else if (as_json) {
      outcome.output = json_text(to_json(given, answer)) + '\n';
    } else if (answer.points) {
      outcome.output = to_json_line(record(*answer.points));
    }
    if (is_refused || (kept.empty() && outcome.output.empty())) {
      outcome.remark =
          fmt::format("Graph {} (n = {}, {} edges): {}: {}.{}", given.number, g.vertices,
                      g.edges.size(), verdict, printable_text(answer.reason),
                      answer.plane.empty() ? "" : " --json gives the coordinates.");
    }
    return outcome;
  }

  void take(const embed_outcome& outcome, const output_target::writer& write) {
    ++counts[static_cast<std::size_t>(outcome.verdict)];
    has_refused = has_refused || outcome.is_refused;
    if (!outcome.lattice.empty()) {
      ++on_lattices;
      lattices.insert(printable_text(outcome.lattice));
    }
    write(outcome.output);
    std::fflush(stdout);
    print_remark(outcome.remark);
  }

  /// Returns the number of graphs.
  std::size_t summarize(bool is_whole) const {
    std::size_t graphs = 0;
    std::vector<std::string> parts;
    for (std::size_t k = 0; k < counts.size(); ++k) {
      graphs += counts[k];
      parts.push_back(fmt::format("{} {}", counts[k], embedding_verdict_names[k]));
    }
    fmt::print(stderr, "{}{} graph{}: {}{}.\n", is_whole ? "" : "Stopped on request, after ",
               graphs, graphs == 1 ? "" : "s", fmt::join(parts, ", "),
               on_lattices == 0
                   ? ""
                   : fmt::format("; {} embedded in {}", on_lattices, fmt::join(lattices, ", ")));
    return graphs;
  }

  int run() {
    for (const std::string& verdict : kept) {
      if (std::ranges::count(embedding_verdict_names, verdict) == 0) {
        throw input_error("--keep takes {}, and not {}", fmt::join(embedding_verdict_names, ", "),
                          quote_input(verdict));
      }
    }
    require_fitting_extension(target.path, kept.empty() || as_json ? "jsonl" : "graph6");
    question.prepare(source.distances);
    if (threads != 0) set_thread_count(threads);
    bool is_whole = false;
    target.stream([&](const output_target::writer& write) {
      in_order<numbered_graph, embed_outcome> work(
          [&](const numbered_graph& given, const auto& go_on) { return outcome_of(given, go_on); },
          [&](const embed_outcome& outcome) { take(outcome, write); });
      is_whole = work.run([&, number = std::size_t{0}]() mutable {
        source.read([&](const input_graph& input) {
          work.add({++number, input, source.checked(input)}, vertices_of(input) + 1);
        });
      });
    });
    const bool is_all_yes = summarize(is_whole) == counts[0];
    return has_refused ? bad_input : is_whole && is_all_yes ? success : check_failed;
  }
};

}  // namespace

action define_embed(CLI::App& app) {
  const auto self = std::make_shared<embed_command>();
  self->source.declare(app);
  self->question.declare(app);
  app.add_option("--threads", self->threads, "The number of threads (default: one for each core)")
      ->type_name("T")
      ->transform(whole_number)
      ->check(positive);

  begin_group(app, "Output");
  self->target.declare(app);
  app.add_flag("--json", self->as_json,
               "Print one JSON object for each graph, with the answer and any coordinates");
  add_parsed_option(app, "--keep", self->kept, split_list,
                    "Write only the graphs that get one of these answers, as graph6 or with --json")
      ->type_name("yes,numerical,no,undecided");
  self->source.declare_reading(app, "--from-lattice");
  return [self] { return self->run(); };
}

}  // namespace udg::program
