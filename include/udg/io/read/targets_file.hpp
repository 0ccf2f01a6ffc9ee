#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "udg/io/formats/graph6.hpp"
#include "udg/io/read/input.hpp"
#include "udg/io/storage/files.hpp"
#include "udg/lattice/moser.hpp"
#include "udg/records/record_table.hpp"

namespace udg {

/// Reads the edge counts at which a search may stop. The file is a table with the columns `n` and
/// `edges`, or with just two columns in that order.
std::vector<target> read_targets(const std::filesystem::path& path);

namespace detail {

std::vector<target> parse_targets(std::string bytes);

}  // namespace detail
}  // namespace udg
