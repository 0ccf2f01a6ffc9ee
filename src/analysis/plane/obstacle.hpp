#pragma once

// Why a graph, or one case of it, has no drawing.

#include <fmt/args.h>
#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <vector>

namespace udg::detail {

struct obstacle {
  std::string sentence;  ///< has {} in the place of each vertex
  std::vector<std::uint32_t> vertices;

  /// If there are no labels, the vertices are called by their numbers.
  std::string text(const std::vector<std::string>& labels) const {
    fmt::dynamic_format_arg_store<fmt::format_context> names;
    for (const std::uint32_t v : vertices)
      names.push_back(labels.empty() ? std::to_string(v) : labels[v]);
    return fmt::vformat(sentence, names);
  }
};

}  // namespace udg::detail
