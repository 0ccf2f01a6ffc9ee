// A stored result is believed only after it has been checked, and an answer that arrives after a
// request to stop is never stored.

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/search/climb.hpp"

namespace udg::test::stored_results {

using climb = climb_search<moser_lattice>;

std::size_t top_degree(const udg::graph& g) { return std::ranges::max(degrees(all_pairs(g))); }

/// All these questions have the same names.
struct question {
  std::size_t most_degree;
  std::size_t weight;  // 0 for no objective

  double value(const udg::graph& g) const {
    return static_cast<double>(weight * top_degree(g) + all_pairs(g).edges.size());
  }

  search_options options(std::uint64_t seed) const {
    const auto allows = [*this](const udg::graph& g) { return top_degree(g) <= most_degree; };
    search_options own{
        .max_vertices = 10, .seed = seed, .constraint = graph_constraint("sparse", allows)};
    if (weight > 0) own.objective = {"mine", [*this](const udg::graph& g) { return value(g); }};
    return own;
  }

  void expect(const record_table& table) const {
    for (const record& each : table.all()) {
      CHECK(top_degree(each.points()) <= most_degree);
      CHECK(each.value() == value(each.points()));
    }
  }
};

std::string state_of(const climb& search) {
  state_writer out;
  search.save(out);
  return out.bytes();
}

void load(climb& search, const std::string& state) {
  state_reader in(state);
  search.load(in);
}

TEST_CASE("a search resumes under its own question, and under no other of the same name") {
  random_stream random(36);
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const question before{2 + random.below(2), random.below(3)};
    question after = before;
    if (random.percent(50)) after.most_degree = 1 + random.below(4);
    if (before.weight > 0 && random.percent(50)) after.weight = 1 + random.below(2);
    INFO("seed " << seed);
    climb first(before.options(seed));
    first.run({.evaluations = 200 + random.below(200)});
    climb second(after.options(seed));
    if (after.most_degree == before.most_degree && after.weight == before.weight) {
      load(second, state_of(first));
      CHECK(second.work().evaluations == first.work().evaluations);
    } else {
      CHECK(fails_with<input_error>([&] { load(second, state_of(first)); }, "has changed"));
      CHECK(second.table().sizes().empty());
    }
    after.expect(second.run({.evaluations = 100}));
  }
}

TEST_CASE("a record from elsewhere is not believed for its objective's name") {
  const question asked{4, 1};
  const record found = climb(asked.options(1)).run({.evaluations = 200}).best(6);
  climb search(asked.options(2));
  const record inflated = found.answering(found.answers(), found.value() + 1);
  CHECK(fails_with<input_error>([&] { search.offer(inflated); }, "has changed"));
  CHECK(search.table().sizes().empty());
  search.offer(found);
  CHECK(search.table().best(6).value() == found.value());
}

TEST_CASE("an answer that arrives after a request to stop is dropped") {
  enum class part : std::uint8_t { objective, batch, constraint };
  random_stream random(2);
  for (std::uint64_t seed = 1; seed <= 18; ++seed) {
    const auto disturbed = static_cast<part>(seed % 3);
    const question asked{3, disturbed == part::constraint ? 0U : 1U};
    INFO("seed " << seed);
    climb* running = nullptr;
    std::atomic<std::int64_t> calls_left = 5 + random.below(150);
    const auto is_disturbed = [&] {
      if (--calls_left > 0) return false;
      running->request_stop();
      return true;
    };
    const auto value = [&](const udg::graph& g) { return is_disturbed() ? 1e9 : asked.value(g); };
    const auto values = [&](std::span<const udg::graph> graphs,
                            std::span<std::optional<double>> found) {
      std::ranges::transform(graphs, found.begin(), value);
    };
    const auto allows = [&](const udg::graph& g) {
      return (top_degree(g) <= asked.most_degree) != is_disturbed();
    };
    search_options options = asked.options(seed);
    if (disturbed == part::objective) options.objective = {"mine", value};
    if (disturbed == part::batch) options.objective = {"mine", {}, values};
    if (disturbed == part::constraint) options.constraint = graph_constraint("sparse", allows);
    climb stopped(options);
    running = &stopped;
    asked.expect(stopped.run({.evaluations = 300}));
    CHECK(stopped.reason() == stop_reason::requested);

    // Nor does the answer steer: the resumed search ends as an unbroken one does.
    climb resumed(asked.options(seed));
    load(resumed, state_of(stopped));
    const record_table found = resumed.run({.evaluations = 300 - resumed.work().evaluations});
    const record_table unbroken = climb(asked.options(seed)).run({.evaluations = 300});
    REQUIRE(found.sizes() == unbroken.sizes());
    for (const std::size_t n : found.sizes())
      CHECK((found.best(n).points() == unbroken.best(n).points()));
  }
}

TEST_CASE("a request to stop ends the check of a saved search, which is then not believed") {
  const question asked{3, 1};
  climb first(asked.options(1));
  first.run({.evaluations = 100});
  climb second(asked.options(1));
  second.request_stop();
  CHECK(fails_with<error>([&] { load(second, state_of(first)); }, "stopped before"));
  CHECK(second.table().sizes().empty());
  load(second, state_of(first));
  CHECK(second.table().sizes() == first.table().sizes());
}

TEST_CASE("saved text comes back, whatever its bytes") {
  std::string all_bytes;
  for (int byte = 0; byte < 256; ++byte) all_bytes += static_cast<char>(byte);
  state_writer out;
  out.write_text("χ");
  out.write_text(all_bytes);
  state_reader in(out.bytes());
  CHECK(in.read_text() == "χ");
  CHECK(in.read_text() == all_bytes);
  CHECK(in.at_end());
  state_reader cut(std::string_view(out.bytes()).substr(0, 2));
  CHECK(fails_with<input_error>([&] { cut.read_text(); }, "damaged"));
}

}  // namespace udg::test::stored_results
