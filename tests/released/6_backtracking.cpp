// The paper's Algorithm 2 as a driver of your own. The stepper counts visits, so each run takes
// another path. It prints "u(21) >= 57".

#include "6_backtracking.hpp"

int main() {
  backtracker driver;
  fmt::print(
      "u(21) >= {}\n",
      udg::drive(udg::moser_lattice{}, {.max_vertices = 21}, {.runs = 10}, driver).edges(21));
}
