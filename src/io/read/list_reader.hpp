#pragma once

// One list of points in a tree, read with the lattice, basis or denominator that stands beside it.

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/certificate.hpp"
#include "io/read/point_lists.hpp"

namespace udg::detail {

/// The names of the vertices, from a list of names or of objects. Empty if one has no name.
inline std::vector<std::string> names_in(const json& vertices) {
  std::vector<std::string> names;
  for (const json& each : vertices) {
    const json* name = is_scalar(each) ? &each : label_of(each);
    if (!vertices.is_array() || name == nullptr) return {};
    names.push_back(scalar_text(*name));
  }
  return names;
}

/// Makes a graph of one list of points, with what the objects around it say of those.
class list_reader {
 public:
  list_reader(const point_list& list, read_options options, certificate_reader& certificates)
      : list_(list), options_(std::move(options)), certificates_(certificates) {}

  unused_parts unused;
  std::vector<const json*> used;  ///< the members that said how to read the points

  /// For edges that give their ends by coordinates.
  std::vector<std::string> names_by_place() {
    std::vector<std::string> names;
    for (const text_row& row : row_maker(options_, unused).rows_of(*list_.value))
      names.push_back(name_by_place(row.cells));
    return names;
  }

  input_graph read() {
    if (list_.is_compact) {
      for (const char* key : {"version", "lattice", "format", "runs"}) use({key});
      return as_record(certificates_.from_compact(*list_.steps.back().holder));
    }
    const json* basis = options_.basis.empty() ? find({"basis"}) : nullptr;
    const bool has_lattice =
        find({"lattice"}) != nullptr || options_.lattice || options_.wide_lattice;
    if (basis != nullptr) offer_basis(*basis, has_lattice);
    if ((list_.is_named || list_.value->is_object()) && options_.rows == row_meaning::unknown)
      options_.rows = row_meaning::points;
    row_maker maker(options_, unused);
    std::vector<text_row> rows =
        list_.axes.empty() ? maker.rows_of(*list_.value) : maker.rows_of(list_.axes);
    if (options_.transpose) rows = transposed(std::move(rows), "row");
    if (rows.empty()) throw input_error("there are no points");
    const bool has_own_basis = basis != nullptr && settle_basis(*basis, rows, has_lattice);
    divide(rows);
    const json* lattice = has_own_basis ? nullptr : stated_lattice(rows);
    input_graph found = graph_of_sheet({std::move(rows), "point"}, options_, unused);
    if (has_own_basis) found.reading = "points in the file's basis";
    if (maker.labels.size() == vertices_of(found)) found.labels = std::move(maker.labels);
    if (found.labels.empty()) found.labels = listed_labels(vertices_of(found));
    list_neighbours(found, maker.neighbours);
    if (lattice == nullptr) return found;
    if (!std::holds_alternative<graph>(found.content) && !found.wide_lattice)
      throw input_error(
          "the points are not rows of {} whole numbers, as the lattice needs",
          options_.lattice ? options_.lattice->rank() : options_.wide_lattice.value().basis.size());
    return as_record(std::move(found));
  }

 private:
  /// The innermost member with one of these names.
  const json* find(std::initializer_list<std::string_view> names) const {
    for (auto step = list_.steps.rbegin(); step != list_.steps.rend(); ++step) {
      if (const json* member = step->is_list ? nullptr : find_member(*step->holder, names))
        return member;
    }
    return nullptr;
  }

  const json* use(std::initializer_list<std::string_view> names) {
    return used.emplace_back(find(names));
  }

  /// A complex basis only describes a lattice that is named too.
  void offer_basis(const json& basis, bool has_lattice) {
    const auto is_number = [](const json& each) {
      return is_real(each) || (is_scalar(each) && is_complex_number("0+" + scalar_text(each)));
    };
    if (!basis.is_array() || !std::ranges::all_of(basis, is_number)) return;
    if (has_lattice && !std::ranges::all_of(basis, is_real)) return;
    const json* unit = find({"unit_squared"});
    for (const json& each : basis) {
      options_.basis.push_back(
          unit == nullptr ? scalar_text(each)
                          : fmt::format("({})/sqrt({})", scalar_text(each), scalar_text(*unit)));
    }
  }

  /// Whether the rows are coefficients of the file's basis. Pairs with decimals lie in the plane
  /// already.
  bool settle_basis(const json& basis, const std::vector<text_row>& rows, bool has_lattice) {
    const auto has_decimals = [](const text_row& row) {
      return std::ranges::any_of(row.cells,
                                 [](const std::string& cell) { return coefficient(cell).empty(); });
    };
    const std::size_t width = rows[0].cells.size();
    if (!options_.basis.empty() && width == coefficients_of_a_point(options_.basis) &&
        (width != 2 || std::ranges::none_of(rows, has_decimals))) {
      used.insert(used.end(), {&basis, find({"unit_squared"})});
      return true;
    }
    if (options_.basis.empty() && !has_lattice && width == 2 && are_whole_numbers(rows))
      throw input_error("the \"basis\" is no list of numbers; give it as in --basis '1,i'");
    options_.basis.clear();
    return false;
  }

  void divide(std::vector<text_row>& rows) {
    const json* below = find({"denominator", "denom", "den"});
    if (below == nullptr || !is_scalar(*below)) return;
    used.push_back(below);
    for (text_row& row : rows) {
      for (std::string& cell : row.cells)
        cell = fmt::format("({})/({})", cell, scalar_text(*below));
    }
  }

  /// Other people's "lattice" may be a remark beside points of the plane, or be in words that
  /// --lattice can replace.
  const json* stated_lattice(const std::vector<text_row>& rows) {
    const json* lattice = find({"lattice"});
    if (lattice == nullptr || !options_.basis.empty() ||
        (rows[0].cells.size() <= 2 && !are_whole_numbers(rows) && find({"version"}) == nullptr))
      return nullptr;
    try {
      const readable_lattice& found = certificates_.lattices.find(*lattice);
      options_.lattice = found.narrow;
      options_.wide_lattice = found.wide;
    } catch (const limit_error&) {
      throw;
    } catch (const input_error& cause) {
      if (options_.lattice || options_.wide_lattice) return nullptr;
      throw input_error("{}; --lattice says which is meant", cause.what());
    }
    return use({"lattice"});
  }

  /// Points on a lattice that the file names may be a record of ours, with its other keys.
  input_graph as_record(input_graph found) {
    const json& object = *list_.steps.back().holder;
    if (!object.is_object()) return found;
    add_record_keys(found, object);
    use({"version"});
    use({"command"});
    json written = json::object();
    write_annotation(written, found.annotation);
    for (const auto& member : written.items()) used.push_back(find({member.key()}));
    for (const char* key :
         {"field", "basis", "unit_squared", "distances_squared", "unit_vectors"}) {
      if (is_standalone(object)) use({key});
    }
    return found;
  }

  std::vector<std::string> listed_labels(std::size_t points) {
    for (const std::string_view key : {"vertices", "nodes", "names", "labels"}) {
      const json* list = find({key});
      if (list == nullptr || list == list_.value || names_in(*list).size() != points) continue;
      used.push_back(list);
      return names_in(*list);
    }
    return {};
  }

  const point_list& list_;
  read_options options_;
  certificate_reader& certificates_;
};

}  // namespace udg::detail
