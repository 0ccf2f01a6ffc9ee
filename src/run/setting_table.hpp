#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "run/settings.hpp"

namespace udg::detail {

/// One key of run.json.
struct setting {
  enum kind_flags : std::uint8_t {
    /// A resumed search may change it.
    may_change = 0,
    /// The records depend on it, so a resumed search must keep it.
    steers = 1,
    /// The first release did not write it. A file without it has the value of an empty job.
    added_later = 2
  };

  const char* key;
  int kind;
  std::function<json(const search_settings&)> write;
  std::function<void(search_settings&, const json&)> read;
  /// Copies the setting to the search_options, if they have a member for it.
  std::function<void(const search_settings&, search_options&)> pass_on{};
};

/// Every setting of a search, in the order of run.json.
const std::vector<setting>& setting_table();

}  // namespace udg::detail
