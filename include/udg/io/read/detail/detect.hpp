#pragma once

// Tells the formats of text apart by their content.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "udg/io/read/detail/edge_list.hpp"

namespace udg::detail {

enum class text_format : std::uint8_t {
  table,
  objects,
  literals,
  vtx,
  dimacs,
  graph6,
  graphml,
  edge_list
};

/// Throws for what a download gives instead of the data.
inline void refuse_stand_ins(std::string_view head) {
  if (head.starts_with("version https://git-lfs"))
    throw input_error("this is a Git LFS pointer, not the data; git lfs pull fetches the file");
  const std::string lower = lowercase(head.substr(0, 2000));
  if (head.starts_with('<') && (lower.find("<html") != std::string::npos ||
                                lower.find("<!doctype html") != std::string::npos))
    throw input_error("this is a saved web page, not the data; download the raw file");
}

inline bool is_problem_line(const std::vector<std::string>& words) {
  return words.size() > 1 && words[0] == "p" &&
         is_among(lowercase(words[1]), {"edge", "edges", "col"});
}

inline bool is_graph6(std::string_view head) {
  const auto is_six_bit = [](char c) {
    return (c >= '?' && c <= '~') || c == ':' || c == '\n' || c == ' ';
  };
  // "[" is also how a graph of 28 vertices starts, on a line of 64 bytes.
  const bool opens_lists =
      head.starts_with("[[") && trimmed(head.substr(0, head.find('\n'))).size() != 64;
  return head.starts_with(">>graph6") || head.starts_with(">>sparse6") ||
         (!head.empty() && std::ranges::all_of(head, is_six_bit) &&
          trimmed(head.substr(0, head.find('\n'))).find(' ') == std::string_view::npos &&
          head != "[]" && head != "{}" && !opens_lists);
}

/// Whether a line opens a list that a table's rows cannot hold. As a table, it would pass for a
/// title, and its points would be lost.
inline bool opens_literal(std::string_view line) {
  std::string tight;
  for (const char c : line.substr(0, 1000)) {
    if (c != ' ' && c != '\t') tight += c;
  }
  const auto has = [&](std::string_view text) { return tight.find(text) != std::string::npos; };
  const bool stays_open =
      std::ranges::count(line, '[') > std::ranges::count(line, ']') &&
      line.find_first_of("0123456789(", line.find('[')) != std::string_view::npos;
  const bool has_calls = has("Sqrt[") || has("Cos[") || has("Sin[") || has("Exp[") ||
                         has("Root[") || has("Re[") || has("Im[");
  return (stays_open && !has_calls) || (tight.ends_with('[') && tight != "[") || has("=[") ||
         has("=((") || has("=#[") || has("([") || has("[[") || (has("[(") && !has_calls) ||
         has("[{") || (has("{") && has(":") && tight.find(':') > tight.find('{')) ||
         (has("={") && has("(") && !has_calls && !has("(*")) ||
         (tight.starts_with("const") && has("={"));
}

/// udg writes files of these kinds with a line for each edge, or with long exact numbers.
inline bool may_be_export(std::string_view head) {
  return head.starts_with('{') || head.starts_with("(* ") || head.starts_with("<?xml") ||
         head.starts_with("p edge") || is_graph6(head);
}

inline text_format detect_format(std::string_view text) {
  const std::string_view head = trimmed(trimmed(text).substr(0, 1 << 16));
  refuse_stand_ins(head);
  if (head.starts_with('<')) {
    if (head.find("graphml") == std::string_view::npos)
      throw input_error("this is XML, but not GraphML");
    return text_format::graphml;
  }
  if (is_graph6(head)) return text_format::graph6;
  std::string lines = "\n";
  bool has_problem_line = false;
  bool has_literal = false;
  for_each_line(head, [&](std::size_t, std::string_view line) {
    line = trimmed(without_comment(line));
    if (line.empty()) return;
    lines.append(line) += '\n';
    has_problem_line =
        has_problem_line || (line.starts_with('p') && is_problem_line(split_cells(line, ' ')));
    has_literal = has_literal || opens_literal(line);
  });
  const std::string_view rest = trimmed(lines);
  const std::string_view inside = trimmed(rest.substr(std::min<std::size_t>(rest.size(), 1)));
  if (rest.starts_with("/*") ||
      (rest.starts_with('{') && (inside.starts_with('"') || rest == "{}")) ||
      (rest.starts_with('[') && (inside.starts_with('{') || inside.starts_with('['))))
    return text_format::objects;
  if (has_problem_line) return text_format::dimacs;
  if (is_attributed_edge(rest.substr(0, rest.find('\n')))) return text_format::edge_list;
  const bool is_matrix = rest.starts_with('[') && rest.find(']') >= rest.find_last_not_of("; ") &&
                         rest.find(';') < rest.find(']');
  if (has_literal || is_matrix) return text_format::literals;
  const std::size_t last_brace = lines.rfind('}');
  const bool braced = lines.find("\n{") != std::string::npos ||
                      lines.find("{{") != std::string::npos ||
                      (last_brace != std::string::npos && last_brace + 3 >= lines.size());
  return braced ? text_format::vtx : text_format::table;
}

}  // namespace udg::detail
