#include <map>

#include "support/catch.hpp"
#include "udg/graph/popular_distance.hpp"

namespace udg::test {
namespace {

/// Points of the square or the triangular grid, and their number of pairs at each squared distance.
struct grid_sample {
  std::vector<std::complex<double>> points;
  std::map<std::int64_t, std::uint64_t> pairs;

  grid_sample(std::int64_t side, bool triangular, std::uint32_t percent, random_stream& random) {
    const std::complex<double> second =
        triangular ? std::polar(1.0, std::acos(0.5)) : std::complex(0.0, 1.0);
    std::vector<std::pair<std::int64_t, std::int64_t>> cells;
    for (std::int64_t i = 0; i < side * side; ++i) {
      if (i < 2 || i == side || random.percent(percent)) cells.emplace_back(i % side, i / side);
    }
    std::vector<std::uint64_t> counts(3 * side * side);
    for (std::size_t v = 0; v < cells.size(); ++v) {
      points.push_back(static_cast<double>(cells[v].first) +
                       static_cast<double>(cells[v].second) * second);
      for (std::size_t w = 0; w < v; ++w) {
        const std::int64_t a = cells[v].first - cells[w].first;
        const std::int64_t b = cells[v].second - cells[w].second;
        ++counts[a * a + b * b + (triangular ? a * b : 0)];
      }
    }
    for (std::size_t squared = 0; squared < counts.size(); ++squared) {
      if (counts[squared] > 0) pairs[squared] = counts[squared];
    }
  }

  std::pair<std::int64_t, std::uint64_t> most_popular() const {
    return *std::ranges::max_element(pairs, {}, [](const auto& each) { return each.second; });
  }
};

}  // namespace

TEST_CASE("distances counted by runs are those of all pairs") {
  random_stream random(50);
  for (int trial = 0; trial < 60; ++trial) {
    const grid_sample sample(3 + random.below(12), trial % 2 == 1, 50 + random.below(51), random);
    const auto lengths = detail::grid_distances(sample.points, 1e-9);
    REQUIRE(lengths);
    std::map<std::int64_t, std::uint64_t> pairs;
    for (const auto& [length, count] : *lengths) pairs[std::llround(length * length)] += count;
    REQUIRE(pairs == sample.pairs);
    const popular_distance best = most_popular_distance(sample.points, 1e-9).value();
    REQUIRE(std::pair<std::int64_t, std::uint64_t>(std::llround(best.length * best.length),
                                                   best.pairs) == sample.most_popular());
  }
}

TEST_CASE("a large set has its most popular distance, upright or turned") {
  random_stream random(51);
  grid_sample sample(58, false, 95, random);
  for (const bool upright : {true, false}) {
    const popular_distance best = most_popular_distance(sample.points, 1e-9).value();
    CHECK(best.is_certain == upright);
    CHECK(best.pairs == sample.most_popular().second);
    for (std::complex<double>& p : sample.points) p *= std::polar(1.0, 0.3);
  }
}

}  // namespace udg::test
