// Prints how the work of each kernel of the default strategy divides among a warp's lanes, and
// fails if one lane does a tenth of it alone. Work is counted in basic blocks: this file is
// compiled with -fsanitize-coverage=trace-pc, which calls us at each.

#include "counting_team.hpp"

#include "../../src/kernels.cpp"  // NOLINT(bugprone-suspicious-include)
#include "udg/lattice/by_name.hpp"
#include "udg/search/auto.hpp"

extern "C" UDG_TEST_UNCOUNTED void __sanitizer_cov_trace_pc() {  // NOLINT
  ++*udg::test::blocks;
}

namespace {

/// Returns whether the search stays under the bound.
bool report_shares(const char* lattice, const udg::search_options& options, std::uint64_t runs) {
  using udg::test::lane_work;
  udg::test::work_by_kernel().clear();
  udg::auto_search<udg::any_lattice>(udg::lattice_by_name(lattice), options).run(runs);
  lane_work all;
  for (const auto& [name, own] : udg::test::work_by_kernel()) {
    all.alone += own.alone;
    all.repeated += own.repeated;
    all.shared += own.shared;
  }
  const auto print = [&](const std::string& name, const lane_work& own) {
    const auto percent = [](std::uint64_t part, std::uint64_t whole) {
      return 100 * static_cast<double>(part) / static_cast<double>(whole);
    };
    fmt::print("  {:24}{:7.1f}%{:7.1f}%{:9.1f}%\n", name, percent(own.total(), all.total()),
               percent(own.alone, own.total()), percent(own.repeated, own.total()));
  };
  fmt::print("{:26}  of all   alone  repeated\n",
             fmt::format("{}, n = {}", lattice, udg::sizes_of(options).back()));
  for (const auto& [name, own] : udg::test::work_by_kernel()) print(name, own);
  print("all", all);
  return 10 * all.alone < all.total();
}

}  // namespace

int main() {
  udg::set_thread_count(1);
  // A run this short would never earn its beams a sweep.
  udg::search_options small{.max_vertices = 100, .batch = 4};
  small.tuning.mix.credit_for_a_sweep = 1;
  bool passed = report_shares("moser", small, 12);
  passed = report_shares("eisenstein:91", {.batch = 2, .at = {1000}}, 2) && passed;
  passed = report_shares("eisenstein:1729", {.batch = 2, .at = {10'000}}, 1) && passed;
  return passed ? 0 : 1;
}
