#pragma once

#include <string>
#include <vector>

#include "udg/records/record.hpp"

namespace udg {

/// An SVG plot of the records' edges per vertex against log n. `list` must be sorted by n. For the
/// default question, the plot also shows plain_disc(), Erdős's grid and the published values.
std::string to_plot_svg(const std::vector<record>& list);

}  // namespace udg
