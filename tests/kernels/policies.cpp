#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

template <class Lattice, class Other>
concept canonizes = requires(udg_batch<Lattice>& batch, zobrist_canonizer<Other>& canonizer) {
  canonize(batch, canonizer);
};

template <class Lattice, class Other>
concept searches = requires { typename beam_search<Lattice, unit_step, zobrist_canonizer<Other>>; };

/// It derives from the operation that proposes everything, and keeps to one line.
struct along_one_line : unit_step {
  UDG_KERNEL void operator()(parent_graph& parent) const {
    for (std::uint32_t v = 0; v < parent.size(); ++v)
      parent.propose(parent[v] + parent.lattice().unit(0));
  }
};

struct run_counter {
  run_counter(const any_lattice&, const search_options&) {}
  void run(search_context& context) { context.work().hashes = ++runs; }
  void save(state_writer& out) { out.write(runs); }  // not const
  void load(state_reader& in) { runs = in.read(); }

  std::uint64_t runs = 0;
};

struct late_annealing {
  late_annealing(const any_lattice&, search_options given) : options(std::move(given)) {}
  void run(search_context& context) {
    if (context.run_number() == 3) anneal_strategy(context.lattice(), options).run_at(context, {5});
  }

  search_options options;
};

}  // namespace

TEST_CASE("lattices do not mix") {
  STATIC_REQUIRE(canonizes<moser_lattice, moser_lattice>);
  STATIC_REQUIRE(canonizes<moser_lattice, any_lattice>);
  STATIC_REQUIRE(!canonizes<moser_lattice, sqrt2_lattice>);
  STATIC_REQUIRE(searches<any_lattice, sqrt2_lattice>);
  STATIC_REQUIRE(!searches<moser_lattice, sqrt2_lattice>);

  const any_lattice& other = sqrt2_lattice::describe();
  const auto refused = [](auto action) {
    return fails_with<input_error>(action, "is for lattice");
  };
  udg_batch<moser_lattice> batch({graph(moser_lattice{}, {{0, 0, 0, 0}, {1, 0, 0, 0}})});
  CHECK(refused([&] { canonize(batch, zobrist_canonizer<>(other)); }));
  CHECK(refused([&] { canonize(batch, incremental_canonizer<>(other)); }));
  CHECK(refused([&] { zobrist_canonizer<moser_lattice>{other}; }));

  records<moser_lattice> table;
  record_table mixed;
  mixed.offer(batch[0]);
  mixed.offer(graph(other, {lattice_vector{}}));
  CHECK(refused([&] { table.offer(mixed.best(1)); }));
  CHECK(refused([&] { table.merge(mixed); }));
  CHECK(refused([&] { records<moser_lattice>{mixed}; }));
  CHECK(table.max_vertices() == 0);
  CHECK(table.offer(batch[0]));
}

TEST_CASE("a search returns only what its operation can reach, whatever that derives from") {
  STATIC_REQUIRE(detail::whole_frontier<operations<triangle, unit_step>>);
  STATIC_REQUIRE(!detail::whole_frontier<operations<along_one_line>>);
  const auto check = [&]<class Search>(std::type_identity<Search>, std::uint64_t runs) {
    const graph point(moser_lattice{}, {lattice_vector{}});
    const record_table best =
        Search(
            {.width = 3, .max_vertices = 16, .batch = 2, .visitation_bits = 16, .start = {point}})
            .run(runs);
    for (std::size_t n = 1; n <= 16; ++n) {
      CHECK(best.edges(n) == n - 1);
      CHECK_FALSE(best.best(n).is_filled_in());
    }
  };
  check(std::type_identity<sweep_search<moser_lattice, along_one_line>>{}, 40);
  check(std::type_identity<beam_search<moser_lattice, along_one_line>>{}, 2);
  check(std::type_identity<paper_search<moser_lattice, along_one_line>>{}, 2);
  const udg_batch<moser_lattice> point({graph(moser_lattice{}, {lattice_vector{}})});
  CHECK(children(point, along_one_line{}).size() == 1);
}

TEST_CASE("graphs that no strategy found are marked") {
  const graph edge(moser_lattice{}, {{0, 0, 0, 0}, {1, 0, 0, 0}});
  const record_table best =
      basic_search<moser_lattice, run_counter>({.start = {edge}, .at = {2, 3, 1001}}).run(1);
  CHECK_FALSE(best.best(2).is_filled_in());
  CHECK(best.best(3).is_filled_in());
  CHECK(best.best(1001).is_filled_in());
}

TEST_CASE("a strategy's state is saved even if save() is not const") {
  STATIC_REQUIRE(!std::constructible_from<basic_search<moser_lattice, run_counter>,
                                          std::vector<moser_lattice>, search_options, int>);
  basic_search<moser_lattice, run_counter> first({.max_vertices = 2});
  basic_search<moser_lattice, run_counter> second({.max_vertices = 2});
  first.run(5);
  state_writer out;
  first.save(out);
  state_reader in(out.bytes());
  second.load(in);
  second.run(1);
  CHECK(second.work().hashes == 6);
}

TEST_CASE("annealing takes its start graph in whichever run it is made") {
  graph line(moser_lattice{});
  for (std::int64_t x = 0; x < 30; ++x) line.push_back({x});
  basic_search<moser_lattice, late_annealing> search({.max_vertices = 30, .start = {line}});
  CHECK(search.run(4).edges(30) > 60);
}

}  // namespace udg::test
