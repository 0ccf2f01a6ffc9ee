#pragma once

// Graphs in JSON and JSON Lines: anything but our own certificates is read as a tree.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/formats/detail/certificate.hpp"
#include "udg/io/read/detail/tree.hpp"

namespace udg::detail {

class json_graph_reader {
 public:
  explicit json_graph_reader(read_options options) : trees_(std::move(options)) {}

  void read(std::string_view text, const graph_visitor& visit, std::size_t first_line = 1) {
    json_values values(text, true, first_line);
    while (!values.at_end()) {
      // Errors from `visit` gain their place elsewhere, so the graphs of a value wait for it here.
      std::vector<input_graph> graphs;
      if (std::optional<input_graph> own = take_own_line(values)) {
        graphs.push_back(std::move(*own));
      } else {
        json value = values.next();
        has_seen_json_ = true;
        with_error_place([&] { return fmt::format("line {}", values.line()); },
                         [&] {
                           convert(std::move(value),
                                   [&](const input_graph& found) { graphs.push_back(found); });
                         });
      }
      has_seen_json_ = true;
      for (input_graph& found : graphs) {
        if (found.place.empty()) found.place = fmt::format("line {}", values.line());
        visit(found);
      }
    }
  }

  /// Whether the text began with a whole value of JSON.
  bool has_seen_json() const { return has_seen_json_; }

 private:
  static bool is_compact(const json& object) {
    const json* format = find_member(object, {"format"});
    return find_member(object, {"points", "coords", "coordinates", "vertices", "nodes"}) ==
               nullptr &&
           (find_member(object, {"runs"}) != nullptr ? find_member(object, {"step"}) != nullptr
                                                     : format != nullptr && *format == "compact");
  }

  std::optional<input_graph> take_own_line(json_values& values) {
    if (!starts_a_record(values.rest())) return std::nullopt;
    std::optional<input_graph> found =
        with_error_place([&] { return fmt::format("line {}", values.next_line()); },
                         [&] { return certificates_.parse_line(values.rest_of_line()); });
    if (found) values.skip_line();
    return found;
  }

  void convert(json value, const graph_visitor& visit) {
    if (is_compact(value)) {
      input_graph found = certificates_.from_compact(value);
      add_counts(found, value);
      visit(found);
    } else if (value.is_array() && std::ranges::any_of(value, is_compact)) {
      for (json& each : value) convert(std::move(each), visit);
    } else {
      trees_.read(std::move(value), visit);
    }
  }

  certificate_reader certificates_;
  tree_reader trees_;
  bool has_seen_json_ = false;
};

}  // namespace udg::detail
