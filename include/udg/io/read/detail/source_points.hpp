#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "udg/io/read/detail/tree.hpp"
#include "udg/io/text/detail/literal.hpp"

namespace udg::detail {

/// Whether a later assignment gives the variable a value that is no literal, nor just its array.
inline bool is_computed_again(const json& tree, const std::string& name) {
  return tree.is_object() && std::ranges::any_of(tree.items(), [&](const auto& member) {
           return member.key().starts_with(name + '#') && member.value().is_string() &&
                  !scalar_text(member.value()).ends_with("array(" + name + ')');
         });
}

/// The graphs among the literals of source code, or of a printout.
inline void read_literals(std::string_view text, const read_options& options,
                          const graph_visitor& visit) {
  literal_parser parser(text);
  json tree = parser.parse();
  for (const found_points& set : point_set_finder(tree).chosen(options)) {
    const std::string name = set.path.substr(0, set.path.find_first_of(".[#"));
    if (!name.empty() && (parser.changes(name) || is_computed_again(tree, name)))
      throw input_error("the code changes {}, and nothing is executed; print the points instead",
                        quote_input(name));
  }
  tree_reader(options, tree_kind::code).read(std::move(tree), visit);
}

}  // namespace udg::detail
