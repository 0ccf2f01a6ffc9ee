#pragma once

// Graphs in JSON and JSON Lines: our own certificates by short cuts, and anything else as a tree.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/formats/detail/compact_line.hpp"
#include "udg/io/read/detail/record_lines.hpp"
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

  /// A plain record exactly as we write it. Any fault is left for convert() to name.
  std::optional<input_graph> take_own_line(json_values& values) {
    constexpr std::string_view key = R"(,"points":[)";
    if (!starts_a_record(values.rest())) return std::nullopt;
    const std::string_view line = values.rest_of_line();
    const std::size_t split = line.find(key);
    if (split == std::string_view::npos || !line.ends_with("]]}")) return std::nullopt;
    try {
      const json head = parse_json(std::string(line.substr(0, split)) + '}');
      const auto is_own_key = [](const auto& member) {
        return is_among(member.key(), {"version", "n", "lattice", "constraint", "command"}) ||
               (member.key() == "edges" && member.value().is_number());
      };
      if (!head.contains("lattice") || !std::ranges::all_of(head.items(), is_own_key))
        return std::nullopt;
      require_version(head, 2, "record");
      const any_lattice& lattice = trees_.lattice_of(head["lattice"]);
      const std::size_t first = split + key.size();
      auto rows = parse_tight_rows(line.substr(first, line.size() - 2 - first), lattice.rank());
      if (!rows) return std::nullopt;
      input_graph found = with_claims({graph::from_coordinates(lattice, std::move(*rows))}, head);
      values.skip_line();
      return found;
    } catch (const error&) {
      return std::nullopt;
    }
  }

  input_graph convert_compact(const json& value) {
    require_version(value, 2, "compact certificate");
    const auto member = [&](std::string_view key) -> const json& {
      const json* found = find_member(value, {key});
      if (found == nullptr) throw input_error("a compact certificate needs \"{}\"", key);
      return *found;
    };
    if (member("format") != "compact")
      throw input_error("the format is {}, and runs need \"compact\"",
                        quote_input(dump(member("format"))));
    count_from(member("edges"), "edges");
    const std::size_t n = count_from(member("n"), "n");
    require_at_most(n, limits::points, "the number of points");
    const any_lattice& lattice = trees_.lattice_of(member("lattice"));
    const input_graph step = with_error_place(
        [] { return "\"step\""; },
        [&] {
          return points_from_rows(rows_of(json::array({member("step")})), {lattice}, "point");
        });
    if (!std::holds_alternative<graph>(step.content))
      throw input_error("\"step\" is not a list of {} whole numbers", lattice.rank());
    const compact_graph runs =
        decode_runs(scalar_text(member("runs")), lattice, std::get<graph>(step.content)[0], n);
    return with_claims({runs.expand()}, value);
  }

  void convert(json value, const graph_visitor& visit) {
    if (is_compact(value)) {
      visit(convert_compact(value));
    } else if (value.is_array() && std::ranges::any_of(value, is_compact)) {
      for (json& each : value) convert(std::move(each), visit);
    } else {
      trees_.read(std::move(value), visit);
    }
  }

  static input_graph with_claims(input_graph found, const json& certificate) {
    add_counts(found, certificate);
    found.constraint = constraint_of(certificate);
    found.reading = "certificates";
    return found;
  }

  tree_reader trees_;
  bool has_seen_json_ = false;
};

}  // namespace udg::detail
