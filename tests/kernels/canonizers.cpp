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

TEST_CASE("the Zobrist figure, as corrected") {
  CHECK(detail::with_key(detail::with_key(0b01100001, 0b01011011), 0b11101000) == 0b11010010);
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

}  // namespace udg::test
