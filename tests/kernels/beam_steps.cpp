#include <thrust/host_vector.h>

#include <map>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

using detail::direction;

std::vector<std::pair<graph, detail::beam_entry>> contents(const detail::beam& beam,
                                                           const detail::device_lattice& lattice) {
  const detail::beam_view& view = beam.view();
  std::uint32_t size = 0;
  detail::copy_bytes(&size, view.sizes, sizeof size);
  std::vector<std::pair<graph, detail::beam_entry>> list;
  for (std::size_t slot = 0; slot < size; ++slot) {
    std::vector<packed_point> points(view.vertices);
    detail::beam_entry entry{};
    detail::copy_bytes(points.data(), view.points(slot), points.size() * sizeof(packed_point));
    detail::copy_bytes(&entry, view.entries + slot, sizeof entry);
    list.emplace_back(lattice.unpack(points), entry);
  }
  return list;
}

/// Walks a beam up and down. Each step must keep the scores that making, canonizing and sorting
/// every candidate gives, and a stepper with little memory must keep the very same graphs.
template <class Operation, class Canonizer>
void check_steps(const any_lattice& lattice, bool keep_ties) {
  constexpr std::uint32_t width = 25;
  using stepper = detail::beam_stepper<Operation, Canonizer, visitation_penalty>;
  stepper roomy(lattice, {1, 0, 16, std::size_t{1} << 28});
  stepper chunked(lattice, {1, 0, 16, std::size_t{1} << (keep_ties ? 24 : 17)});
  const Canonizer canonizer(lattice);
  random_stream random(30);
  detail::beam beams[2][2];
  const graph start = random_graph(lattice, 6, random);
  for (const auto& [each, first] : {std::pair(&roomy, &beams[0][0]), {&chunked, &beams[1][0]}}) {
    each->clear(*first, 6, 1);
    each->adopt(*first, 0, start);
  }

  for (const char letter : std::string(keep_ties ? "ud" : "uuuduuddduu")) {
    const direction way = letter == 'u' ? direction::up : direction::down;
    std::vector<graph> graphs;
    for (const auto& [g, entry] : contents(beams[0][0], roomy.lattice())) graphs.push_back(g);
    const udg_batch<> batch(graphs, lattice);
    udg_batch<> all = way == direction::up ? children(batch, Operation{}) : parents(batch);
    const thrust::host_vector<std::uint64_t> hashes = canonize(all, canonizer);
    const thrust::host_vector<std::int32_t> edges = count_edges(all);
    std::map<std::uint64_t, std::int32_t> scores;
    for (std::size_t i = 0; i < all.size(); ++i)
      scores[hashes[i]] = edges[i] - roomy.visitation().count(hashes[i]);
    std::vector<std::int32_t> expected;
    for (const auto& [hash, score] : scores) expected.push_back(score);
    std::ranges::sort(expected, std::ranges::greater{});
    while (expected.size() > width && !(keep_ties && expected.back() == expected[width - 1]))
      expected.pop_back();

    const std::uint64_t seed = random.next();
    roomy.step(beams[0][0], way, beams[0][1], {width, keep_ties, false, 0}, seed);
    chunked.step(beams[1][0], way, beams[1][1], {width, keep_ties, false, 0}, seed);
    for (auto& pair : beams) std::swap(pair[0], pair[1]);

    const auto kept = contents(beams[0][0], roomy.lattice());
    const auto kept_in_chunks = contents(beams[1][0], chunked.lattice());
    REQUIRE(kept.size() == expected.size());
    REQUIRE(kept_in_chunks.size() == expected.size());
    for (std::size_t i = 0; i < kept.size(); ++i) {
      const auto& [g, entry] = kept[i];
      REQUIRE(scores.contains(entry.hash));
      REQUIRE(scores[entry.hash] == expected[i]);
      REQUIRE(entry.edges == std::ssize(all_pairs(g).edges));
      REQUIRE(kept_in_chunks[i].first == g);
      scores.erase(entry.hash);
    }
  }
}

struct visit_kernel {
  visitation_view table;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, detail::arena) const {
    team.once([&] { table.visit(i < 300 ? i : ~i); });
  }
};

/// An operation outside the library, which also proposes points that touch nothing.
struct reflect_in_first_vertex {
  UDG_KERNEL void operator()(parent_graph& parent) const {
    for (std::uint32_t v = 1; v < parent.size(); ++v) parent.propose(2 * parent[0] - parent[v]);
    for (std::uint32_t u = 0; u < parent.lattice().unit_count(); ++u)
      parent.propose(parent[0] + parent.lattice().unit(u));
  }
};

}  // namespace

TEST_CASE("a lazy beam step keeps what scoring every candidate would") {
  for (const any_lattice& lattice : sample_lattices()) {
    INFO(lattice.name());
    check_steps<unit_step, incremental_canonizer<>>(lattice, false);
    check_steps<paper_operations, zobrist_canonizer<>>(lattice, false);
  }
  check_steps<paper_operations, zobrist_canonizer<>>(moser_lattice::describe(), true);
  check_steps<reflect_in_first_vertex, incremental_canonizer<>>(moser_lattice::describe(), false);
}

TEST_CASE("visitation counts go by the head of the hash, saturate, and survive saving") {
  visitation_table table(20);
  table.make_room(303);
  detail::launcher().run(303, visit_kernel{table.view()});
  state_writer out;
  table.save(out);
  state_reader in(out.bytes());
  visitation_table copy(20);
  copy.load(in);
  CHECK(in.at_end());
  for (const visitation_table* each : {&table, &copy}) {
    CHECK(each->count(12345) == 255);
    CHECK(each->count(~0ULL) == 3);
    CHECK(each->count(1ULL << 44) == 0);
  }
}

}  // namespace udg::test
