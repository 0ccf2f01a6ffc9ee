#include <thrust/host_vector.h>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

/// Equal hashes, and equal forms, must mean the same as being copies under `maps`.
template <class Canonizer>
void check_canonizer(const any_lattice& lattice, const std::vector<lattice_matrix>& maps,
                     std::size_t n) {
  random_stream random(n);
  std::vector<graph> graphs;
  for (int i = 0; i < 12; ++i) {
    graphs.push_back(random_graph(lattice, n, random));
    for (int copy = 0; copy < 2; ++copy)
      graphs.push_back(disguised(graphs.back(), maps[random.below(maps.size())], random));
  }
  udg_batch<> batch(graphs, lattice);
  const thrust::host_vector<std::uint64_t> hashes = canonize(batch, Canonizer(lattice));
  const std::vector<graph> forms = batch.to_host();
  std::vector<std::vector<lattice_vector>> images;
  for (std::size_t i = 0; i < graphs.size(); ++i) {
    images.push_back(least_image(graphs[i], maps));
    REQUIRE(least_image(forms[i], maps) == images[i]);
    for (std::size_t j = 0; j < i; ++j) {
      REQUIRE((hashes[i] == hashes[j]) == (images[i] == images[j]));
      REQUIRE((forms[i] == forms[j]) == (images[i] == images[j]));
    }
  }
}

/// Takes graphs with the same degrees for copies. Its state is its hash.
struct degree_canonizer {
  std::uint64_t salt;

  degree_canonizer view() const { return *this; }
  UDG_KERNEL std::uint32_t scratch_words(std::uint32_t vertices) const { return vertices; }
  UDG_KERNEL std::uint32_t state_words() const { return 1; }

  UDG_KERNEL static std::uint64_t degree(graph_view g, packed_point p, const hash_tools& tools) {
    std::uint64_t count = 0;
    for (std::uint32_t v = 0; v < g.size(); ++v) count += tools.lattice.is_unit(g[v] - p);
    return count;
  }

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t hash(const Team& team, graph_view g, const hash_tools& tools) const {
    team.for_each(g.size(), [&](std::uint32_t v) { tools.scratch[v] = degree(g, g[v], tools); });
    std::uint64_t sum = 0;
    for (std::uint32_t v = 0; v < g.size(); ++v) sum += mix(salt, tools.scratch[v]);
    return sum;
  }

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t start(const Team& team, graph_view g, std::uint64_t* state,
                                 const hash_tools& tools) const {
    const std::uint64_t value = hash(team, g, tools);
    return team.once([&] { return *state = value; });
  }

  template <kernel_team Team>
  UDG_KERNEL std::uint64_t advance(const Team& team, const graph_edit& edit,
                                   const std::uint64_t* state, std::uint64_t* next,
                                   const hash_tools& tools) const {
    if (!edit.adds()) return start(team, edit.result(team), next, tools);
    const graph_view g = edit.original;
    std::uint64_t value = *state + mix(salt, degree(g, edit.point, tools));
    for (std::uint32_t v = 0; v < g.size(); ++v) {
      const std::uint64_t before = degree(g, g[v], tools);
      if (tools.lattice.is_unit(g[v] - edit.point))
        value += mix(salt, before + 1) - mix(salt, before);
    }
    return team.once([&] { return *next = value; });
  }
};

struct derived_view : detail::incremental_view {};

}  // namespace

TEST_CASE("canonical forms ignore symmetry, translation and order, and nothing else") {
  for (const any_lattice& lattice : sample_lattices()) {
    for (const std::size_t n : {1, 3, 12}) {
      INFO(lattice.name() << ", n = " << n);
      check_canonizer<zobrist_canonizer<>>(lattice, lattice.isometries(), n);
      check_canonizer<incremental_canonizer<>>(lattice, lattice.symmetries(), n);
    }
  }
}

TEST_CASE("the Zobrist canonizer is Algorithm 1, written plainly") {
  const any_lattice& moser = moser_lattice::describe();
  const auto cell = [](const lattice_vector& p) {
    return p[0] + 8191 * (p[1] + 8191 * (p[2] + 8191 * p[3]));
  };
  random_stream random(35);
  for (int trial = 0; trial < 20; ++trial) {
    const graph g = random_graph(moser, 1 + trial, random);
    std::pair<std::uint64_t, std::vector<lattice_vector>> best;
    for (const lattice_matrix& isometry : moser.isometries()) {
      std::vector<lattice_vector> image = g.points();
      for (lattice_vector& p : image) p = p * isometry;
      lattice_vector corner = image[0];
      for (const lattice_vector& p : image) {
        for (std::size_t axis = 0; axis < 4; ++axis) corner[axis] = std::min(corner[axis], p[axis]);
      }
      std::uint64_t hash = 0;
      for (lattice_vector& p : image) hash ^= detail::zobrist_key(cell(p = p - corner));
      if (hash > best.first) best = {hash, image};
    }
    std::ranges::sort(best.second, {}, cell);
    udg_batch<> batch({g}, moser);
    CHECK(canonize(batch, zobrist_canonizer<>(moser))[0] == best.first);
    CHECK(batch[0].points() == best.second);
  }
}

TEST_CASE(
    "a user's canonizer gets the lattice and scratch, comes by value, and can be incremental") {
  STATIC_REQUIRE(detail::keeps_hash_state<detail::view_of<degree_canonizer>>);
  STATIC_REQUIRE(detail::keeps_hash_state<detail::view_of<zobrist_canonizer<>>>);
  STATIC_REQUIRE(!detail::keeps_hash_state<derived_view>);
  std::size_t kept = 0;
  plain_search<any_lattice, unit_step, degree_canonizer> search(
      {moser_lattice::describe()}, {.width = 10, .max_vertices = 11, .visitation_bits = 16},
      unit_step{}, degree_canonizer{77}, visitation_penalty{});
  search.observe({.on_kept = [&](const kept_graphs& graphs) {
    for (std::size_t i = 0; i < graphs.hashes.size(); ++i, ++kept) {
      const auto rows = graphs.coordinates.subspan(i * graphs.vertices * 4, graphs.vertices * 4);
      std::uint64_t expected = 0;
      for (const std::size_t degree :
           degrees(all_pairs(graph::from_coordinates(graphs.lattice, {rows.begin(), rows.end()}))))
        expected += mix(77, degree);
      REQUIRE(graphs.hashes[i] == expected);
    }
  }});
  search.run(1);
  CHECK(kept > 40);
}

TEST_CASE("Algorithm 1 tells t1 from t2, and puts sorted rows in the corner of the box") {
  udg_batch<moser_lattice> batch(
      {graph(moser_lattice{}, {{1, 0, 0, 0}, {0, 1, 0, 0}, {-1, 1, 0, 0}}),
       graph(moser_lattice{}, {{2, -1, -2, 1}, {1, 1, -1, -1}, {-1, 2, 1, -2}})});
  const auto hashes = canonize(batch, zobrist_canonizer<moser_lattice>{});
  CHECK(hashes[0] != hashes[1]);
  CHECK(batch[0] != batch[1]);
  for (const graph& form : batch.to_host()) {
    const std::vector<lattice_vector> rows = form.points();
    CHECK(std::ranges::is_sorted(rows, {}, [](const lattice_vector& p) {
      return p[0] + 21 * (p[1] + 21 * (p[2] + 21 * p[3]));
    }));
    for (std::size_t axis = 0; axis < 4; ++axis)
      CHECK(std::min({rows[0][axis], rows[1][axis], rows[2][axis]}) == 0);
  }
}

TEST_CASE("a graph that leaves the Zobrist box is reported, and needs no box otherwise") {
  const auto stretched = [](std::int64_t length) {
    return udg_batch<moser_lattice>({graph(moser_lattice{}, {{0, 0, 0, 0}, {length, 0, 0, 0}})});
  };
  udg_batch<moser_lattice> inside = stretched(20);
  udg_batch<moser_lattice> outside = stretched(21);
  udg_batch<moser_lattice> far = stretched(2000);
  CHECK_NOTHROW(canonize(inside, zobrist_canonizer<moser_lattice>{}));
  CHECK(fails_with<limit_error>([&] { canonize(outside, zobrist_canonizer<moser_lattice>{}); },
                                "box"));
  CHECK_NOTHROW(canonize(far, incremental_canonizer<moser_lattice>{}));
}

TEST_CASE("A + B and A - B get different hashes") {
  const graph a(moser_lattice{}, {{0, 0, 0, 0}, {1, 0, 0, 0}, {3, 1, 0, 0}, {0, 0, 1, 1}});
  const graph b(moser_lattice{}, {{0, 0, 0, 0}, {0, 0, 2, 0}, {0, 5, 0, 3}});
  const graph minus_b(moser_lattice{}, {-b[0], -b[1], -b[2]});
  udg_batch<moser_lattice> batch({minkowski_sum(a, b), minkowski_sum(a, minus_b)});
  const auto hashes = canonize(batch, incremental_canonizer<moser_lattice>{});
  CHECK(hashes[0] != hashes[1]);
}

TEST_CASE("the Zobrist table gives the hashes and the forms of the general code") {
  struct without_table : zobrist_canonizer<> {
    using zobrist_canonizer::zobrist_canonizer;
    detail::zobrist_view view() const {
      detail::zobrist_view general = zobrist_canonizer::view();
      general.table = nullptr;
      return general;
    }
  };
  const any_lattice& moser = moser_lattice::describe();
  REQUIRE(zobrist_canonizer<>(moser).view().table != nullptr);
  random_stream random(41);
  for (const std::size_t n : {1, 2, 15, 16, 17, 40, 90}) {
    std::vector<graph> graphs;
    for (int i = 0; i < 10; ++i) graphs.push_back(random_graph(moser, n, random));
    udg_batch<> fast(graphs, moser);
    udg_batch<> general(graphs, moser);
    CHECK(thrust::host_vector<std::uint64_t>(canonize(fast, zobrist_canonizer<>(moser, 63))) ==
          thrust::host_vector<std::uint64_t>(canonize(general, without_table(moser, 63))));
    CHECK(fast.to_host() == general.to_host());
  }
}

TEST_CASE("Zobrist hashes that are carried through edits and rewrites are those of the graphs") {
  random_stream random(61);
  for (const any_lattice& lattice : sample_lattices()) {
    INFO(lattice.name());
    const zobrist_canonizer<> canonizer(lattice, 200);
    beam_stepper<any_lattice, unit_step, zobrist_canonizer<>> stepper(
        lattice, {.width = 30, .visitation_bits = 12}, {}, canonizer, {});
    beam_batch<> beam =
        stepper.start({random_graph(lattice, 25, random), random_graph(lattice, 25, random)});
    for (int step = 0; step < 30; ++step) {
      beam = random.percent(65) ? stepper.up(beam) : stepper.down(beam);
      udg_batch<> anew = beam.graphs();
      REQUIRE(copy_to_host(beam.hashes()) == copy_to_host(canonize(anew, canonizer)));
      if (random.percent(50)) continue;
      beam = stepper.canonize(beam);
      REQUIRE(beam.graphs().to_host() == anew.to_host());
    }
  }
}

}  // namespace udg::test
