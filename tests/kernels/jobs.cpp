// Whole jobs with a strategy or a constraint of the user's own. tests/program has the built-in
// ones.

#include <csignal>
#include <filesystem>
#include <stdexcept>

#include "support/catch.hpp"
#include "support/no_degree_above.hpp"
#include "udg/constraints.hpp"
#include "udg/io/pictures/report.hpp"
#include "udg/run/merge.hpp"
#include "udg/run/prove.hpp"

namespace udg::test::jobs {

std::filesystem::path fresh(const std::string& name) {
  const auto path =
      std::filesystem::temp_directory_path() / fmt::format("udg-{}-{}", getpid(), name);
  std::filesystem::remove_all(path);
  return path;
}

std::string records_in(const std::filesystem::path& directory) {
  return read_whole_file(directory / "records.jsonl", SIZE_MAX);
}

/// Its graph depends on how many runs it remembers.
struct growing_path {
  growing_path(const any_lattice&, const search_options&, std::size_t first) : length(first) {}

  void run(search_context& context) {
    graph path(context.lattice());
    for (std::int64_t x = 0; path.size() < length; ++x) path.push_back({x});
    context.offer(path);
    ++length;
  }
  void save(state_writer& out) const { out.write(length); }
  void load(state_reader& in) { length = in.read(); }

  std::size_t length;
};

search_job path_job(const std::filesystem::path& out, std::uint64_t runs) {
  return {.lattices = {lattice_by_name("moser")},
          .max_vertices = 12,
          .strategy = any_strategy::of<growing_path>("path", std::size_t{2}),
          .runs = runs,
          .out = out,
          .resume = true,
          .quiet = true};
}

TEST_CASE("a strategy of one's own resumes with its state") {
  const auto whole = fresh("whole");
  const auto parts = fresh("parts");
  const search_result unbroken = run_search(path_job(whole, 7));
  CHECK(unbroken.best.edges(8) == 7);
  CHECK(unbroken.filled_in == std::vector<std::size_t>{9, 10, 11, 12});
  CHECK(run_search(path_job(parts, 1)).work.runs == 1);
  std::filesystem::remove(parts / "records.jsonl");  // whose filled-in graphs would beat the paths
  CHECK(run_search(path_job(parts, 7)).work.runs == 7);
  CHECK(records_in(parts) == records_in(whole));
  for (const char* name : {"table.csv", "run.json", "checkpoint.bin", "report.html"})
    CHECK(std::filesystem::exists(whole / name));
  CHECK(run_merge({.inputs = {whole, parts}}).best.edges(8) == 7);

  search_job other = path_job(parts, 9);
  other.strategy = "plain";
  CHECK(fails_with<input_error>([&] { run_search(other); }, "\"strategy\" is \"path\" there"));
  other.strategy = {};
  CHECK(fails_with<input_error>([&] { run_search(other); }, "unknown strategy"));
  other.resume = false;
  CHECK(fails_with<input_error>([&] { run_search(other); }, "already holds results"));
  other = {.strategy = {"auto", [](search_context&) {}}, .saves = false};
  CHECK(fails_with<input_error>([&] { run_search(other); }, "a name of its own"));
  std::filesystem::remove_all(whole);
  std::filesystem::remove_all(parts);
}

TEST_CASE("a signal stops a job with its records, and then has its old handler again") {
  const auto out = fresh("signal");
  const auto before = std::signal(SIGTERM, SIG_IGN);
  const auto drive_once = [](search_context& context) {
    context.offer(graph(context.lattice(), {{}, context.lattice().units()[0]}));
    std::raise(SIGTERM);
  };
  const search_result result = run_search({.lattices = {lattice_by_name("triangular")},
                                           .strategy = {"once", drive_once},
                                           .time = 1000,
                                           .out = out,
                                           .quiet = true});
  CHECK(std::signal(SIGTERM, before) == SIG_IGN);
  CHECK(result.reason == stop_reason::requested);
  CHECK(read_results(out).edges(2) == 1);
  std::filesystem::remove_all(out);
}

TEST_CASE("a value that arrives after a signal is not saved") {
  const auto value = [](const graph& g) {
    if (g.size() == 4) std::raise(SIGINT);
    return static_cast<double>(g.size());
  };
  const search_result result = run_search({.lattices = {lattice_by_name("moser")},
                                           .objective = {"size", value},
                                           .time = 1000,
                                           .saves = false,
                                           .quiet = true});
  CHECK(result.reason == stop_reason::requested);
  CHECK(result.best.max_vertices() == 3);
}

TEST_CASE("any error that ends a job leaves its sound records") {
  const auto out = fresh("error");
  std::size_t claimed = 2;
  const auto fail = [&](search_context& context) {
    context.offer(graph(context.lattice(), {{0}, {1}}));
    context.offer(graph(context.lattice(), {{0}, {1}, {2}}), claimed);
    throw std::logic_error("no luck");
  };
  search_job job = path_job(out, 1);
  search_result found;
  job.strategy = {"failing", fail};
  job.on_failure = [&](const search_result& given) { found = given; };
  CHECK(fails_with<std::logic_error>([&] { run_search(job); }, "no luck"));
  CHECK(found.best.edges(3) == 2);
  CHECK(read_results(found.directory).edges(3) == 2);

  claimed = 3;
  job.runs.reset();
  job.time = 1000;
  CHECK(fails_with<std::logic_error>([&] { run_search(job); }, "no luck"));
  CHECK(found.best.sizes() == std::vector<std::size_t>{2});
  CHECK(read_results(out).edges(3) == 2);
  std::filesystem::remove_all(out);
}

TEST_CASE("a job does not resume under a kernel's constraint that its records break") {
  const auto out = fresh("degrees");
  search_job job = path_job(out, 1);
  job.strategy = "anneal";
  job.batch = 2;
  job.constraint = no_degree_above{4};
  run_search(job);
  const std::string before = records_in(out);
  job.constraint = no_degree_above{3};
  CHECK(fails_with<input_error>([&] { run_search(job); }, "has changed"));
  std::filesystem::remove(out / "checkpoint.bin");
  CHECK(fails_with<input_error>([&] { run_search(job); }, "has changed"));
  CHECK(records_in(out) == before);
  job.constraint = no_degree_above{4};
  CHECK(run_search(job).work.runs == 1);
  std::filesystem::remove_all(out);
}

TEST_CASE("a job takes a constraint as a value or by its flag") {
  search_job job{.lattices = {lattice_by_name("moser")},
                 .triangle_free = true,
                 .max_vertices = 8,
                 .batch = 2,
                 .runs = 1,
                 .saves = false,
                 .quiet = true};
  const search_result by_flag = run_search(job);
  job.constraint = constraint_named("triangle-free");
  CHECK(fails_with<input_error>([&] { run_search(job); }, "either"));
  job.triangle_free = false;
  CHECK(run_search(job).best.best(8).points() == by_flag.best.best(8).points());
  CHECK(by_flag.best.question() == "triangle-free");
  CHECK(by_flag.directory.empty());
}

TEST_CASE("a report that is told to stop takes no more graphs apart") {
  std::vector<record> list;
  graph points(lattice_by_name("triangular"), {{0}, {1}});
  for (const std::int64_t x : {3, 7, 15}) {
    points.push_back({x});
    list.emplace_back(points);
  }
  const auto verdicts = [&](const report_options& options) {
    const std::string page = to_report_html(list, "", options);
    int count = 0;
    for (std::size_t at = 0; (at = page.find("<td>not a Minkowski sum", at + 1)) < page.size();)
      ++count;
    return count;
  };
  int asked = 0;
  CHECK(verdicts({}) == 3);
  CHECK(verdicts({.go_on = [&] { return ++asked != 2; }}) == 1);

  // Passing over a graph that is too large is no stop.
  for (std::int64_t x = 16; points.size() <= 2000; ++x) points.push_back({x});
  list.insert(list.begin(), record(points));
  CHECK(verdicts({}) == 3);
}

TEST_CASE("the classes of best graphs include those that are not connected") {
  const auto out = fresh("proof");
  std::size_t listed = 0;
  const proof_result result = run_proof({.lattice = lattice_by_name("triangular"),
                                         .constraint = no_degree_above{2},
                                         .symmetries = proof_symmetries::all,
                                         .max_vertices = 9,
                                         .all = true,
                                         .out = out,
                                         .quiet = true,
                                         .on_graph = [&](const record&) { ++listed; }});
  std::filesystem::remove_all(out);
  // The lattice has cycles of 3, 6, 8 and 9 points without chords. So at 7 points, the best
  // graphs are a path beside nothing, a triangle, two triangles or a hexagon.
  std::vector<std::size_t> edges;
  for (const proven_size& each : result.sizes) edges.push_back(each.best.edges());
  CHECK(edges == std::vector<std::size_t>{0, 1, 3, 3, 4, 6, 6, 8, 9});
  CHECK(result.classes == std::vector<std::uint64_t>{1, 1, 1, 2, 2, 2, 4, 1, 3});
  CHECK(result.is_finished);
  CHECK(listed > 9);
}

}  // namespace udg::test::jobs
