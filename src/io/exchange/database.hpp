#pragma once

// The arrays of a database, whether libzip unpacks them or the caller of read_database() does.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "io/exchange/npy.hpp"
#include "io/formats/lattice_json.hpp"
#include "io/formats/question_json.hpp"
#include "udg/io/read/database_index.hpp"

namespace udg::detail {

/// Takes the bytes of an npy array, and their number.
using array_reader = std::function<void(const byte_source& bytes, std::uint64_t size)>;

/// Hands the archive's array of this name to a reader, and adds the name to any error.
using array_opener = std::function<void(const std::string& name, const array_reader& read)>;

/// Our own database names its lattice and its question in the archive's comment. Returns an index
/// that has no arrays yet, or nothing for someone else's archive.
inline std::optional<database_index> index_from_comment(std::string_view comment) {
  if (!comment.starts_with(R"({"format":"udg")")) return std::nullopt;
  const json notes = parse_json(comment);
  const int version = require_version(notes, newest_result_version, "database");
  const json* lattice = find_member(notes, {"lattice"});
  if (lattice == nullptr) throw input_error("the database is damaged: it names no lattice");
  database_index index{lattice_from_json(*lattice), read_question(notes, version)};
  index.question.distances = index.lattice.distances();
  return index;
}

/// With an objective, each array of graphs has an array of values, whose name ends so.
inline constexpr std::string_view values_suffix = "_values";

inline bool holds_values(const database_index& index, std::string_view name) {
  return !index.question.objective.empty() && name.ends_with(values_suffix);
}

inline std::vector<double> read_values(const byte_source& bytes, std::uint64_t size) {
  const npy_header header = read_npy_header(bytes, size);
  std::vector<double> values;
  const bool fits = header.type == "<f8" && header.shape.size() == 1;
  while (fits && values.size() < header.shape[0]) values.push_back(header.value(bytes(8), 0));
  if (!fits || !std::ranges::all_of(values, [](double each) { return std::isfinite(each); }))
    throw input_error("the database is damaged: it must hold a value for each graph");
  return values;
}

/// Visits the graphs in the array of this name, each with the question and its value.
inline void read_database_array(const database_index& index, const std::string& name,
                                const array_opener& open, const graph_visitor& visit) {
  const bool has_values = !index.question.objective.empty();
  std::vector<double> values;
  if (has_values) {
    open(name + std::string(values_suffix),
         [&](const byte_source& bytes, std::uint64_t size) { values = read_values(bytes, size); });
  }
  std::size_t graphs = 0;
  const auto annotate = [&](input_graph found) {
    if (!std::holds_alternative<graph>(found.content))
      throw input_error("the database is damaged: it must hold rows of {} integers",
                        index.lattice.rank());
    found.annotation = {index.question, graphs < values.size() ? values[graphs] : 0};
    if (++graphs <= values.size() || !has_values) visit(found);
  };
  open(name, [&](const byte_source& bytes, std::uint64_t size) {
    read_array(bytes, size, {.lattice = index.lattice}, annotate);
  });
  if (has_values && graphs != values.size())
    throw input_error("the database is damaged: it must hold a value for each graph");
}

}  // namespace udg::detail
