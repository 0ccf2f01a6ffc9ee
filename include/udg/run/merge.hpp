#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "udg/run/results.hpp"

namespace udg {

/// The options of `udg merge`.
struct merge_job {
  std::vector<std::filesystem::path> inputs{};  ///< directories of searches, or files of records
  std::filesystem::path out{};                  ///< a new directory for the results, if any
  std::filesystem::path book{};                 ///< a record book to add them to, if any
  bool compact = false;
  std::size_t max_classes = 0;              ///< as in a search_job
  std::optional<std::size_t> thin_above{};  ///< above this size, only every hundredth n is taken
};

struct merge_result {
  record_table best;
  std::size_t changed_entries = 0;  ///< the number of entries of the book that changed
  std::vector<std::filesystem::path> empty_inputs{};
  /// What was wrong with each unreadable file of records in the book's directory.
  std::vector<std::string> passed_over{};
};

/// Recounts every graph, and writes nothing unless all are sound.
merge_result run_merge(const merge_job& job);

}  // namespace udg
