#pragma once

// Lists of sizes as --at takes them: "900-1000,2000".

#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "../command.hpp"
#include "../text.hpp"
#include "udg/limits.hpp"

namespace udg::program {

/// Rising, and each size once.
inline std::vector<std::size_t> parse_sizes(const std::string& text) {
  const auto size = [](const std::string& digits) {
    const auto n = parse_number<std::size_t>(without_blanks_around(digits));
    if (n == 0) throw input_error("a size must be more than 0");
    require_at_most(n, limits::search_vertices, "the number of vertices");
    return n;
  };
  std::set<std::size_t> sizes;
  for (const std::string& item : comma_separated(text)) {
    const std::size_t dash = item.find('-', 1);
    const std::size_t low = size(item.substr(0, dash));
    const std::size_t high = dash == std::string::npos ? low : size(item.substr(dash + 1));
    if (high < low) throw input_error("the range {} runs backwards", quote_input(item));
    for (std::size_t n = low; n <= high; ++n) sizes.insert(sizes.end(), n);
    require_at_most(sizes.size(), limits::search_sizes, "the number of sizes");
  }
  return {sizes.begin(), sizes.end()};
}

/// The shortest list that gives these rising sizes.
inline std::string sizes_to_text(const std::vector<std::size_t>& sizes) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < sizes.size(); first = ++last) {
    while (last + 1 < sizes.size() && sizes[last + 1] == sizes[last] + 1) ++last;
    text += fmt::format("{}{}", first == 0 ? "" : ",", sizes[first]);
    if (last > first) text += fmt::format("-{}", sizes[last]);
  }
  return text;
}

}  // namespace udg::program
