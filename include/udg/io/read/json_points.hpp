#pragma once

// Points in JSON: a list of rows, an object that holds one, or several objects as in records.jsonl.

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/formats/compact_line.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/read/point_rows.hpp"
#include "udg/io/read/record_lines.hpp"

namespace udg::detail {

class json_graph_reader {
 public:
  explicit json_graph_reader(read_options options) : options_(std::move(options)) {}

  void read(std::string_view text, const graph_visitor& visit) {
    json_values values(text);
    while (!values.at_end()) {
      if (std::optional<input_graph> found = take_own_line(values)) {
        found->place = fmt::format("line {}", values.line());
        visit(*found);
        continue;
      }
      const json value = values.next();
      const bool several = value.is_array() && !value.empty() &&
                           (points_member(value[0]) != nullptr || is_compact(value[0]));
      for (std::size_t i = 0; i < (several ? value.size() : 1); ++i) {
        const std::string place =
            several ? fmt::format("graph {}", i + 1) : fmt::format("line {}", values.line());
        input_graph found = with_error_place([&] { return place; },
                                             [&] { return convert(several ? value[i] : value); });
        found.place = place;
        visit(found);
      }
    }
  }

 private:
  static const json* points_member(const json& object) {
    return find_member(object, {"points", "coords", "coordinates", "vertices", "nodes"});
  }

  static bool is_compact(const json& object) {
    const json* format = find_member(object, {"format"});
    return points_member(object) == nullptr &&
           (find_member(object, {"runs"}) != nullptr ? find_member(object, {"step"}) != nullptr
                                                     : format != nullptr && *format == "compact");
  }

  static std::size_t count_from(const json& value, std::string_view key) {
    const std::optional<double> count = parse_decimal(scalar_text(value));
    if (!count || *count < 0 || *count > 1e15 || *count != std::floor(*count))
      throw input_error("\"{}\" is not a count", key);
    return static_cast<std::size_t>(*count);
  }

  static std::vector<text_row> rows_of(const json& points) {
    std::vector<text_row> rows;
    for (const json& point : points) {
      text_row& row = rows.emplace_back(text_row{rows.size() + 1, {}});
      with_error_place([&] { return fmt::format("point {}", row.line); },
                       [&] {
                         const json* x = find_member(point, {"x"});
                         const json* y = find_member(point, {"y"});
                         if (x != nullptr && y != nullptr) {
                           row.cells = {scalar_text(*x), scalar_text(*y)};
                           return;
                         }
                         if (!point.is_array())
                           throw input_error("expected a list of coordinates, or \"x\" and \"y\"");
                         require_at_most(point.size(), limits::rank, "the number of coordinates");
                         for (const json& coordinate : point)
                           row.cells.push_back(scalar_text(coordinate));
                       });
    }
    return rows;
  }

  const any_lattice& lattice_of(const json& value) {
    const std::string key = dump(value);
    if (!lattices_.contains(key)) {
      if (lattices_.size() > 1000) lattices_.clear();
      lattices_.emplace(key, lattice_from_json(value));
    }
    return lattices_.at(key);
  }

  /// A plain record exactly as we write it. Any fault is left for convert() to name.
  std::optional<input_graph> take_own_line(json_values& values) {
    constexpr std::string_view key = R"(,"points":[)";
    if (!values.starts_with(record_line_start)) return std::nullopt;
    const std::string_view line = values.rest_of_line();
    const std::size_t split = line.find(key);
    if (split == std::string_view::npos || !line.ends_with("]]}")) return std::nullopt;
    try {
      const json head = parse_json(std::string(line.substr(0, split)) + '}');
      if (!head.contains("lattice") || points_member(head) != nullptr || is_compact(head))
        return std::nullopt;
      require_version(head, 1, "record");
      const any_lattice& lattice = lattice_of(head["lattice"]);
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
    require_version(value, 1, "compact certificate");
    const auto member = [&](std::string_view key) -> const json& {
      const json* found = find_member(value, {key});
      if (found == nullptr) throw input_error("a compact certificate needs \"{}\"", key);
      return *found;
    };
    const std::size_t n = count_from(member("n"), "n");
    require_at_most(n, limits::points, "the number of points");
    const any_lattice& lattice = lattice_of(member("lattice"));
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

  input_graph convert(const json& value) {
    if (is_compact(value)) return convert_compact(value);
    const json* points = value.is_array() ? &value : points_member(value);
    if (points == nullptr || !points->is_array())
      throw input_error("there is no list under \"points\" or \"coords\"");
    require_at_most(points->size(), limits::points, "the number of points");

    read_options options = options_;
    const json* lattice = find_member(value, {"lattice"});
    if (lattice != nullptr) {
      require_version(value, 1, "record");
      options.lattice = lattice_of(*lattice);
    }
    input_graph found = points_from_rows(rows_of(*points), options, "point");
    if (lattice != nullptr && !std::holds_alternative<graph>(found.content)) {
      throw input_error("the points are not rows of {} whole numbers, as the lattice needs",
                        options.lattice->rank());
    }
    return with_claims(std::move(found), value);
  }

  static input_graph with_claims(input_graph found, const json& value) {
    if (const json* n = find_member(value, {"n"});
        n != nullptr && count_from(*n, "n") != vertices_of(found)) {
      throw check_error("wrong point count: \"n\" is {}, but there are {} points", dump(*n),
                        vertices_of(found));
    }
    // Other people's files often list the edges under this key.
    if (const json* edges = find_member(value, {"edges"}); edges != nullptr && !edges->is_array()) {
      found.claimed_edges = count_from(*edges, "edges");
    }
    if (const json* command = find_member(value, {"command"});
        command != nullptr && command->is_string())
      found.command = scalar_text(*command);
    return found;
  }

  read_options options_;
  std::map<std::string, any_lattice> lattices_;
};

}  // namespace udg::detail
