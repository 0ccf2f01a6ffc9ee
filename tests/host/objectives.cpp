#include <atomic>
#include <cmath>
#include <map>
#include <mutex>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/search/climb.hpp"
#include "udg/search/detail/climb/graph_pool.hpp"
#include "udg/search/drive.hpp"

namespace udg::test::objectives {

/// An objective in which congruent graphs agree. Graphs that only a Galois conjugation maps to each
/// other do not agree in it.
double wobble(const udg::graph& g) {
  double sum = 0;
  for (const lattice_vector& p : g.points()) {
    for (const lattice_vector& q : g.points())
      sum += std::cos(3 * std::abs(g.lattice().position(p - q)));
  }
  return std::round(sum * 1e5) / 1e5;
}

/// Makes an objective that logs every graph that it is asked about.
struct call_log {
  graph_objective objective() {
    return {"wobble", [this](const udg::graph& g) {
              if (is_paused) return wobble(g);
              const std::lock_guard lock(mutex);
              if (shapes.size() == fails_at && std::exchange(fails_at, 0) != 0)
                throw std::runtime_error("no luck");
              repeats += shapes.insert(least_image(g, g.lattice().isometries())).second ? 0 : 1;
              const graph_merit own{all_pairs(g).edges.size(), wobble(g)};
              best.try_emplace(g.size(), own);
              best[g.size()] = std::max(best[g.size()], own);
              return own.value;
            }};
  }

  void expect(const record_table& table) const {
    CHECK(repeats == 0);
    for (const std::size_t n : table.sizes()) CHECK((table.merit_at(n) == best.at(n)));
  }

  std::mutex mutex;
  shape_set shapes;
  std::map<std::size_t, graph_merit> best;
  std::size_t repeats = 0;
  std::size_t fails_at = SIZE_MAX;
  bool is_paused = false;
};

std::vector<udg::graph> graphs_of(const record_table& table) {
  std::vector<udg::graph> all;
  for (const record& each : table.all()) all.push_back(each.expanded());
  return all;
}

TEST_CASE("a climb returns the best that it evaluated, and evaluates nothing twice") {
  for (const any_lattice& lattice : sample_lattices()) {
    INFO(lattice.name());
    call_log asked;
    climb_search<any_lattice> search(lattice, {.max_vertices = 9, .objective = asked.objective()});
    const record_table found = search.run({.evaluations = 400});
    asked.expect(found);
    CHECK(found.sizes().size() == 9);
    CHECK(asked.shapes.size() == 400);
    CHECK(search.reason() == stop_reason::evaluations);
    CHECK(found.question() == "objective wobble");
  }
}

TEST_CASE("the many leaves do not crowd out a climb's other children") {
  const graph_objective edges{
      "e", [](const udg::graph& g) { return double(all_pairs(g).edges.size()); }};
  const graph_objective flat{"flat", [](const udg::graph&) { return 0.0; }};
  for (const graph_objective& objective : {edges, flat}) {
    climb_search<moser_lattice> search({.max_vertices = 20, .objective = objective});
    CHECK(search.run({.evaluations = 1000}).edges(20) >= 40);
  }
}

TEST_CASE("sizes with few values get few evaluations") {
  std::array<std::atomic<int>, 13> asked{};
  const auto flat_below_9 = [&](const udg::graph& g) {
    ++asked.at(g.size());
    return g.size() < 9 ? 0 : wobble(g);
  };
  climb_search<moser_lattice>({.max_vertices = 12, .objective = {"flat below 9", flat_below_9}})
      .run({.evaluations = 2000});
  CHECK(asked[7] > 0);
  CHECK(5 * asked[7] < asked[10]);
}

TEST_CASE("a value that many graphs have gets no more visits for that") {
  const udg::graph point(lattice_by_name("moser"), {{}});
  detail::graph_pool all;
  for (int i = 0; i < 300; ++i) all.add(point, {3, 1.0}, {}, 512, 0);
  for (const std::size_t edges : {1, 2})
    for (int i = 0; i < 100; ++i) all.add(point, {edges, 0.1 * double(edges)}, {}, 512, 0);
  random_stream random(1);
  std::array<int, 4> visits{};
  for (int step = 0; step < 55; ++step) {
    const auto chosen = all.choose(detail::upwards, 2, random);
    for (const auto& each : chosen) ++visits.at(all[each].edges());
    all.note_visit(chosen, detail::upwards, false);
  }
  CHECK(visits == std::array{0, 20, 30, 60});
}

TEST_CASE("a climb that runs out of graphs has seen every connected one") {
  const any_lattice moser = lattice_by_name("moser");
  call_log asked;
  const auto is_connected = [](const udg::graph& g) {
    const abstract_graph all = all_pairs(g);  // the test is enough for up to four points
    return g.size() == 1 ||
           (all.edges.size() + 1 >= g.size() && std::ranges::min(degrees(all)) > 0);
  };
  climb_search<any_lattice> search(moser,
                                   {.max_vertices = 4,
                                    .constraint = graph_constraint("connected", is_connected),
                                    .objective = asked.objective()});
  asked.expect(search.run({.evaluations = 1'000'000}));
  CHECK(search.reason() == stop_reason::exhausted);
  for (const shape_set& all :
       connected_graphs(moser, 4, moser.isometries(), [](auto&) { return true; }))
    CHECK(std::ranges::includes(asked.shapes, all));
}

TEST_CASE("neither threads, nor being saved, nor a failure changes a climb") {
  const any_lattice moser = lattice_by_name("moser");
  const std::size_t threads = thread_count();
  const auto options = [](call_log& asked) {
    return search_options{.width = 2, .objective = asked.objective()};
  };
  call_log whole;
  call_log parts;
  random_stream random(3);
  search_options first = options(whole);
  search_options second = options(parts);
  first.at = second.at = {9, 12};
  first.start = second.start = {random_graph(moser, 14, random), random_graph(moser, 3, random)};
  set_thread_count(3);
  const record_table unbroken = climb_search<any_lattice>(moser, first).run({.evaluations = 1500});
  set_thread_count(1);
  parts.fails_at = 700;
  std::string state;
  record_table resumed;
  while (parts.shapes.size() < 1500) {
    climb_search<any_lattice> search(moser, second);
    parts.is_paused = true;  // loading asks about stored graphs again
    if (state_reader in(state); !in.at_end()) search.load(in);
    parts.is_paused = false;
    try {
      resumed = search.run({.evaluations = std::min<std::size_t>(1 + random.below(200),
                                                                 1500 - parts.shapes.size())});
    } catch (const evaluation_error& cause) {
      CHECK(std::string(cause.what()).ends_with("no luck"));
      parts.expect(search.table());
    }
    state_writer out;
    search.save(out);
    state = out.bytes();
  }
  set_thread_count(threads);
  parts.expect(resumed);
  CHECK(parts.fails_at == 0);
  CHECK((parts.shapes == whole.shapes));
  CHECK((graphs_of(resumed) == graphs_of(unbroken)));
  CHECK(unbroken.sizes() == std::vector<std::size_t>{9, 12});
}

TEST_CASE("NaN is an error, and minus infinity drops a graph") {
  const auto search_with = [](double at_5) {
    const auto value = [at_5](const udg::graph& g) { return g.size() == 5 ? at_5 : 0; };
    return climb_search<moser_lattice>({.max_vertices = 6, .objective = {"odd", value}}).run(1);
  };
  CHECK(fails_with<evaluation_error>([&] { search_with(NAN); }, "gave nan for a graph of 5"));
  CHECK(search_with(-HUGE_VAL).max_vertices() == 4);
}

TEST_CASE("what any strategy offers is evaluated, and objectives do not mix") {
  call_log asked;
  const auto offer_some = [](search_context& context) {
    for (int i = 0; i < 20; ++i)
      context.offer(random_graph(context.lattice(), 4, context.random()));
  };
  record_table found = drive(moser_lattice{}, {.max_vertices = 4, .objective = asked.objective()},
                             {.runs = 5}, offer_some);
  asked.expect(found);
  CHECK(asked.shapes.size() > 20);
  for (const record& other :
       {found.best(4).answering({}), found.best(4).answering({.objective = "other"}, 1)})
    CHECK(fails_with<input_error>([&] { found.offer(other); }, "different questions"));
}

TEST_CASE("a climb obeys a constraint on the host, and then ranks by edges") {
  const auto is_sparse = [](const udg::graph& g) {
    return std::ranges::max(degrees(all_pairs(g))) <= 4;
  };
  const search_options options{.max_vertices = 18,
                               .constraint = graph_constraint("sparse", is_sparse)};
  const record_table found = climb_search<moser_lattice>(options).run({.evaluations = 4000});
  for (const record& each : found.all()) CHECK(is_sparse(each.points()));
  CHECK(found.edges(9) == 18);
  CHECK(found.edges(18) == 36);
  CHECK(found.question() == "sparse");
}

}  // namespace udg::test::objectives
