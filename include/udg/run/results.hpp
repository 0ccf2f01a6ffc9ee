#pragma once

// The results of a job, as text and as a web page.

#include <filesystem>
#include <string>
#include <string_view>

#include "udg/records/record_table.hpp"

namespace udg {

inline constexpr std::string_view usual_report_title = "Dense unit-distance graphs";

/// The table that the program prints.
std::string to_table_text(const record_table& table);

/// All the records of a file or a directory, recounted, with one graph of each class.
record_table read_results(const std::filesystem::path& path);

/// The atlas of the records in a file or a directory, as HTML. For a search's directory, it also
/// lists the lattices that were tried.
std::string report_on(const std::filesystem::path& path,
                      std::string_view title = usual_report_title);

/// Whether a file is a page that report_on() made.
bool is_report(const std::filesystem::path& file);

}  // namespace udg
