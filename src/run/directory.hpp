#pragma once

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>

#include "udg/error.hpp"
#include "udg/io/storage/files.hpp"

namespace udg::detail {

inline const char* records_name(bool compact) {
  return compact ? "compact.jsonl" : "records.jsonl";
}

/// A job's directory. No other udg process enters it while this lives.
class job_directory {
 public:
  /// Locks it if it exists, and otherwise changes nothing. An empty path is the first free
  /// results/N.
  explicit job_directory(std::filesystem::path path) : path_(std::move(path)) {
    if (!path_.empty() && std::filesystem::exists(path_)) lock_.emplace(path_);
  }

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const char* name) const { return path_ / name; }

  bool holds_results() const {
    return lock_ && std::ranges::any_of(
                        std::array{"records.jsonl", "compact.jsonl", "table.csv", "run.json",
                                   "checkpoint.bin", "report.html", "proof.json", "colour.json"},
                        [&](const char* name) { return std::filesystem::exists(path_ / name); });
  }

  /// Makes it, once the job is known to be sound.
  void claim() {
    if (lock_) return;
    for (std::size_t number = 1; path_.empty(); ++number) {
      const auto candidate = std::filesystem::path("results") / std::to_string(number);
      if (std::filesystem::create_directories(candidate)) path_ = candidate;
    }
    lock_.emplace(path_);
    if (holds_results()) throw input_error("{} already holds results", path_.string());
  }

 private:
  std::filesystem::path path_;
  std::optional<directory_lock> lock_;
};

}  // namespace udg::detail
