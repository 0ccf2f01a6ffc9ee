// A stepper or an annealer that is made from a search's context.

#include "support/catch.hpp"
#include "udg/constraints.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

graph one_point() { return graph(moser_lattice{}, {lattice_vector{}}); }

void climb_with_a_beam(search_context& context) {
  beam_stepper<moser_lattice> stepper(context, {.width = 4, .visitation_bits = 8});
  walk_beam(context, stepper, stepper.start({one_point()}), context.max_vertices());
}

void climb_with_given_policies(search_context& context) {
  beam_stepper<> stepper(context, {.width = 4, .visitation_bits = 8}, unit_step{},
                         incremental_canonizer<>(context.lattice()), visitation_penalty{2});
  walk_beam(context, stepper, stepper.start({one_point()}), context.max_vertices());
}

void anneal_at_the_largest_size(search_context& context) {
  batch_annealer<moser_lattice>(context).explore_at(context, {context.max_vertices()});
}

}  // namespace

TEST_CASE("moves made from a context obey the search's constraint") {
  const any_constraint constraint = triangle_free{};
  for (const auto driver :
       {climb_with_a_beam, climb_with_given_policies, anneal_at_the_largest_size}) {
    const auto best_under = [&](const any_constraint& given) {
      return drive(moser_lattice{}, {.max_vertices = 12, .constraint = given}, {.runs = 2}, driver)
          .best(12);
    };
    const record best = best_under(constraint);
    CHECK_FALSE(best.is_filled_in());
    CHECK(constraint.violation(best.points()).empty());
    CHECK_FALSE(constraint.violation(best_under({}).points()).empty());
  }
}

TEST_CASE("moves made from a context take their seeds from the run") {
  graph line(moser_lattice{});
  for (std::int64_t x = 0; x < 12; ++x) line.push_back({x});
  const auto results_with = [&](std::uint64_t seed) {
    std::vector<std::pair<std::uint64_t, graph>> of_each_run;
    drive(moser_lattice{}, {.max_vertices = 1, .seed = seed}, {.runs = 2},
          [&](search_context& context) {
            const beam_stepper<moser_lattice> stepper(context, {.visitation_bits = 8});
            batch_annealer<moser_lattice> annealer(context);
            of_each_run.emplace_back(stepper.settings().seed,
                                     annealer.anneal(udg_batch<moser_lattice>({line}))[0]);
          });
    return of_each_run;
  };
  const auto results = results_with(1);
  CHECK(results == results_with(1));
  for (const auto& [stepper_seed, annealed] : {results.at(1), results_with(2).at(0)}) {
    CHECK(stepper_seed != results[0].first);
    CHECK_FALSE(annealed == results[0].second);
  }
}

TEST_CASE("moves made from a context refuse another lattice, and a constraint of their own") {
  drive(moser_lattice{}, {.max_vertices = 1}, {.runs = 1}, [](search_context& context) {
    const auto refused = [](auto action, const char* words) {
      return fails_with<input_error>(action, words);
    };
    CHECK(refused([&] { beam_stepper<sqrt2_lattice>{context}; }, "the stepper is for lattice"));
    CHECK(refused([&] { batch_annealer<sqrt2_lattice>{context}; }, "the annealer is for lattice"));
    CHECK(refused([&] { beam_stepper<>(context, {.constraint = triangle_free{}}); }, "have none"));
    CHECK(
        refused([&] { batch_annealer<>(context, {.constraint = triangle_free{}}); }, "have none"));
  });
}

}  // namespace udg::test
