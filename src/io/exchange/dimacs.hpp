#pragma once

// The DIMACS formats: a graph, and the problem of colouring it.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/exchange/export_request.hpp"
#include "io/exchange/source.hpp"
#include "udg/io/formats/dimacs.hpp"

namespace udg::detail {

/// Whether a line starts with "p" and then one of these words.
inline bool states_problem(std::string_view head, std::initializer_list<std::string_view> kinds) {
  return std::ranges::any_of(words_of(head, "\n"), [&](const std::string& line) {
    const std::vector<std::string> words = words_of(line.substr(0, 100));
    return words.size() > 1 && words[0] == "p" && is_among(lowercase(words[1]), kinds);
  });
}

inline bool looks_like_dimacs(std::string_view head) {
  return states_problem(head, {"edge", "edges", "col"});
}

inline bool looks_like_cnf(std::string_view head) { return states_problem(head, {"cnf"}); }

inline void read_dimacs(source& in, const read_options&, const graph_visitor& visit) {
  visit({.content = parse_dimacs(in.take_text(limits::export_bytes))});
}

inline void export_dimacs(const byte_sink& out, const export_request& request) {
  write_dimacs(out, request.edges());
}

inline void export_cnf(const byte_sink& out, const export_request& request) {
  write_colouring_cnf(out, request.edges(), request.options.colours,
                      request.options.break_symmetry);
}

}  // namespace udg::detail
