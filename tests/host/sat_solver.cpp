#include "analysis/colouring/sat_solver.hpp"

#include <vector>

#include "support/catch.hpp"
#include "udg/error.hpp"

namespace {

using udg::detail::sat_answer;
using udg::detail::sat_solver;

/// Says that one more pigeon than there are holes sits in those holes, with no two in one.
sat_solver crowded_pigeons(int holes) {
  sat_solver solver;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    std::vector<int> somewhere;
    for (int hole = 1; hole <= holes; ++hole) {
      somewhere.push_back(pigeon * holes + hole);
      for (int other = 0; other < pigeon; ++other)
        solver.add_clause({-(pigeon * holes + hole), -(other * holes + hole)});
    }
    solver.add_clause(somewhere);
  }
  return solver;
}

}  // namespace

TEST_CASE("the solver's assumptions hold for one call, and it names those that failed") {
  sat_solver solver;
  solver.add_clause({-1, 2});
  solver.add_clause({-2, -3});
  solver.add_clause({4, 5});
  for (const int literal : {1, 4, 3}) solver.assume(literal);
  REQUIRE(solver.solve() == sat_answer::unsatisfiable);
  CHECK((solver.failed(1) && solver.failed(3) && !solver.failed(4)));
  solver.assume(1);
  REQUIRE(solver.solve() == sat_answer::satisfiable);
  CHECK((solver.value(2) && solver.value(-3) && !solver.value(3) && !solver.value(-1)));
}

TEST_CASE("the solver gives up when it is told to, and can then go on") {
  sat_solver solver = crowded_pigeons(6);
  CHECK(solver.solve(5) == sat_answer::undecided);
  CHECK(solver.solve({}, [] { return false; }) == sat_answer::undecided);
  CHECK_THROWS_AS(solver.solve({}, []() -> bool { throw udg::check_error("stop"); }),
                  udg::check_error);
  CHECK(solver.solve() == sat_answer::unsatisfiable);
}
