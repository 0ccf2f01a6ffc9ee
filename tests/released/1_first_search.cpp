// A search composed from policies. It prints a line for each n, ending with "u(16) >= 41".

#include <chrono>

#include "udg/canon/zobrist.hpp"
#include "udg/lattice/moser.hpp"
#include "udg/ops/completions.hpp"
#include "udg/search/plain.hpp"

int main() {
  using namespace std::chrono_literals;
  using lattice = udg::moser_lattice;

  udg::beam_search<lattice, udg::operations<udg::unit_step, udg::triangle, udg::parallelogram>,
                   udg::zobrist_canonizer<lattice>, udg::visitation_penalty>
      search{{.width = 100, .max_vertices = 16}};

  // The run budget makes the result repeatable; the time budget is a safety net.
  const udg::records<lattice> best = search.run({.time = 60s, .runs = 10});

  for (std::size_t n = 1; n <= best.max_vertices(); ++n)
    fmt::print("u({}) >= {}\n", n, best.edges(n));
}
