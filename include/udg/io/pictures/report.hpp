#pragma once

// The atlas: one HTML page with a table of records, a plot, and a viewer for the graphs.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/records/record.hpp"
#include "udg/records/standing.hpp"

namespace udg {

struct report_options {
  /// How each lattice did in the search. The page lists them if there are two or more.
  std::vector<lattice_standing> tried{};
  /// The time allowed for decomposing the graphs into Minkowski sums. The smallest graphs come
  /// first.
  std::chrono::duration<double> decomposition_time = std::chrono::hours(1);
  /// Limits the size of the page. Once it holds this many points, further graphs are listed without
  /// their points, except for those of the largest n.
  std::size_t most_points = SIZE_MAX;
  /// Is called before each decomposition. Once it returns false, no more graphs are decomposed.
  std::function<bool()> go_on = [] { return true; };
};

/// The atlas, as a page that needs no other file. `list` must be sorted by n, as
/// record_table::all() gives it.
std::string to_report_html(const std::vector<record>& list, std::string_view title,
                           const report_options& options = {});

}  // namespace udg
