#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/analysis/minkowski.hpp"
#include "udg/graph/upper_bound.hpp"
#include "udg/io/pictures/plot.hpp"
#include "udg/io/pictures/sketch.hpp"
#include "udg/records/standing.hpp"

namespace udg {

struct report_options {
  std::vector<lattice_standing> tried{};
  /// Graphs are taken apart into Minkowski sums, the smallest first, until this has passed.
  std::chrono::duration<double> decomposition_time = std::chrono::hours(1);
  /// Once the page holds so many points, only the last entry still gets its graphs.
  std::size_t most_points = SIZE_MAX;
  /// Asked before each graph is taken apart. Once it says no, the page is finished without sums.
  std::function<bool()> go_on = [] { return true; };
};

/// The atlas: one self-contained page for records as record_table::all() gives them.
std::string to_report_html(const std::vector<record>& list, std::string_view title,
                           const report_options& options = {});

}  // namespace udg
