#include <map>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

/// An operation outside the library, which also proposes points that touch nothing.
struct reflect_in_first_vertex {
  UDG_KERNEL void operator()(parent_graph& parent) const {
    for (std::uint32_t v = 1; v < parent.size(); ++v) parent.propose(2 * parent[0] - parent[v]);
    for (std::uint32_t u = 0; u < parent.lattice().unit_count(); ++u)
      parent.propose(parent[0] + parent.lattice().unit(u));
  }
};

struct linear_score {
  std::int32_t per_edge;
  std::int32_t per_visit;

  UDG_KERNEL std::int32_t operator()(std::int32_t edges, std::int32_t visits) const {
    return per_edge * edges + per_visit * visits;
  }
};

struct high_least_degree {
  std::int32_t headroom = 1'000'000;

  UDG_KERNEL std::int32_t operator()(const candidate_graph& g) const {
    std::int32_t least = 255;
    for (std::uint32_t v = 0; v < g.points.size(); ++v)
      least = g.degrees[v] < least ? g.degrees[v] : least;
    const bool is_last = g.points[g.points.size() - 1] == g.point;
    return is_last == g.is_added ? g.edges + 3 * least - g.visits : -1;
  }
  UDG_KERNEL std::int32_t ceiling(std::int32_t edges) const { return edges + headroom; }
};

struct few_edges {
  UDG_KERNEL std::int32_t operator()(const candidate_graph& g) const { return -g.edges; }
};

template <class Score>
std::int32_t plain_score(const Score& score, const graph& g, std::int32_t visits) {
  const abstract_graph pairs = all_pairs(g);
  const auto edges = static_cast<std::int32_t>(pairs.edges.size());
  if constexpr (std::same_as<Score, high_least_degree>) {
    return edges + 3 * static_cast<std::int32_t>(std::ranges::min(degrees(pairs))) - visits;
  } else if constexpr (std::same_as<Score, few_edges>) {
    return -edges;
  } else {
    return score(edges, visits);
  }
}

/// Walks a beam up (u), down (d), and up with a merge (m). Each step must keep the scores that
/// making, canonizing and sorting every candidate gives, and a stepper with little memory must keep
/// the very same graphs.
template <class Operation, class Canonizer, class Score = visitation_penalty>
void check_steps(const any_lattice& lattice, const std::string& path, bool keep_ties = false,
                 const Score& score = {}, std::size_t width = 25) {
  using stepper = beam_stepper<any_lattice, Operation, Canonizer, Score>;
  step_settings settings{.width = width, .keep_ties = keep_ties, .visitation_bits = 16};
  stepper roomy(lattice, settings, {}, score);
  settings.memory_bytes = (width / 25 * 3) << (keep_ties ? 23 : 16);
  stepper chunked(lattice, settings, {}, score);
  const Canonizer canonizer(lattice);
  random_stream random(30);
  const graph start = random_graph(lattice, 6, random);
  std::vector<beam_batch<>> history{roomy.start({start})};
  std::vector<beam_batch<>> in_chunks{chunked.start({start})};

  for (const char letter : path) {
    const udg_batch<> batch = history.back().graphs();
    udg_batch<> all = letter == 'd' ? parents(batch) : children(batch, Operation{});
    const std::vector<std::uint64_t> hashes = copy_to_host(canonize(all, canonizer));
    std::map<std::uint64_t, std::int32_t> scores;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (!scores.contains(hashes[i]))
        scores[hashes[i]] = plain_score(score, all[i], roomy.visitation().count(hashes[i]));
    }
    if (letter == 'm') {
      const beam_batch<>& stored = history[history.size() - 2];
      for (std::size_t i = 0; i < stored.size(); ++i)
        scores[stored.hashes()[i]] = stored.scores()[i];
    }
    std::vector<std::int32_t> expected;
    for (const auto& [hash, value] : scores) expected.push_back(value);
    std::ranges::sort(expected, std::ranges::greater{});
    while (expected.size() > width && !(keep_ties && expected.back() == expected[width - 1]))
      expected.pop_back();

    for (const auto& [each, beams] : {std::pair(&roomy, &history), {&chunked, &in_chunks}}) {
      const beam_batch<> last = beams->back();
      beams->push_back(letter == 'd'   ? each->down(last)
                       : letter == 'u' ? each->up(last)
                                       : each->up(last, (*beams)[beams->size() - 2]));
      if (beams->size() % 3 == 0) beams->back() = each->canonize(beams->back());
    }
    const beam_batch<>& kept = history.back();
    REQUIRE(copy_to_host(kept.scores()) == expected);
    REQUIRE(kept.graphs().to_host() == in_chunks.back().graphs().to_host());
    udg_batch<> copies = kept.graphs();
    REQUIRE(copy_to_host(kept.edges()) == copy_to_host(count_edges(copies)));
    const std::vector<std::uint64_t> kept_hashes = copy_to_host(kept.hashes());
    REQUIRE(kept_hashes == copy_to_host(canonize(copies, canonizer)));
    for (std::size_t i = 0; i < kept.size(); ++i) {
      REQUIRE(scores.at(kept_hashes[i]) == expected[i]);
      scores.erase(kept_hashes[i]);
    }
  }
}

}  // namespace

TEST_CASE("a lazy beam step keeps what scoring every candidate would") {
  for (const any_lattice& lattice : sample_lattices()) {
    INFO(lattice.name());
    check_steps<unit_step, incremental_canonizer<>>(lattice, "uudmdduu");
    check_steps<paper_operations, zobrist_canonizer<>>(lattice, "uudmdduu");
  }
  const any_lattice& moser = moser_lattice::describe();
  check_steps<paper_operations, zobrist_canonizer<>>(moser, "udm", true);
  check_steps<reflect_in_first_vertex, incremental_canonizer<>>(moser, "uuuduuddduu");
}

TEST_CASE("a wide beam, which selects in rounds, does so too") {
  const any_lattice& moser = moser_lattice::describe();
  check_steps<unit_step, incremental_canonizer<>>(moser, "uudmdu", false, {}, 150);
  check_steps<paper_operations, zobrist_canonizer<>>(moser, "uudm", true, {}, 64);
  check_steps<unit_step, incremental_canonizer<>>(moser, "uud", false, high_least_degree{15}, 75);
  // Its best candidates come last in each list, below the floor that a step first guesses.
  check_steps<unit_step, incremental_canonizer<>>(moser, "uud", false, few_edges{}, 75);
}

TEST_CASE("what a wide beam keeps does not depend on the guesses that earlier steps left") {
  const any_lattice& moser = moser_lattice::describe();
  beam_stepper<any_lattice, unit_step, incremental_canonizer<>, linear_score> stepper(
      moser, {.width = 64, .visitation_bits = 20}, {}, linear_score{1, -50});
  random_stream random(33);
  beam_batch<> from = stepper.start({random_graph(moser, 12, random)});
  const auto step_afresh = [&] {
    stepper.visitation().clear();
    stepper.reseed(1);
    return stepper.up(from);
  };
  for (int size = 0; size < 8; ++size) {
    const beam_batch<> first = step_afresh();
    // Once the best children have all been visited, floors prove too high.
    for (int repeat = 0; repeat < 8; ++repeat) stepper.up(from);
    REQUIRE(step_afresh().graphs().to_host() == first.graphs().to_host());
    from = first;
    for (int repeat = 0; repeat < 20; ++repeat) step_afresh();
  }
}

TEST_CASE("no score is cut, and one that sees the graph is obeyed") {
  const any_lattice& moser = moser_lattice::describe();
  using canonizer = incremental_canonizer<>;
  for (const linear_score score : {linear_score{2, -1}, {1, 3}, {-1, 0}, {50'000'000, -1}})
    check_steps<unit_step, canonizer>(moser, "ududu", false, score);
  check_steps<unit_step, canonizer>(moser, "uudu", false, high_least_degree{15});
  check_steps<unit_step, canonizer>(moser, "uud", false, few_edges{});
  CHECK(fails_with<input_error>(
      [&] { check_steps<unit_step, canonizer>(moser, "u", false, high_least_degree{1}); },
      "ceiling"));
}

TEST_CASE("beams are dealt to groups, joined and gathered with their counts and hashes") {
  const any_lattice& moser = moser_lattice::describe();
  random_stream random(32);
  std::vector<graph> graphs;
  for (const std::size_t n : {8, 8, 9, 8, 8}) graphs.push_back(random_graph(moser, n, random));
  beam_stepper<> stepper(moser, {.width = 4, .groups = 3, .visitation_bits = 16});
  const auto check = [&](const beam_batch<>& beam, const std::vector<std::size_t>& numbers) {
    REQUIRE(beam.size() == numbers.size());
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      udg_batch<> own({graphs[numbers[i]]}, moser);
      CHECK(least_image(beam[i], moser.isometries()) == least_image(own[0], moser.isometries()));
      CHECK(copy_to_host(beam.edges())[i] == std::ssize(all_pairs(own[0]).edges));
      CHECK(copy_to_host(beam.hashes())[i] ==
            copy_to_host(canonize(own, incremental_canonizer<>(moser)))[0]);
    }
  };
  const beam_batch<> some = stepper.start({graphs[0], graphs[1], graphs[3], graphs[4]});
  const beam_batch<> repeated = stepper.start(udg_batch<>({graphs[0], graphs[1]}, moser));
  check(some, {0, 4, 1, 3});
  check(repeated, {0, 1, 0});
  check(stepper.start({graphs[0], graphs[1]}), {0, 1, 0});
  const beam_batch<> both = join(some, repeated);
  check(both, {0, 4, 0, 1, 1, 3, 0});
  check(gather(both, std::vector<std::uint64_t>{6, 5, 1}), {0, 3, 4});
  CHECK(gather(both, unique_indices(both.hashes())).size() == 4);
  CHECK(std::cmp_equal(both.best().edges(),
                       copy_to_host(gather(both, select_indices(both.edges(), 1)).edges())[0]));
  CHECK(stepper.up(some).size() == 12);
  CHECK(stepper.up(gather(both, {})).empty());

  const auto refused = [](auto action, const char* words) {
    return fails_with<input_error>(action, words);
  };
  CHECK(refused([&] { gather(both, std::vector<std::uint64_t>{7}); }, "beyond"));
  CHECK(refused([&] { join(some, stepper.up(some)); }, "joined"));
  CHECK(refused([&] { stepper.up(some, some); }, "merge"));
  CHECK(refused([&] { stepper.start(graphs); }, "one size"));
  CHECK(refused([&] { stepper.down(stepper.start({graph(moser, {lattice_vector{}})})); },
                "no parents"));
  CHECK(refused([&] { beam_stepper<>(sqrt2_lattice::describe(), {}).up(some); }, "is for lattice"));
  CHECK(refused(
      [&] { beam_stepper<any_lattice, paper_operations, zobrist_canonizer<>>(moser, {}).up(some); },
      "different canonizers"));
}

TEST_CASE("batches are joined and gathered, and selection gives indices") {
  random_stream random(33);
  const any_lattice& moser = moser_lattice::describe();
  const std::vector<graph> graphs{random_graph(moser, 5, random), random_graph(moser, 5, random),
                                  random_graph(moser, 5, random)};
  const udg_batch<> both =
      join(udg_batch<>({graphs[0]}, moser), udg_batch<>({graphs[1], graphs[2]}, moser));
  CHECK(both.to_host() == graphs);
  const auto best = select_indices(thrust::device_vector<std::int32_t>(std::vector{4, 4, 9}), 2);
  CHECK(gather(both, best).to_host() == std::vector{graphs[2], graphs[0]});
  CHECK(copy_to_host(unique_indices(thrust::device_vector<std::uint64_t>(
            std::vector<std::uint64_t>{7, 3, 7, 3, 5}))) == std::vector<std::uint64_t>{1, 4, 0});
  CHECK(fails_with<input_error>([&] { gather(both, std::vector<std::uint64_t>{3}); }, "beyond"));
  CHECK(fails_with<input_error>([&] { join(both, parents(both)); }, "one size"));
}

TEST_CASE("visitation counts go by the head of the hash, saturate, and survive saving") {
  std::vector<std::uint64_t> hashes;
  for (std::uint64_t i = 0; i < 303; ++i) hashes.push_back(i < 300 ? i : ~i);
  visitation_table table(20);
  table.visit(thrust::device_vector<std::uint64_t>(hashes));
  state_writer out;
  table.save(out);
  state_reader in(out.bytes());
  visitation_table copy(20);
  copy.load(in);
  CHECK(in.at_end());
  const thrust::device_vector<std::uint64_t> asked(
      std::vector<std::uint64_t>{12345, ~0ULL, 1ULL << 44});
  for (const visitation_table* each : {&table, &copy})
    CHECK(copy_to_host(each->counts(asked)) == std::vector{255, 3, 0});
}

}  // namespace udg::test
