#include <thrust/host_vector.h>

#include <map>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

udg_batch<> random_batch(const any_lattice& lattice, std::size_t graphs, std::size_t n,
                         random_stream& random) {
  std::vector<graph> list;
  while (list.size() < graphs) list.push_back(random_graph(lattice, n, random));
  return udg_batch<>(list, lattice);
}

/// Compares the new points of each graph's children with `expected(graph)`.
template <class Operation, class Expected>
void check_children(const any_lattice& lattice, Operation operation, Expected expected) {
  random_stream random(20);
  const udg_batch<> batch = random_batch(lattice, 5, 11, random);
  const std::vector<graph> made = children(batch, operation).to_host();
  std::size_t next = 0;
  for (const graph& parent : batch.to_host()) {
    vector_set wanted = expected(parent);
    for (const lattice_vector& p : parent.points()) wanted.erase(p);
    vector_set found;
    while (found.size() < wanted.size()) {
      std::vector<lattice_vector> points = made.at(next++).points();
      REQUIRE(found.insert(points.back()).second);
      points.pop_back();
      REQUIRE(points == parent.points());
    }
    CHECK(found == wanted);
  }
  CHECK(next == made.size());
}

template <class Make>
vector_set from_edges(const graph& g, Make make) {
  vector_set points;
  for (const auto& [a, b] : all_pairs(g).edges) {
    make(g[a], g[b], points);
    make(g[b], g[a], points);
  }
  return points;
}

}  // namespace

TEST_CASE("batch edge counts and adjacency agree with testing all pairs") {
  random_stream random(21);
  for (const any_lattice& lattice : sample_lattices()) {
    const std::size_t n = 1 + random.below(40);
    const udg_batch<> batch = random_batch(lattice, 9, n, random);
    const thrust::host_vector<std::int32_t> counts = count_edges(batch);
    const thrust::host_vector<std::uint8_t> matrices = adjacency(batch);
    std::vector<std::uint8_t> expected(9 * n * n);
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const abstract_graph pairs = all_pairs(batch[i]);
      CHECK(counts[i] == std::ssize(pairs.edges));
      for (const auto& [a, b] : pairs.edges)
        expected[(i * n + a) * n + b] = expected[(i * n + b) * n + a] = 1;
    }
    CHECK(std::equal(expected.begin(), expected.end(), matrices.begin(), matrices.end()));
  }
}

TEST_CASE("each child operation agrees with its definition") {
  for (const any_lattice& lattice : sample_lattices()) {
    INFO(lattice.name());
    check_children(lattice, unit_step{}, frontier);
    check_children(lattice, triangle{}, [&](const graph& g) {
      return from_edges(g,
                        [&](const lattice_vector& p, const lattice_vector& q, vector_set& points) {
                          for (const lattice_vector& unit : lattice.units()) {
                            if (lattice.is_unit(p + unit - q)) points.insert(p + unit);
                          }
                        });
    });
    check_children(lattice, parallelogram{}, [&](const graph& g) {
      return from_edges(g,
                        [&](const lattice_vector& v, const lattice_vector& u, vector_set& points) {
                          for (const lattice_vector& w : g.points()) {
                            if (w != u && lattice.is_unit(w - v)) points.insert(u + w - v);
                          }
                        });
    });
  }
}

TEST_CASE("on the Moser lattice, the operations are the paper's formulas") {
  const any_lattice& moser = moser_lattice::describe();
  check_children(moser, basis_step{}, [](const graph& g) {
    vector_set points;
    for (const lattice_vector& p : g.points()) {
      for (const lattice_vector& axis : identity_matrix(4)) points.insert({p + axis, p - axis});
    }
    return points;
  });
  const lattice_matrix rotation{{{0, 1, 0, 0}, {-1, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, -1, 1}}};
  check_children(moser, triangle{}, [&](const graph& g) {
    return from_edges(g, [&](const lattice_vector& u, const lattice_vector& v, vector_set& points) {
      points.insert(u + (v - u) * rotation);
    });
  });
}

TEST_CASE("the ring's operation turns edges by its generators") {
  const any_lattice& ring = moser_ring<1>::describe();
  const std::complex<double> omega1 = moser_lattice::describe().position({0, 1, 0, 0});
  const std::complex<double> omega3 = moser_lattice::describe().position({0, 0, 1, 0});
  check_children(ring, ring_product{}, [&](const graph& g) {
    return from_edges(g, [&](const lattice_vector& p, const lattice_vector& q, vector_set& points) {
      for (const lattice_vector& unit : ring.units()) {
        for (const std::complex<double> factor : {omega1, 1.0 / omega1, omega3, 1.0 / omega3}) {
          if (std::abs(ring.position(unit) - ring.position(q - p) * factor) < 1e-9)
            points.insert(p + unit);
        }
      }
    });
  });
}

TEST_CASE("parents leave out each vertex in turn") {
  random_stream random(22);
  const udg_batch<> batch = random_batch(sample_lattices().back(), 3, 6, random);
  const udg_batch<> smaller = parents(batch);
  REQUIRE(smaller.size() == 18);
  for (std::size_t i = 0; i < 18; ++i) {
    std::vector<lattice_vector> points = batch[i / 6].points();
    points.erase(points.begin() + i % 6);
    CHECK(smaller[i].points() == points);
  }
}

TEST_CASE("unique and select agree with a map and a sort") {
  random_stream random(23);
  const udg_batch<> batch = random_batch(moser_lattice::describe(), 200, 5, random);
  std::vector<std::uint64_t> keys;
  std::map<std::uint64_t, std::size_t> first;
  std::multimap<std::int32_t, std::size_t, std::greater<>> ranked;
  for (std::size_t i = 0; i < batch.size(); ++i) {
    first.emplace(keys.emplace_back(random.below(60)), i);
    ranked.emplace(keys.back(), i);
  }
  thrust::device_vector<std::uint64_t> hashes(keys.begin(), keys.end());
  const udg_batch<> distinct = unique(batch, hashes);
  REQUIRE(distinct.size() == first.size());
  std::size_t next = 0;
  for (const auto& [key, index] : first) {
    CHECK(hashes[next] == key);
    CHECK(distinct[next++] == batch[index]);
  }
  const udg_batch<> best =
      select(batch, thrust::device_vector<std::int32_t>(keys.begin(), keys.end()), 30);
  REQUIRE(best.size() == 30);
  for (std::size_t i = 0; i < 30; ++i)
    CHECK(best[i] == batch[std::next(ranked.begin(), i)->second]);
  CHECK_THROWS_AS(unique(batch, hashes), input_error);
}

TEST_CASE("a batch refuses mixed sizes, repeated points and overflow") {
  const graph one(moser_lattice{}, {{0, 0, 0, 0}});
  const graph twice(moser_lattice{}, {{0, 0, 0, 0}, {0, 0, 0, 0}});
  CHECK(fails_with<input_error>([&] { udg_batch<moser_lattice>({one, twice}); }, "one size"));
  CHECK(fails_with<check_error>([&] { udg_batch<moser_lattice>({twice}); }, "repeated"));
  CHECK(fails_with<input_error>([&] { udg_batch<sqrt2_lattice>({one}); }, "lattice"));
  CHECK(fails_with<limit_error>(
      [] { udg_batch<moser_lattice>({graph(moser_lattice{}, {{1'000'000, 0, 0, 0}})}); },
      "overflow"));
  const udg_batch<triangular_lattice> edge_of_range({graph(triangular_lattice{}, {{16383, 0}})});
  CHECK(fails_with<limit_error>([&] { children(edge_of_range); }, "overflow"));
}

}  // namespace udg::test
