#pragma once

#include <string>
#include <vector>

#include "udg/io/formats/records_file.hpp"
#include "udg/records/baselines.hpp"

namespace udg {

/// An SVG plot of edges per vertex against log n, beside the plain disc, Erdős's grid and the
/// published values, unless the records answer another question.
std::string to_plot_svg(const std::vector<record>& list);

}  // namespace udg
