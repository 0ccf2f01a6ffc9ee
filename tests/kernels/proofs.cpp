// Proofs under constraints, whose types and whose jobs need a backend.

#include <atomic>
#include <csignal>
#include <filesystem>
#include <fstream>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/no_degree_above.hpp"
#include "udg/constraints.hpp"
#include "udg/proof/proof.hpp"
#include "udg/run/prove.hpp"

namespace udg::test::proofs {

TEST_CASE("under a constraint, a proof lists what a plain enumeration does") {
  const auto compare = [](const char* name, std::size_t n, const any_constraint& constraint,
                          const std::vector<lattice_matrix>& maps) {
    INFO(name << ", " << constraint.name());
    const any_lattice lattice = lattice_by_name(name);
    const shape_set all = connected_graphs(lattice, n, maps, [&](const udg::graph& g) {
                            return constraint.violation(g).empty();
                          }).back();
    for (const std::size_t least : {n - 1, n}) {
      shape_set found;
      lattice_proof proof(lattice,
                          {.max_vertices = n, .min_edges = least, .constraint = constraint});
      proof.run([&](const record& each) { found.insert(least_image(each.points(), maps)); });
      CHECK(proof.listed()->found == found.size());
      CHECK((found == with_edges(lattice, all, least)));
    }
  };
  const auto isometries = [](const char* name) { return lattice_by_name(name).isometries(); };
  compare("moser", 4, triangle_free{}, lattice_by_name("moser").symmetries());
  compare("triangular", 7, triangle_free{}, isometries("triangular"));
  compare("moser", 4, min_distance("1/sqrt(3)"), isometries("moser"));
  compare("cyclotomic:5", 5, min_distance("1"), isometries("cyclotomic:5"));
  compare("triangular", 6, no_degree_above{2}, {identity_matrix(2)});
}

TEST_CASE("a best graph need not be connected") {
  lattice_proof pairs(lattice_by_name("moser"),
                      {.max_vertices = 6, .constraint = no_degree_above{1}});
  pairs.offer(udg::graph(lattice_by_name("moser"), {{}, {3}, {6}, {9}, {12}, {15}}));
  pairs.run();
  CHECK(pairs.sizes().back().best.edges() == 3);
}

/// A job on the triangular lattice, in a directory that goes with it.
struct scratch_proof : proof_job {
  scratch_proof(const std::string& name, std::size_t n) {
    lattice = lattice_by_name("triangular");
    symmetries = proof_symmetries::all;
    max_vertices = n;
    survives_removal = all = resume = quiet = true;
    out = std::filesystem::temp_directory_path() / fmt::format("udg-{}-proof-{}", getpid(), name);
  }
  scratch_proof(const scratch_proof&) = delete;
  ~scratch_proof() { std::filesystem::remove_all(out); }

  proof_result run_under(std::function<bool(const udg::graph&)> allows) {
    constraint = graph_constraint("own", std::move(allows));
    return run_proof(*this);
  }

  std::string results() const {
    std::string text;
    for (const char* name : {"table.csv", "records.jsonl", "graphs.jsonl", "proof.json"})
      text += start_of_file(out / name, 1 << 20);
    return text;
  }
};

std::function<bool(const udg::graph&)> within(std::size_t degree, double diameter = HUGE_VAL) {
  return [=](const udg::graph& g) {
    const std::vector<std::complex<double>> points = positions_of(g);
    for (const auto& p : points) {
      for (const auto& q : points) {
        if (std::abs(p - q) > diameter + 1e-9) return false;
      }
    }
    return std::ranges::max(degrees(all_pairs(g))) <= degree;
  };
}

TEST_CASE("a union of best graphs counts only if the constraint allows it") {
  const proof_result narrow = scratch_proof("narrow", 6).run_under(within(2, 2));
  CHECK(narrow.classes == std::vector<std::uint64_t>{1, 1, 1, 1, 1, 1});
  CHECK(narrow.with_refused_unions == std::vector<std::size_t>{4, 5, 6});
  CHECK(statement_of(narrow).find("At n = 4, 5, 6,") != std::string::npos);

  // A triangle has room for a point, an edge or a triangle beside it, but not far away.
  const proof_result wider = scratch_proof("wider", 6).run_under(within(2, std::sqrt(12)));
  CHECK(wider.classes == std::vector<std::uint64_t>{1, 1, 1, 2, 2, 2});
  CHECK(wider.with_refused_unions.empty());
}

TEST_CASE("a stored proof is refused under another constraint of the same name") {
  random_stream random(36);
  for (int trial = 0; trial < 8; ++trial) {
    scratch_proof job("changed", 8);
    job.all = random.percent(50);
    const std::size_t degree = 2 + random.below(3);
    job.run_under(within(degree));
    const std::string before = job.results();
    const std::size_t other = random.percent(50) ? degree + 1 : degree - 1;
    CHECK(fails_with<input_error>([&] { job.run_under(within(other)); }, "does not match"));
    CHECK(job.results() == before);
    CHECK(job.run_under(within(degree)).is_finished);
  }
}

TEST_CASE("a proof stores no verdict that came after an interrupt or a failure") {
  const auto honest = within(3);
  std::atomic<std::int64_t> calls = 0;
  scratch_proof whole("whole", 8);
  std::vector<udg::graph> all_graphs;
  whole.on_graph = [&](const record& each) { all_graphs.push_back(each.points()); };
  whole.run_under([&](const udg::graph& g) { return ++calls > 0 && honest(g); });
  const auto all_calls = static_cast<std::uint32_t>(calls);

  random_stream random(2);
  for (int trial = 0; trial < 12; ++trial) {
    scratch_proof job("broken", 8);
    std::vector<udg::graph> graphs;
    job.on_graph = [&](const record& each) { graphs.push_back(each.points()); };
    for (int call = 0; call < 3; ++call) {
      calls = all_calls - random.below(all_calls);
      const std::uint32_t ending = random.below(4);
      const auto breaking = [&](const udg::graph& g) {
        if (--calls > 0) return honest(g);
        if (ending == 2) throw stop_search{};
        if (ending == 3) throw std::runtime_error("the solver died");
        std::raise(SIGINT);
        return ending == 1;
      };
      try {
        const bool is_finished = job.run_under(breaking).is_finished;
        CHECK(is_finished == (calls > 0));
      } catch (const std::runtime_error&) {
        CHECK(ending == 3);
      }
    }
    CHECK(job.run_under(honest).is_finished);
    CHECK(job.results() == whole.results());
    CHECK((graphs == all_graphs));
  }
}

TEST_CASE("a proof that finds its constraint unlawful claims nothing") {
  scratch_proof job("unlawful", 8);
  bool has_begun = false;
  job.on_graph = [&](const record& each) { has_begun = each.vertices() >= 5; };
  const auto turns = [&](const udg::graph& g) { return !has_begun || g.size() != 5; };
  CHECK_THROWS_AS(job.run_under(turns), check_error);
  CHECK(job.results().find("Nothing is proven") != std::string::npos);
}

TEST_CASE("a list that is damaged while the proof runs is not called complete") {
  scratch_proof job("damaged", 6);
  job.on_graph = [&](const record& each) {
    if (each.vertices() < 6) return;
    // The single point moves, so that only the checksum can tell.
    const std::filesystem::path list = job.out / "graphs.jsonl";
    const std::size_t at = read_whole_file(list, SIZE_MAX).find("[[") + 2;
    std::fstream(list, std::ios::in | std::ios::out).seekp(at).put('1');
  };
  CHECK(fails_with<input_error>([&] { run_proof(job); }, "its checksum is wrong"));
  CHECK(job.results().find("For each n up to 6") != std::string::npos);
  CHECK(job.results().find("has every") == std::string::npos);
}

}  // namespace udg::test::proofs
