#pragma once

// nauty's graph6 and sparse6, with a graph on each line.

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "io/exchange/export_request.hpp"
#include "io/exchange/source.hpp"
#include "udg/io/formats/graph6.hpp"

namespace udg::detail {

inline bool looks_like_graph6(std::string_view head) {
  head = trimmed(head);
  const std::string_view first = trimmed(first_line(head));
  const auto is_six_bit = [](char c) { return (c >= '?' && c <= '~') || is_one_of(c, ":\n "); };
  // "[" is also how a graph of 28 vertices starts, on a line of 64 bytes.
  const bool is_list = head == "{}" || (head.starts_with('[') && first.size() != 64);
  return head.starts_with(">>graph6") || head.starts_with(">>sparse6") ||
         (!head.empty() && std::ranges::all_of(head, is_six_bit) && !contains(first, " ") &&
          !is_list);
}

inline void read_graph6(source& in, const read_options&, const graph_visitor& visit) {
  for_each_line(
      in.take_text(limits::export_bytes),
      [&](std::size_t, std::string_view line) {
        if (!trimmed(line).empty()) visit({.content = parse_graph6(trimmed(line))});
      },
      limits::export_bytes);
}

inline void write_graph6(const byte_sink& out, const export_request& request) {
  out(to_graph6(request.edges()) + '\n');
}

inline void write_sparse6(const byte_sink& out, const export_request& request) {
  out(to_sparse6(request.edges()) + '\n');
}

}  // namespace udg::detail
