#pragma once

// A table of records for a paper.

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "udg/records/record.hpp"

namespace udg {

/// A tabular for LaTeX's \input, which needs no package. It has a row for each n, with the edges,
/// the published value and the lattice. Comments name the question and the published sources. A
/// long list becomes several tabulars, each of which fits a page. `list` must be sorted by n.
std::string to_latex_table(const std::vector<record>& list);

/// The best record of each of these sizes in a file or a directory, recounted and sorted by n.
/// Throws input_error for a size that has no record.
std::vector<record> records_at(const std::filesystem::path& path,
                               const std::vector<std::size_t>& sizes);

}  // namespace udg
