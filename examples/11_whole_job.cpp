// A question of your own as a whole job: no degree above 5. Like `udg search`, it keeps records,
// checkpoints and a report in its directory, shows progress, and stops cleanly on Ctrl-C. Run it
// again, and it goes on. Prints a table that ends with 30 points and more than 69 edges.

#include <udg/constraints.hpp>
#include <udg/run/search.hpp>

struct no_degree_above_5 {
  UDG_KERNEL bool operator()(const udg::joining_point& p) const {
    for (std::uint32_t i = 0; i < p.neighbours.size(); ++i) {
      if (p.degrees[i] == 5) return false;
    }
    return p.neighbours.size() <= 5;
  }
  static std::string name() { return "no degree above 5"; }
};

int main() {
  const udg::search_result result = udg::run_search({.constraint = no_degree_above_5{},
                                                     .max_vertices = 30,
                                                     .time = 2,
                                                     .out = "results/degree-5",
                                                     .resume = true});
  fmt::print("{}{}", udg::to_table_text(result.best), udg::to_string(result));
}
