// Annealing and beams in one loop, each starting from the other's records. It prints "u(30) >= 93".

#include "7_annealing_and_beams.hpp"

int main() {
  annealing_and_beams driver;
  fmt::print(
      "u(30) >= {}\n",
      udg::drive(udg::moser_lattice{}, {.max_vertices = 30}, {.runs = 20}, driver).edges(30));
}
