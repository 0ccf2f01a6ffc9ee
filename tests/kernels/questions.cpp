#include <map>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/constraints.hpp"
#include "udg/proof/proof.hpp"
#include "udg/search/detail/constraint/starts.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

/// This constraint uses all that a test can see: no degree is above 5, and no two points are within
/// 0.3.
struct sparse_and_spread {
  std::uint32_t most_points = UINT32_MAX;  // within reach
  double most_x = HUGE_VAL;  // A finite bound makes the constraint depend on the origin.

  UDG_KERNEL bool operator()(const joining_point& p) const {
    for (std::uint32_t i = 0; i < p.neighbours.size(); ++i) {
      if (p.degrees[i] == 5) return false;
    }
    for (std::uint32_t i = 0; i < p.nearby.size(); ++i) {
      const plane_point z = p.lattice.position(p.nearby[i] - p.point);
      if (z.x * z.x + z.y * z.y < 0.09) return false;
    }
    return p.neighbours.size() <= 5 && p.nearby.size() < most_points &&
           p.lattice.position(p.point).x < most_x;
  }

  double reach() const { return most_points == UINT32_MAX ? 0.3 : 1e6; }
};

struct plain_facts {
  std::size_t triangles = 0;
  std::size_t largest_degree = 0;
  double least_distance = 1e9;

  explicit plain_facts(const graph& g) {
    for (std::size_t a = 0; a < g.size(); ++a) {
      const auto joins = [&](std::size_t v, std::size_t w) {
        return g.lattice().is_unit(g[v] - g[w]);
      };
      std::size_t degree = 0;
      for (std::size_t b = 0; b < g.size(); ++b) {
        if (a != b)
          least_distance = std::min(least_distance, std::abs(g.lattice().position(g[a] - g[b])));
        if (!joins(a, b)) continue;
        ++degree;
        for (std::size_t c = 0; c < b; ++c) triangles += joins(a, c) && joins(b, c);
      }
      largest_degree = std::max(largest_degree, degree);
    }
  }

  bool are_sparse_and_spread() const { return largest_degree <= 5 && least_distance >= 0.3; }
};

any_constraint built_in(bool no_triangles, const std::string& least) {
  return constraints{triangle_free{no_triangles}, min_distance(least)};
}

template <class Search>
void check_obeys(std::size_t n) {
  const any_lattice& moser = moser_lattice::describe();
  const auto found = [&](const any_constraint& constraint, std::uint64_t runs) {
    const record_table table = Search(moser, {.width = 4,
                                              .max_vertices = n,
                                              .batch = 4,
                                              .visitation_bits = 12,
                                              .constraint = constraint})
                                   .run(runs);
    CHECK(table.sizes().size() == n);
    CHECK(table.edges(n) + 1 >= n);
    CHECK(table.question() == constraint.name());
    return table.all();
  };
  for (const std::uint64_t runs : {0, 2}) {
    for (const record& each : found(built_in(true, "0.4"), runs)) {
      const plain_facts facts(each.points());
      CHECK((facts.triangles == 0 && facts.least_distance >= 0.4));
    }
    for (const record& each : found(sparse_and_spread{}, runs))
      CHECK(plain_facts(each.points()).are_sparse_and_spread());
  }
}

}  // namespace

TEST_CASE("every strategy, and every filled-in size, obeys a constraint") {
  check_obeys<plain_search<any_lattice>>(20);
  check_obeys<paper_search<any_lattice>>(14);
  check_obeys<sweep_search<any_lattice>>(14);
  check_obeys<anneal_search<any_lattice>>(30);
  check_obeys<auto_search<any_lattice>>(20);
}

TEST_CASE("a step under a constraint keeps the best children that obey it") {
  const any_lattice& lattice = sqrt2_lattice::describe();
  for (const std::size_t groups : {1, 3}) {
    beam_stepper<any_lattice, unit_step, incremental_canonizer<>, no_penalty> stepper(
        lattice,
        {.width = 1, .groups = groups, .visitation_bits = 8, .constraint = sparse_and_spread{}});
    beam_batch<> beam = stepper.start({graph(lattice, {lattice_vector{}})});
    while (beam.vertices() < 22) {
      std::size_t best = 0;
      for (const graph& child : children(udg_batch<>({beam[0]}, lattice)).to_host()) {
        if (plain_facts(child).are_sparse_and_spread()) best = std::max(best, count_edges(child));
      }
      beam = stepper.up(beam);
      REQUIRE(count_edges(beam[0]) == best);
      REQUIRE(plain_facts(beam[0]).are_sparse_and_spread());
    }
  }
}

struct no_4_cycle {
  UDG_KERNEL bool operator()(const joining_point& p) const {
    for (std::uint32_t w = 0; w < p.nearby.size(); ++w) {
      int common = 0;
      for (std::uint32_t v = 0; v < p.neighbours.size(); ++v)
        common += p.are_adjacent(p.nearby[w], p.neighbours[v]) ? 1 : 0;
      if (common > 1) return false;
    }
    return true;
  }
  static int steps() { return 2; }
};

TEST_CASE("a constraint sees who is adjacent, at any distances") {
  const any_lattice wide = with_distances(lattice_by_name("triangular"), {"1", "2"});
  const search_options edges{.max_vertices = 20, .batch = 2, .constraint = no_4_cycle{}};
  search_options valued = edges;
  valued.objective = {
      "degrees", [](const graph& g) { return double(std::ranges::max(degrees(all_pairs(g)))); }};
  for (const search_options& options : {edges, valued}) {
    const record best = auto_search<any_lattice>(wide, options).run(2).best(20);
    const auto lists = neighbour_lists(all_pairs(best.points()));
    std::set<edge> with_a_common_neighbour;
    for (const auto& around : lists) {
      for (std::size_t i = 0; i < around.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j)
          CHECK(with_a_common_neighbour.emplace(around[j], around[i]).second);
      }
    }
    CHECK(best.edges() >= (options.objective ? 19 : 21));
  }
}

struct no_4_cycle_without_steps {
  UDG_KERNEL bool operator()(const joining_point& p) const { return no_4_cycle{}(p); }
};

TEST_CASE("a constraint that reads nearby must say how far it sees") {
  const any_lattice& moser = moser_lattice::describe();
  const auto refused = [](auto action) { return fails_with<check_error>(action, "int steps()"); };
  // A reach that another constraint declares is no excuse.
  for (const any_constraint& constraint :
       {any_constraint(no_4_cycle_without_steps{}),
        any_constraint(constraints{no_4_cycle_without_steps{}, min_distance("0.2")})}) {
    const search_options options{.max_vertices = 9, .batch = 2, .constraint = constraint};
    CHECK(refused([&] { auto_search<any_lattice>(moser, options).run(1); }));
    CHECK(refused([&] { lattices_for(options); }));
    CHECK(refused(
        [&] { lattice_proof(moser, {.max_vertices = 5, .constraint = constraint}).run(); }));
  }
}

TEST_CASE("a driver whose moves lack the constraint is told so") {
  const any_lattice& moser = moser_lattice::describe();
  const auto beams = [&](search_context& context) {
    beam_stepper<> stepper(moser, {.width = 4, .visitation_bits = 8});
    walk_beam(context, stepper, stepper.start({graph(moser, {{}})}), 12);
  };
  const auto walkers = [&](search_context& context) {
    batch_annealer<>(moser).explore_at(context, {12});
  };
  const auto under_another_constraint = [&](search_context& context) {
    batch_annealer<>(moser, {.constraint = built_in(false, "0.1")}).explore_at(context, {12});
  };
  const auto offering_by_hand = [&](search_context& context) {
    beam_stepper<> stepper(moser, {.width = 4, .visitation_bits = 8});
    beam_batch<> beam = stepper.start({graph(moser, {{}})});
    while (beam.vertices() < 12) beam = stepper.up(beam);
    context.offer(beam[0]);
  };
  for (const any_constraint& constraint : {built_in(true, ""), any_constraint(no_4_cycle{})}) {
    const auto is_told = [&](const auto& driver) {
      const search_options options{.max_vertices = 12, .constraint = constraint};
      return fails_with<check_error>([&] { drive(moser, options, {.runs = 1}, driver); },
                                     "has context.constraint() in its settings");
    };
    CHECK(is_told(beams));
    CHECK(is_told(walkers));
    CHECK(is_told(under_another_constraint));
    CHECK(is_told(offering_by_hand));
  }
}

TEST_CASE("a search marks a record from elsewhere with its own question") {
  const any_lattice& moser = moser_lattice::describe();
  const any_constraint constraint = built_in(true, "");
  CHECK(constraint.runs_in_kernels());
  CHECK_FALSE(any_constraint().runs_in_kernels());
  CHECK_FALSE(graph_constraint("any", [](const graph&) { return true; }).runs_in_kernels());
  anneal_search<any_lattice> search(moser, {.max_vertices = 2, .constraint = constraint});
  search.offer(record(graph(moser, {{}, {2, 0, 0, 0}})).answering({.objective = "width"}, 2));
  search.offer(record(graph(moser, {{}, {1, 0, 0, 0}})));
  CHECK(search.table().edges(2) == 1);
  CHECK((search.table().best(2).answers() == question{.constraint = constraint.list()}));
}

TEST_CASE("a least distance is decided exactly, and may be met") {
  const any_lattice& moser = moser_lattice::describe();
  const graph edge(moser, {{}, {1, 0, 0, 0}});
  CHECK(built_in(false, "1").violation(edge).empty());
  CHECK(built_in(false, "1.00000001").violation(edge).starts_with("points 1 and 2"));
  // Harborth's count for pennies.
  CHECK(anneal_search<any_lattice>(moser, {.at = {19}, .constraint = built_in(false, "1")})
            .run(3)
            .edges(19) == 42);
  CHECK(built_in(true, "0.20").name() == "triangle-free; min-distance 1/5");
}

TEST_CASE("starts that break a constraint are refused, and so are a strategy's own graphs") {
  const any_lattice& moser = moser_lattice::describe();
  const graph spindle = moser_spindle(moser).value();
  const any_constraint constraint = built_in(true, "");
  const auto refused = [](auto action) {
    return fails_with<input_error>(action, "form a triangle");
  };
  CHECK(refused(
      [&] { auto_search<any_lattice>(moser, {.start = {spindle}, .constraint = constraint}); }));
  CHECK(refused([&] {
    beam_stepper<>(moser, {.visitation_bits = 8, .constraint = constraint}).start({spindle});
  }));
  CHECK(refused([&] {
    batch_annealer<>(moser, {.constraint = constraint}).anneal(udg_batch<>({spindle}, moser));
  }));
  const graph crowded(moser, {{}, {1, 0, 0, 0}, {-1, 0, 0, 0}});
  CHECK(fails_with<check_error>(
      [&] {
        drive(moser, {.max_vertices = 3, .constraint = sparse_and_spread{2}}, {.runs = 1},
              [&](search_context& context) { context.offer(crowded); });
      },
      "point 3 may not join"));
  CHECK(fails_with<limit_error>(
      [&] { auto_search<any_lattice>(moser, {.at = {10'001}, .constraint = constraint}); },
      "constraint"));
}

TEST_CASE("another stepper's beam is checked like a start") {
  const any_lattice& moser = moser_lattice::describe();
  beam_stepper<> free(moser, {.width = 4, .visitation_bits = 8});
  beam_stepper<> bound(moser, {.width = 4, .visitation_bits = 8, .constraint = built_in(true, "")});
  const auto pairs = free.up(free.start({graph(moser, {{}})}));
  const auto paths = bound.up(pairs);
  const auto triangles = free.up(pairs);
  CHECK(bound.up(paths).best().edges() == 4);
  CHECK(fails_with<input_error>([&] { bound.up(triangles); }, "form a triangle"));
  CHECK(fails_with<input_error>([&] { bound.down(join(paths, triangles)); }, "form a triangle"));
}

TEST_CASE("a constraint that depends on the origin is caught at the first record") {
  std::size_t runs = 0;
  auto_search<any_lattice> search(
      moser_lattice::describe(),
      {.max_vertices = 20, .constraint = sparse_and_spread{.most_x = 50}});
  search.observe({.on_run = [&](const record_table&, const work_done&) { ++runs; }});
  CHECK(fails_with<check_error>([&] { search.run(5); }, "must survive a translation"));
  CHECK(runs == 0);
}

TEST_CASE("a table under a constraint is no worse than two of its graphs side by side") {
  const any_lattice& moser = moser_lattice::describe();
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const search_options options{
        .max_vertices = 60, .seed = seed, .batch = 4, .constraint = built_in(seed % 2 == 0, "0.6")};
    // This strategy knows a small graph, and only paths beside it.
    const graph small = anneal_search<any_lattice>(moser, options).run(2).best(8 + seed).expanded();
    const record_table table = drive(moser, options, {.runs = 1}, [&](search_context& context) {
      graph path(moser);
      for (std::int64_t n = 0; n < 60; ++n) {
        path.push_back({n, 0, 0, 0});
        context.offer(path);
      }
      context.offer(small);
    });
    for (std::size_t n = 2; n <= 60; ++n) {
      CHECK(plain_facts(table.best(n).expanded()).least_distance >= 0.6);
      for (std::size_t part = 1; part < n; ++part)
        CHECK(table.edges(n) >= table.edges(part) + table.edges(n - part));
    }
  }
}

TEST_CASE("peeling counts the edges that are left, and takes the loosest point") {
  const detail::constrained_starts starts(sqrt2_lattice::describe(), {});
  random_stream random(5);
  const auto [points, edges] = starts.random_shape(80, random).peeled();
  for (std::size_t n = 2; n <= points.size(); ++n) {
    const graph left = starts.lattice().unpack({points.data(), n});
    CHECK(count_edges(left) == edges[n]);
    for (const auto& neighbours : neighbour_lists(to_abstract(left)))
      CHECK(neighbours.size() >= edges[n] - edges[n - 1]);
  }
}

TEST_CASE("a size that no graph reaches is left out") {
  const search_options options{.width = 2,
                               .max_vertices = 12,
                               .batch = 2,
                               .visitation_bits = 8,
                               .constraint = sparse_and_spread{6}};
  const any_lattice& moser = moser_lattice::describe();
  CHECK(auto_search<any_lattice>(moser, options).run(3).max_vertices() == 6);
  CHECK(plain_search<any_lattice>(moser, options).run(2).max_vertices() == 6);
  CHECK(paper_search<any_lattice>(moser, options).run(2).max_vertices() == 6);
  CHECK(sweep_search<any_lattice>(moser, options).run(3).max_vertices() == 6);
}

TEST_CASE("several distances are counted as floats count them, and never merge with one") {
  random_stream random(4);
  for (const char* name : {"moser", "alpha:2", "cyclotomic:5"}) {
    const std::string second = name[0] == 'm' ? "sqrt(3)" : name[0] == 'a' ? "2" : "(1+sqrt(5))/2";
    const double length = name[0] == 'm' ? std::sqrt(3) : name[0] == 'a' ? 2 : std::numbers::phi;
    const any_lattice lattice = with_distances(lattice_by_name(name), {second, "1", "1.0"});
    CHECK(lattice.distances().size() == 2);
    const record found =
        auto_search<any_lattice>(lattice, {.batch = 2, .at = {25}}).run(2).best(25);
    for (const graph& g : {found.points(), random_graph(lattice, 40, random)}) {
      std::size_t edges = 0;
      for (std::size_t pair = 0; pair < g.size() * g.size(); ++pair) {
        const double distance = std::abs(lattice.position(g[pair / g.size()] - g[pair % g.size()]));
        edges += std::abs(distance - 1) < 1e-9 || std::abs(distance - length) < 1e-9;
      }
      CHECK(2 * count_edges(g) == edges);
    }
    record_table table;
    table.offer(graph(lattice_by_name(name), found.points().points()));
    CHECK(fails_with<input_error>([&] { table.offer(found); }, "different questions"));
  }
  CHECK(with_distances(moser_lattice::describe(), {"1"}) == moser_lattice::describe());
  CHECK(fails_with<input_error>([] { with_distances(moser_lattice::describe(), {"sqrt(2)"}); },
                                "no vector"));
}

TEST_CASE("a model on the host sees every child, and its scores choose") {
  const any_lattice& lattice = moser_lattice::describe();
  random_stream random(6);
  std::vector<graph> parents;
  for (int i = 0; i < 30; ++i) parents.push_back(random_graph(lattice, 12, random));
  const std::size_t all = children(udg_batch<>(parents, lattice)).size();
  // With little memory the model is asked several times.
  for (const std::size_t memory : {std::size_t{1} << 29, std::size_t{1} << 18}) {
    beam_stepper<> stepper(lattice, {.width = 20, .visitation_bits = 8, .memory_bytes = memory});
    const beam_batch<> beam = stepper.start(parents);
    std::size_t calls = 0;
    std::size_t seen = 0;
    std::map<std::int32_t, std::uint64_t, std::greater<>> hashes_by_score;
    const beam_batch<> kept = stepper.up_by(beam, [&](candidate_arrays& children) {
      ++calls;
      for (std::size_t i = 0; i < children.size(); ++i, ++seen) {
        const std::int32_t* point = &children.points[4 * i];
        if (i % 50 == 0) {
          graph child = beam[children.parents[i]];
          child.push_back({point[0], point[1], point[2], point[3]});
          CHECK(std::cmp_equal(count_edges(child), children.edges[i]));
        }
        const std::uint64_t hash = children.hashes[i];
        children.scores[i] =
            hash % 2 == 0 ? candidate_arrays::dropped : static_cast<std::int32_t>(hash >> 33);
        if (hash % 2 != 0) hashes_by_score[children.scores[i]] = hash;
      }
    });
    CHECK(seen == all);
    CHECK((calls == 1) == (memory == 1 << 29));
    REQUIRE(kept.size() == 20);
    auto best = hashes_by_score.begin();
    for (const std::uint64_t hash : copy_to_host(kept.hashes())) CHECK(hash == best++->second);
  }
}

}  // namespace udg::test
