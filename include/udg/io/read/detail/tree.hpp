#pragma once

// The graphs in a tree of JSON or of literals, each with what the tree claims of it.

#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/read/detail/tree_edges.hpp"

namespace udg::detail {

inline std::size_t count_from(const json& value, std::string_view key) {
  const std::optional<double> count = parse_decimal(scalar_text(value));
  if (!count || *count < 0 || *count > 1e15 || *count != std::floor(*count))
    throw input_error("\"{}\" is not a count", key);
  return static_cast<std::size_t>(*count);
}

/// In code, a value that is no number is one that we do not compute.
enum class tree_kind : bool { data, code };

inline void add_counts(input_graph& found, const json& holder, tree_kind kind = tree_kind::data) {
  for (auto member = holder.begin(); member != holder.end(); ++member) {
    const std::string key = squeezed(member.key());
    if (key == "command" && member->is_string()) found.command = scalar_text(*member);
    const bool must_count = kind == tree_kind::data && (key == "n" || key == "edges");
    if (member->is_structured() || member->is_null() ||
        (!must_count && !(is_scalar(*member) && parse_decimal(scalar_text(*member)))))
      continue;
    if (is_among(key, {"n", "vertices", "nodes", "points", "numpoints", "npoints", "numvertices",
                       "nvertices", "numnodes", "pointcount", "vertexcount"}) &&
        count_from(*member, member.key()) != vertices_of(found)) {
      throw check_error("wrong point count: \"{}\" is {}, but there are {} points", member.key(),
                        scalar_text(*member), vertices_of(found));
    }
    if (is_among(key, {"edges", "numedges", "nedges", "edgecount", "unitedges", "unitdistances",
                       "numunitdistances", "unitdistancecount"})) {
      const std::size_t count = count_from(*member, member.key());
      if (found.claimed_edges.value_or(count) != count)
        throw check_error("wrong edge count: the file claims both {} and {} edges",
                          *found.claimed_edges, count);
      found.claimed_edges = count;
    }
  }
}

class tree_reader {
 public:
  explicit tree_reader(read_options options, tree_kind kind = tree_kind::data)
      : options_(std::move(options)), kind_(kind) {}

  /// The place of a graph is its path, if there are several.
  void read(const json& root, const graph_visitor& visit) {
    const point_set_finder finder(root);
    const std::vector<point_set> sets = finder.chosen(options_);
    if (sets.empty()) visit(without_points(root));
    std::multimap<const json*, const point_set*> by_scope;
    for (const point_set& set : finder.all()) {
      if (!set.holders.empty()) by_scope.emplace(set.holders[0], &set);
    }
    for (const point_set& set : sets) {
      std::vector<const point_set*> beside;
      const auto [first, end] =
          by_scope.equal_range(set.holders.empty() ? nullptr : set.holders[0]);
      constexpr std::size_t most_beside = 100;
      for (auto other = first; other != end && beside.size() < most_beside; ++other) {
        if (other->second->points != set.points) beside.push_back(other->second);
      }
      const auto convert = [&] { return with_claims(set, beside); };
      input_graph found = set.path.empty() || set.path == "points"
                              ? convert()
                              : with_error_place([&] { return quote_input(set.path); }, convert);
      if (sets.size() > 1) found.place = quote_input(set.path);
      visit(found);
    }
  }

  const any_lattice& lattice_of(const json& value) {
    const std::string key = dump(value);
    if (!lattices_.contains(key)) {
      if (lattices_.size() > 1000) lattices_.clear();
      lattices_.emplace(key, lattice_from_json(value));
    }
    return lattices_.at(key);
  }

 private:
  /// The innermost one.
  static const json* find_above(const point_set& set,
                                std::initializer_list<std::string_view> names) {
    for (auto holder = set.holders.rbegin(); holder != set.holders.rend(); ++holder) {
      if (const json* member = find_member(**holder, names)) return member;
    }
    return nullptr;
  }

  input_graph points_of(const point_set& set, std::vector<text_row> rows) {
    read_options options = options_;
    if (const json* below = find_above(set, {"denominator", "denom", "den"});
        below != nullptr && is_scalar(*below)) {
      for (text_row& row : rows) {
        for (std::string& cell : row.cells)
          cell = fmt::format("({})/({})", cell, scalar_text(*below));
      }
    }
    const json* lattice = find_above(set, {"lattice"});
    // Beside points of the plane, other people's "lattice" is a remark.
    const bool is_remark = rows[0].cells.size() <= 2 && !are_whole_numbers(rows) &&
                           find_above(set, {"version"}) == nullptr;
    if (lattice == nullptr || is_remark)
      return set.is_named ? points_from_rows(rows, options, "point")
                          : points_or_edges(rows, options, "point");
    require_version(*set.holders.back(), 2, "record");
    options.wide_lattice = wide_definition(*lattice);
    if (options.wide_lattice) return points_from_rows(rows, options, "point");
    options.lattice = lattice_of(*lattice);
    input_graph found = points_from_rows(rows, options, "point");
    found.constraint = constraint_of(*set.holders.back());
    if (!std::holds_alternative<graph>(found.content)) {
      throw input_error("the points are not rows of {} whole numbers, as the lattice needs",
                        options.lattice->rank());
    }
    return found;
  }

  input_graph with_claims(const point_set& set, const std::vector<const point_set*>& beside) {
    input_graph found = points_of(set, set.rows());
    if (!set.family.empty()) found.reading += " under " + quote_input(set.family);
    for (const json* holder : set.holders) add_counts(found, *holder, kind_);
    if (std::holds_alternative<abstract_graph>(found.content)) return found;

    std::vector<const json*> others{set.points};
    for (const point_set* other : beside) {
      if (other->is_named && std::ranges::count(set.holders, other->holders.back()) == 0)
        others.push_back(other->holders.back());
    }
    std::optional<std::vector<named_edge>> pairs;
    if (!set.holders.empty()) gather_edges(*set.holders[0], others, pairs);
    if (!pairs && set.list_holder != nullptr) gather_edges(*set.list_holder, others, pairs);
    if (pairs) list_edges(found, *pairs, names_for(set, *pairs));
    found.reading += passed_over(set, beside);
    return found;
  }

  /// Names what may matter to the count, and was not used.
  static std::string passed_over(const point_set& set,
                                 const std::vector<const point_set*>& beside) {
    std::vector<std::string> names;
    for (const point_set* other : beside) names.push_back(quote_input(other->family));
    for (const json* holder : set.holders) {
      for (const auto& member : holder->items()) {
        if (!is_scalar(member.value())) continue;
        const std::string key = squeezed(member.key());
        const std::optional<double> number = parse_decimal(scalar_text(member.value()));
        const bool is_other_unit =
            number != 1 && is_among(key, {"unit", "unitsquared", "unitdistance", "unitlength",
                                          "edgelength", "scale"});
        if (is_other_unit || (!number && names_edges(key)))
          names.push_back(quote_input(member.key()));
      }
    }
    names.erase(std::unique(names.begin(), names.end()), names.end());
    names.resize(std::min<std::size_t>(names.size(), 5));
    return names.empty() ? "" : fmt::format(", passing over {}", fmt::join(names, ", "));
  }

  static std::vector<std::string> names_for(const point_set& set,
                                            const std::vector<named_edge>& pairs) {
    std::vector<std::string> names;
    if (!pairs.empty() && pairs[0][0].starts_with('(')) {
      for (const text_row& row : set.rows()) names.push_back(name_by_place(row.cells));
    } else if (set.ys == nullptr && !is_scalar(set.points->front())) {
      names = names_in(*set.points);
    }
    for (const std::string_view key : {"vertices", "nodes", "names", "labels"}) {
      const json* list = names.empty() ? find_above(set, {key}) : nullptr;
      if (list != nullptr && list != set.points && list->is_array()) names = names_in(*list);
    }
    return names;
  }

  input_graph without_points(const json& root) const {
    std::optional<std::vector<named_edge>> pairs;
    gather_edges(root, {}, pairs);
    if (!pairs || pairs->empty())
      throw input_error(
          "there are no points: no list holds pairs of numbers, complex numbers, or \"x\" and "
          "\"y\"");
    const json* names = find_member(root, {"vertices", "nodes"});
    return graph_of_pairs(*pairs, names != nullptr && names->is_array()
                                      ? names_in(*names)
                                      : std::vector<std::string>{});
  }

  read_options options_;
  tree_kind kind_;
  std::map<std::string, any_lattice> lattices_;
};

}  // namespace udg::detail
