// Tests that a proof loses no graph, and lists none twice. docs/proof-argument.md has the rules
// that are tested. The tests under built-in constraints are in tests/kernels/proofs.cpp.

#include <cmath>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/io/read/targets_file.hpp"
#include "udg/lattice/detail/enumeration.hpp"
#include "udg/proof/detail/enumeration.hpp"
#include "udg/proof/detail/graph_family.hpp"
#include "udg/proof/detail/walker.hpp"
#include "udg/proof/proof.hpp"
#include "udg/records/proven.hpp"
#include "udg/records/published.hpp"
#include "udg/search/objective.hpp"

namespace udg::test::proofs {

namespace proving = detail::proving;

std::vector<udg::graph> listed_by(const any_lattice& lattice, const proof_options& options) {
  std::vector<udg::graph> found;
  lattice_proof(lattice, options).run([&](const record& each) { found.push_back(each.points()); });
  return found;
}

std::size_t most_on_moser(std::size_t n) { return n == 0 ? 0 : published_at(n)->edges; }
std::size_t most_on_triangular(std::size_t n) {
  return n == 0 ? 0 : static_cast<std::size_t>(3.0 * n - std::sqrt(12.0 * n - 3));
}

TEST_CASE("the unit vectors of moser and sqrt2 are all the solutions of their equations") {
  // These are the equations of Lemma 1, which also bounds the coordinates of their solutions by 3.
  vector_set moser;
  vector_set sqrt2;
  detail::for_each_in_box(4, 3, [&](const lattice_vector& v) {
    const std::int64_t a = v[0], b = v[1], c = v[2], d = v[3];
    const std::int64_t alpha = a * a + a * b + b * b;
    const std::int64_t beta = c * c + c * d + d * d;
    const std::int64_t p = 2 * a * c + 2 * b * d + a * d + b * c;
    if (a * d == b * c && 6 * (alpha + beta) + 5 * p == 6) moser.insert(v);
    if (p == 0 && alpha + 2 * beta == 7) sqrt2.insert(v);
  });
  CHECK(moser.size() == 18);
  CHECK(sqrt2.size() == 24);
  for (const auto& [name, solutions] : {std::pair("moser", moser), {"sqrt2", sqrt2}}) {
    const std::vector<lattice_vector> units = lattice_by_name(name).units();
    CHECK(units.size() == solutions.size());
    CHECK((vector_set(units.begin(), units.end()) == solutions));
  }
}

TEST_CASE("a proof lists what a plain enumeration does, each graph once") {
  const std::pair<any_lattice, std::size_t> cases[] = {
      {lattice_by_name("moser"), 5},
      {lattice_by_name("sqrt2"), 4},
      {lattice_by_name("triangular"), 8},
      {lattice_by_name("gauss:1"), 8},
      {lattice_by_name("cyclotomic:5"), 5},
      {with_distances(lattice_by_name("triangular"), {"1", "sqrt(3)"}), 5},
      {any_lattice({"a line of units", {"1", "3*i"}}), 6},
      {sample_lattices()[6], 4}};
  for (const auto& [lattice, n] : cases) {
    INFO(lattice.name());
    const std::vector<lattice_matrix> maps = proving::all_symmetries(lattice);
    REQUIRE(maps.size() == lattice.symmetry_count());
    const shape_set all = connected_graphs(lattice, n, maps, [](auto&) { return true; }).back();
    for (std::size_t least = n - 1, count = 1; count > 0; ++least) {
      shape_set found;
      const auto list = listed_by(lattice, {.max_vertices = n, .min_edges = least});
      for (const udg::graph& g : list) found.insert(least_image(g, maps));
      CHECK((count = list.size()) == found.size());
      CHECK((found == with_edges(lattice, all, least)));
    }
  }
}

TEST_CASE("a proof has the known counts of graphs") {
  const auto count = [](const char* name, const proof_options& options) {
    lattice_proof proof(lattice_by_name(name), options);
    proof.run();
    return proof.listed()->found;
  };
  CHECK(count("moser", {.max_vertices = 7, .min_edges = 9}) == 8765);
  CHECK(count("moser", {.max_vertices = 7, .min_edges = 9, .symmetries = proof_symmetries::none}) ==
        205'192);
  // These three agree with a separate program, which has no table and looks for no runs.
  CHECK(count("moser", {.max_vertices = 12, .min_edges = 23}) == 27'337);
  CHECK(count("moser", {.max_vertices = 17, .min_edges = 41}) == 1178);
  CHECK(count("sqrt2", {.max_vertices = 15, .min_edges = 33}) == 40'126);
  CHECK(count("moser", {.max_vertices = 15, .min_edges = 37}) == 1);
  CHECK(count("moser", {.max_vertices = 17, .min_edges = 43}) == 7);
  CHECK(count("moser", {.max_vertices = 1, .min_edges = 0}) == 1);
  CHECK(count("moser", {.max_vertices = 9, .min_edges = SIZE_MAX}) == 0);
  // The free polyhexes and polyominoes, OEIS A000228 and A000105.
  CHECK(count("triangular", {.max_vertices = 11, .min_edges = 0}) == 143'552);
  CHECK(count("gauss:1", {.max_vertices = 12, .min_edges = 0}) == 63'600);
}

TEST_CASE("a proof with no graph to beat finds Harborth's and Harary's values") {
  lattice_proof triangles(lattice_by_name("triangular"), {.max_vertices = 18});
  lattice_proof squares(lattice_by_name("gauss:1"), {.max_vertices = 15});
  triangles.run();
  squares.run();
  for (std::size_t n = 1; n <= 18; ++n)
    CHECK(triangles.sizes().at(n - 1).best.edges() == most_on_triangular(n));
  for (std::size_t n = 1; n <= 15; ++n)
    CHECK(squares.sizes().at(n - 1).best.edges() == std::size_t(2.0 * n - 2 * std::sqrt(n)));
}

/// Checks the theorem's invariant on a path to the goal: each graph has its true profile, and the
/// table admits its next degree with its true run.
void check_invariant(const proving::space& where, const proving::outlook& table,
                     const proving::path& path) {
  proving::chain built(where, path.size(), table.highest_degree() + 1);
  const proving::brood brood(built, table);
  std::vector<proving::stage> stages{proving::first_stage(table)};
  std::vector<bool> is_blocked{false};
  for (std::size_t k = 1; k < path.size(); ++k) {
    built.push(path[k - 1]);
    const proving::site& added = built.site_at(path[k]);
    const proving::extension grown(built, added);
    const int d = added.degree();
    stages.push_back(brood.stage_with(stages.back(), added));
    is_blocked.push_back(grown.up_to_degree(d - 1) != 0 ||
                         (grown.with_least_delay(grown.up_to_degree(d), d) >> k & 1) == 0);
    const proving::profile own = grown.profile_with(stages[k].own.edges);
    CHECK((own.least_degree == stages[k].own.least_degree && own.next == stages[k].own.next));
  }
  for (int k = int(path.size()) - 1, later_degree = 0, run = 0; k > 0; --k) {
    const int d = stages[k].own.edges - stages[k - 1].own.edges;
    run = is_blocked[k] ? 0 : later_degree == d + 1 ? std::min(run + 1, proving::longest_run) : 1;
    CHECK((stages[k - 1].open.by_run[run] >> d & 1) == 1);
    later_degree = d;
  }
}

/// Counts the paths to `planted` in the tree whose goal is exactly its numbers of points and edges.
/// Only the subgraphs of its copies are walked.
std::size_t times_reached(const udg::graph& planted, std::size_t (*most_at)(std::size_t)) {
  const any_lattice& lattice = planted.lattice();
  std::vector<std::size_t> most;
  while (most.size() < planted.size()) most.push_back(most_at(most.size()));
  const proving::graph_family asked(lattice, {.max_vertices = planted.size()});
  const proving::outlook table(most, count_edges(planted), lattice.units().size());
  std::vector<vector_set> placements;
  for (const lattice_matrix& map : lattice.symmetries()) {
    for (const lattice_vector& origin : planted.points()) {
      placements.emplace_back();
      for (const lattice_vector& p : planted.points()) placements.back().insert((p - origin) * map);
    }
  }
  proving::walker walker(asked, table);
  using choices = std::vector<const vector_set*>;
  const auto below = [&](const auto& self, proving::path path, const choices& fit) -> std::size_t {
    if (path.size() == planted.size()) {
      check_invariant(asked.where, table, path);
      return 1;
    }
    std::size_t times = 0;
    const std::vector<proving::stage> children = walker.children_of(path);
    path.emplace_back();
    for (const proving::stage& child : children) {
      const lattice_vector added = asked.where.in_given_basis(path.back() = child.last);
      choices still = fit;
      std::erase_if(still, [&](const vector_set* each) { return !each->contains(added); });
      if (!still.empty()) times += self(self, path, still);
    }
    return times;
  };
  choices all;
  for (const vector_set& each : placements) all.push_back(&each);
  return proving::first_stage(table).open.all == 0 ? 0 : below(below, {0}, all);
}

/// Grows a graph by adding one of the few sites with the most neighbours, again and again.
udg::graph dense_graph(const any_lattice& lattice, std::size_t n, random_stream& random) {
  udg::graph g(lattice, {{}});
  while (g.size() < n) {
    std::pair<std::size_t, lattice_vector> best;
    for (const lattice_vector& site : frontier(g)) {
      std::size_t score = random.below(130);
      for (const lattice_vector& p : g.points()) score += lattice.is_unit(p - site) ? 100 : 0;
      best = std::max(best, {score, site});
    }
    g.push_back(best.second);
  }
  return g;
}

/// Joins two graphs by a path with `between` inner vertices, and by `more_edges` further edges.
udg::graph barbell(const udg::graph& left, const udg::graph& right, std::size_t between,
                   std::size_t more_edges, random_stream& random) {
  const std::vector<lattice_vector>& units = left.lattice().units();
  for (;;) {
    udg::graph both = left;
    lattice_vector at = left[random.below(left.size())];
    for (std::size_t i = 0; i < between; ++i)
      both.push_back(at = at + units[random.below(units.size())]);
    at = at + units[random.below(units.size())] - right[random.below(right.size())];
    for (const lattice_vector& p : right.points()) both.push_back(p + at);
    if (as_set(both).size() == both.size() &&
        count_edges(both) == count_edges(left) + count_edges(right) + between + 1 + more_edges)
      return both;
  }
}

TEST_CASE("a planted graph is reached once, however tight the goal") {
  random_stream random(28);
  const any_lattice moser = lattice_by_name("moser");
  const any_lattice triangular = lattice_by_name("triangular");
  for (std::size_t trial = 0; trial < 24; ++trial) {
    CHECK(times_reached(dense_graph(moser, 8 + trial % 8, random), most_on_moser) == 1);
    CHECK(times_reached(dense_graph(triangular, 8 + trial % 6, random), most_on_triangular) == 1);
  }
  const udg::graph rhombus(triangular, {{}, {1, 0}, {0, 1}, {1, 1}});
  const udg::graph wheel(triangular, {{}, {1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}});
  const udg::graph prism(moser, {{}, {1}, {0, 1}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}});
  for (std::size_t trial = 0; trial < 6; ++trial) {
    const std::size_t between = 1 + trial % 2;
    CHECK(times_reached(barbell(rhombus, rhombus, between + 1, 0, random), most_on_triangular) ==
          1);
    CHECK(times_reached(barbell(wheel, rhombus, between, 0, random), most_on_triangular) == 1);
    CHECK(times_reached(barbell(wheel, wheel, between, trial / 4, random), most_on_triangular) ==
          1);
    CHECK(times_reached(barbell(prism, prism, between, 0, random), most_on_moser) == 1);
  }
}

proving::point packed(const proving::space& where, const lattice_vector& p) {
  proving::coordinates reduced{};
  std::ranges::copy(p * where.lattice().internals().change.to_reduced, reduced.begin());
  return where.image(reduced, 0);
}

/// Tries every order of adding sites to g, and returns the first site of each that makes a run.
vector_set first_sites_of_runs(const udg::graph& g, std::size_t d, std::size_t length) {
  std::vector<lattice_vector> sites;
  for (const auto& [site, degree] : proving::free_sites(g)) {
    if (degree == d) sites.push_back(site);
  }
  vector_set firsts;
  const auto add_next = [&](const auto& self, const udg::graph& grown) -> void {
    const std::size_t added = grown.size() - g.size();
    const auto lists = neighbour_lists(all_pairs(grown));
    const auto weight = [&](std::size_t v) {
      std::size_t sum = 0;
      for (const auto w : lists[v]) sum += lists[w].size();
      return sum;
    };
    if (added > 0 && std::ranges::min(degrees(all_pairs(grown))) + 1 != d + added) return;
    if (added == 2 && weight(g.size() + 1) > weight(g.size())) return;
    if (added == length) firsts.insert(grown[g.size()]);
    const std::vector<lattice_vector> points = grown.points();
    for (std::size_t i = 0; added < length && i < sites.size(); ++i) {
      const auto is_joined = [&](const auto& p) { return g.lattice().is_unit(p - sites[i]); };
      if (!std::all_of(points.end() - added, points.end(), is_joined)) continue;
      udg::graph next = grown;
      next.push_back(sites[i]);
      self(self, next);
    }
  };
  add_next(add_next, g);
  return firsts;
}

TEST_CASE("a run may begin at just the sites where trying every order finds one") {
  random_stream random(6);
  const any_lattice lattices[] = {
      lattice_by_name("moser"), with_distances(lattice_by_name("triangular"), {"1", "sqrt(3)"}),
      with_distances(lattice_by_name("cyclotomic:5"), {"1", "(1+sqrt(5))/2"})};
  std::set<std::pair<int, int>> seen;
  for (std::size_t trial = 0; trial < 48; ++trial) {
    const udg::graph g = dense_graph(lattices[trial % 3], 2 + trial % 8, random);
    const proving::space where(g.lattice(), {}, 12);
    proving::chain built(where, 12, 11);
    for (const lattice_vector& p : g.points()) built.push(packed(where, p));
    proving::run_finder runs(built, 12);
    const int least = int(std::ranges::min(degrees(all_pairs(g))));
    for (int d = std::max(least - 1, 1); d <= least + 1; ++d) {
      for (int length = 1; length <= proving::longest_run; ++length) {
        vector_set found;
        for (const proving::site* each : runs.first_sites(d, length))
          CHECK(found.insert(where.in_given_basis(each->place())).second);
        CHECK((found == first_sites_of_runs(g, d, length)));
        if (!found.empty()) seen.emplace(d - least, length);
      }
    }
  }
  CHECK(seen.size() == 9);
}

TEST_CASE("a vertex's delay is that of the best removals after it") {
  random_stream random(7);
  std::set<int> seen;
  for (int trial = 0; trial < 200; ++trial) {
    const udg::graph g = dense_graph(lattice_by_name("moser"), 10, random);
    const proving::space where(g.lattice(), {}, 10);
    proving::chain built(where, 10, 9);
    for (std::size_t v = 0; v < 9; ++v) built.push(packed(where, g[v]));
    const proving::extension grown(built, built.site_at(packed(where, g[9])));
    const auto lists = neighbour_lists(all_pairs(g));
    const auto degree = [&](std::size_t v, std::size_t gone, std::size_t also_gone) {
      return int(
          std::ranges::count_if(lists[v], [&](auto w) { return w != gone && w != also_gone; }));
    };
    const int least = int(std::ranges::min(degrees(all_pairs(g))));
    for (std::size_t v = 0; v < 10; ++v) {
      int delay = 2;
      for (std::size_t second = 0; second < 10; ++second) {
        if (second == v || degree(second, v, v) > least) continue;
        if (degree(second, v, v) < least) delay = 0;
        for (std::size_t third = 0; third < 10; ++third) {
          if (third != v && third != second && degree(third, v, second) < least)
            delay = std::min(delay, 1);
        }
      }
      if (int(lists[v].size()) == least)
        CHECK(grown.delay(int(v), least) == *seen.insert(delay).first);
    }
  }
  CHECK(seen.size() == 3);
}

TEST_CASE("a proof does not depend on the threads, or on being saved") {
  const any_lattice moser = lattice_by_name("moser");
  const proof_options options{.max_vertices = 8, .min_edges = 12};
  const std::size_t threads = thread_count();
  set_thread_count(3);
  const std::vector<udg::graph> whole = listed_by(moser, options);
  set_thread_count(1);
  std::vector<udg::graph> in_parts;
  lattice_proof proof(moser, options);
  while (!proof.is_finished()) {
    proof.advance([&](const record& each) { in_parts.push_back(each.points()); });
    state_writer out;
    proof.save(out);
    state_reader in(out.bytes());
    (proof = lattice_proof(moser, options)).load(in);
  }
  set_thread_count(threads);
  CHECK(whole.size() > 1000);
  CHECK((in_parts == whole));
}

TEST_CASE("a proof loses no graph to a visitor that throws") {
  const any_lattice moser = lattice_by_name("moser");
  const proof_options options{.max_vertices = 8, .min_edges = 13};
  random_stream random(3);
  std::vector<udg::graph> taken;
  lattice_proof proof(moser, options);
  std::size_t failures = 0;
  while (!proof.is_finished()) {
    try {
      proof.run([&](const record& each) {
        if (random.percent(10)) throw stop_search{};
        taken.push_back(each.points());
      });
    } catch (const stop_search&) {
      state_writer out;
      proof.save(out);
      state_reader in(out.bytes());
      if (++failures % 2 == 0) (proof = lattice_proof(moser, options)).load(in);
    }
  }
  CHECK(failures > 3);
  CHECK((taken == listed_by(moser, options)));
}

TEST_CASE("the pieces of an enumeration are taken only by one that means the same by them") {
  const any_lattice lattice({"plain", {"1", "(1+i*sqrt(3))/2"}});
  const std::vector<std::size_t> most{0, 0, 1, 3, 5, 7, 9, 12};
  const auto fingerprint = [&](const any_lattice& on, proof_symmetries kind, std::size_t least) {
    const proving::graph_family asked(on, {.max_vertices = 8, .symmetries = kind});
    return proving::enumeration(asked, most, least).fingerprint();
  };
  const any_lattice other_basis({"plain", {"(1+i*sqrt(3))/2", "(3+i*sqrt(3))/2"}});
  const std::set<std::uint64_t> all{fingerprint(lattice, proof_symmetries::all, 12),
                                    fingerprint(other_basis, proof_symmetries::all, 12),
                                    fingerprint(lattice, proof_symmetries::none, 12),
                                    fingerprint(lattice, proof_symmetries::all, 13)};
  CHECK(all.size() == 4);

  const proving::graph_family asked(lattice, {.max_vertices = 8});
  proving::enumeration own(asked, most, 12);
  const auto from_another_rank = [](const std::string& text) {
    state_writer out;
    out.write(state_reader(text).read() + 1);
    return std::vector{text, out.bytes()};
  };
  CHECK(fails_with<input_error>([&] { own.advance({0, 2, 2, from_another_rank}); }, "differ"));

  const proving::point unit = asked.where.units()[0];
  for (const proving::piece& false_piece :
       {proving::piece{{0, 5 * unit}}, {{0}, 1}, {{unit}}, {proving::path(8)}, {{}, 1}}) {
    state_writer out;
    for (const part_count& each : own.counts_by_part().parts) proving::write_part_count(out, each);
    proving::write_pieces(out, std::vector<proving::piece>{});
    proving::write_pieces(out, std::vector{false_piece});
    state_reader in(out.bytes());
    CHECK(fails_with<input_error>([&] { own.load(in); }, "do not reach"));
  }
}

TEST_CASE("replays of any choices of parts agree with the whole enumeration") {
  const proving::graph_family family(lattice_by_name("moser"), {.max_vertices = 16});
  const std::vector<std::size_t> most{0, 0, 1, 3, 5, 7, 9, 12, 14, 18, 20, 23, 27, 30, 33, 37};
  const auto counts_of = [&](const std::optional<std::vector<std::size_t>>& chosen) {
    proving::enumeration walk(family, most, 40);
    if (chosen) walk.choose_only(*chosen);
    while (!walk.is_finished()) walk.advance({});
    return walk.counts_by_part().parts;
  };
  const std::vector<part_count> whole = counts_of({});
  REQUIRE(whole.size() == 5);
  CHECK(std::ranges::all_of(whole, [](const part_count& each) { return each.visited > 0; }));
  for (const std::vector<std::size_t>& chosen : {std::vector<std::size_t>{1}, {4, 2}, {3}}) {
    const std::vector<part_count> replayed = counts_of(chosen);
    for (std::size_t number = 0; number < whole.size(); ++number) {
      const bool is_walked = number == 0 || std::ranges::count(chosen, number) > 0;
      CHECK((replayed[number] == (is_walked ? whole[number] : part_count{})));
    }
  }
}

TEST_CASE("a saved proof does not go on in another basis") {
  const proof_options options{.max_vertices = 1, .min_edges = 0};
  lattice_proof proof(any_lattice({"plain", {"1", "i"}}), options);
  CHECK_THROWS(proof.advance([](const record&) { throw stop_search{}; }));
  state_writer out;
  proof.save(out);
  state_reader in(out.bytes());
  lattice_proof other(any_lattice({"plain", {"1", "7+i"}}), options);
  CHECK(fails_with<input_error>([&] { other.load(in); }, "reduced basis"));
}

bool is_flat(const udg::graph& g) {
  const std::vector<std::complex<double>> points = positions_of(g);
  double mean = 0;
  for (const auto& p : points) mean += p.imag() / static_cast<double>(points.size());
  return std::ranges::all_of(points, [&](const auto& p) { return std::abs(p.imag() - mean) < 1; });
}

TEST_CASE("a proof takes a constraint on whole graphs only if it survives removal") {
  const any_lattice triangular = lattice_by_name("triangular");
  proof_options options{.max_vertices = 7, .constraint = graph_constraint("flat", is_flat)};
  const auto prove = [&] { lattice_proof(triangular, options).run(); };
  CHECK(fails_with<input_error>(prove, "survives_removal"));
  options.survives_removal = true;
  CHECK(fails_with<check_error>(prove, "refuses a part"));

  options = {.max_vertices = 4,
             .min_edges = 0,
             .constraint = graph_constraint(
                 "triangles at three",
                 [](const udg::graph& g) { return g.size() != 3 || count_edges(g) == 3; }),
             .survives_removal = true};
  CHECK(fails_with<check_error>(prove, "refuses a part"));

  const auto is_level = [](const udg::graph& g) {
    return std::ranges::all_of(g.points(), [&](const auto& p) { return p[1] == g[0][1]; });
  };
  options = {.max_vertices = 4,
             .constraint = graph_constraint("level", is_level),
             .survives_removal = true};
  CHECK_NOTHROW(prove());
  options.symmetries = proof_symmetries::all;
  CHECK(fails_with<check_error>(prove, "refuses a copy"));
}

TEST_CASE("a proof fails if its own graphs contradict it") {
  const any_lattice triangular = lattice_by_name("triangular");
  bool allows_triangles = true;
  const auto fickle = [&](const udg::graph& g) { return allows_triangles || count_edges(g) < 3; };
  const proof_options options{.max_vertices = 3,
                              .all = true,
                              .constraint = graph_constraint("fickle", fickle),
                              .survives_removal = true};
  lattice_proof proof(triangular, options);
  while (proof.sizes().size() < 3) proof.advance();
  allows_triangles = false;
  CHECK(fails_with<check_error>([&] { proof.run(); }, "lacks the proof's own best graph"));

  (proof = lattice_proof(triangular, options)).run();
  allows_triangles = true;
  const udg::graph triangle(triangular, {{}, {1, 0}, {0, 1}});
  CHECK(fails_with<check_error>([&] { proof.offer(triangle); }, "the proof is wrong"));
}

TEST_CASE("a sample is near the number of graphs that a proof visits") {
  lattice_proof proof(lattice_by_name("triangular"), {.max_vertices = 10, .min_edges = 0});
  while (proof.sizes().size() < 9) proof.advance();
  const auto before = static_cast<double>(proof.visited());
  for (int i = 0; i < 10; ++i) proof.estimate_left();
  const double estimate = proof.estimate_left().value();
  proof.run();
  CHECK(std::abs(std::log(estimate / (static_cast<double>(proof.visited()) - before))) < 0.7);
}

TEST_CASE("distances are compared in integers as they are in floats") {
  random_stream random(5);
  std::vector<lattice_vector> ties;
  for (const char* name : {"moser", "sqrt2", "zeta24", "cyclotomic:7", "cm:1415907-24"}) {
    const any_lattice lattice = lattice_by_name(name);
    const lattice_matrix& to_reduced = lattice.internals().change.to_reduced;
    for (const auto& [text, least] :
         {std::pair("1", 1.0), {"sqrt(2)-1", std::sqrt(2) - 1}, {"1.3000000001", 1.3000000001}}) {
      const proving::spacing exact(lattice, text);
      ties.clear();
      for (const lattice_vector& v : random_graph(lattice, 60, random).points())
        CHECK(exact.is_too_short(v * to_reduced, ties) ==
              (std::abs(lattice.position(v)) < least - 1e-12));
    }
  }
  const proving::spacing too_near(lattice_by_name("triangular"), "1.0000000000001");
  ties.clear();
  CHECK(fails_with<limit_error>([&] { too_near.is_too_short({1}, ties); }, ""));
}

TEST_CASE("the values that are called proven are those of the stored proofs") {
  for (const std::string name : {"moser", "sqrt2"}) {
    const auto rows = read_targets(UDG_SOURCE_DIR "/docs/proofs/" + name + "/table.csv");
    for (const auto& [n, edges] : rows) CHECK(most_edges_within(lattice_by_name(name), n) == edges);
    CHECK(!most_edges_within(lattice_by_name(name), rows.size() + 1));
    CHECK(!most_edges_within(with_distances(lattice_by_name(name), {"1", "2"}), 5));
  }
}

TEST_CASE("a proof refuses what it cannot do") {
  const auto refuses = [](const char* name, const proof_options& options, const char* words) {
    return fails_with<input_error>([&] { lattice_proof(lattice_by_name(name), options); }, words);
  };
  CHECK(refuses("alpha:2", {.max_vertices = 5}, "infinitely many"));
  CHECK(refuses("moser", {.max_vertices = 57}, "over the limit"));
  CHECK(refuses("moser", {}, "at least 1"));
  CHECK(refuses("moser", {.max_vertices = 5, .all = true, .min_edges = 3}, "either"));
}

}  // namespace udg::test::proofs
