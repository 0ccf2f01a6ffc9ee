#pragma once

// Points in JSON: a list of rows, an object that holds one, or several objects as in records.jsonl.

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/lattice_file.hpp"
#include "udg/io/point_rows.hpp"

namespace udg::detail {

class json_graph_reader {
 public:
  explicit json_graph_reader(read_options options) : options_(std::move(options)) {}

  void read(std::string_view text, const graph_visitor& visit) {
    json_values values(text);
    while (!values.at_end()) {
      const json value = values.next();
      const bool several = value.is_array() && !value.empty() && points_member(value[0]) != nullptr;
      for (std::size_t i = 0; i < (several ? value.size() : 1); ++i) {
        const std::string place =
            several ? fmt::format("graph {}", i + 1) : fmt::format("line {}", values.line());
        input_graph found =
            with_place([&] { return place; }, [&] { return convert(several ? value[i] : value); });
        found.place = place;
        visit(found);
      }
    }
  }

 private:
  static const json* points_member(const json& object) {
    return find_member(object, {"points", "coords", "coordinates", "vertices", "nodes"});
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
      with_place([&] { return fmt::format("point {}", row.line); },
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

  input_graph convert(const json& value) {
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
    if (const json* n = find_member(value, {"n"});
        n != nullptr && count_from(*n, "n") != points->size()) {
      throw check_error("wrong point count: \"n\" is {}, but there are {} points", dump(*n),
                        points->size());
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
