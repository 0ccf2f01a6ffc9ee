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

#include "udg/io/formats/detail/lattice_cache.hpp"
#include "udg/io/read/detail/tree_edges.hpp"

namespace udg::detail {

class tree_reader {
 public:
  explicit tree_reader(read_options options, tree_kind kind = tree_kind::data)
      : options_(std::move(options)), kind_(kind) {}

  /// The place of a graph is its path, if there are several.
  void read(json root, const graph_visitor& visit) {
    point_rewriter rewriter(options_);
    rewriter.rewrite_root(root);
    has_basis_ = rewriter.has_used_a_basis;
    const point_set_finder finder(root);
    const std::vector<found_points> sets = finder.chosen(options_);
    if (sets.empty()) visit(without_points(root));
    std::multimap<const json*, const found_points*> by_scope;
    for (const found_points& set : finder.all()) {
      if (!set.holders.empty()) by_scope.emplace(set.holders[0], &set);
    }
    for (const found_points& set : sets) {
      std::vector<const found_points*> beside;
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

 private:
  /// The innermost one.
  static const json* find_above(const found_points& set,
                                std::initializer_list<std::string_view> names) {
    for (auto holder = set.holders.rbegin(); holder != set.holders.rend(); ++holder) {
      if (const json* member = find_member(**holder, names)) return member;
    }
    return nullptr;
  }

  /// Other people's "lattice" is a remark beside points of the plane, and in words that --lattice
  /// can replace.
  const json* stated_lattice(const found_points& set, const std::vector<text_row>& rows) {
    const json* lattice = find_above(set, {"lattice"});
    if (lattice == nullptr || (rows[0].cells.size() <= 2 && !are_whole_numbers(rows) &&
                               find_above(set, {"version"}) == nullptr))
      return nullptr;
    try {
      if (lattice->is_string() && !wide_definition(*lattice)) lattices_[*lattice];
    } catch (const limit_error&) {
      throw;
    } catch (const input_error& cause) {
      if (options_.lattice || options_.wide_lattice) return nullptr;
      throw input_error("{}; --lattice says which is meant", cause.what());
    }
    return lattice;
  }

  input_graph points_of(const found_points& set, std::vector<text_row> rows) {
    read_options options = options_;
    // Those with names were chosen when the tree was rewritten.
    if (set.ys != nullptr || set.points->front().is_object()) options.columns.clear();
    if (const json* below = find_above(set, {"denominator", "denom", "den"});
        below != nullptr && is_scalar(*below)) {
      for (text_row& row : rows) {
        for (std::string& cell : row.cells)
          cell = fmt::format("({})/({})", cell, scalar_text(*below));
      }
    }
    const json* lattice = stated_lattice(set, rows);
    if (lattice == nullptr)
      return set.is_named ? points_from_rows(rows, options, "point")
                          : points_or_edges(rows, options, "point");
    require_version(*set.holders.back(), 3, "record");
    options.wide_lattice = wide_definition(*lattice);
    if (options.wide_lattice) return points_from_rows(rows, options, "point");
    options.lattice = lattices_[*lattice];
    input_graph found = points_from_rows(rows, options, "point");
    found.constraint = constraint_of(*set.holders.back());
    found.valuation = valuation_of(*set.holders.back());
    if (!std::holds_alternative<graph>(found.content)) {
      throw input_error("the points are not rows of {} whole numbers, as the lattice needs",
                        options.lattice->rank());
    }
    return found;
  }

  input_graph with_claims(const found_points& set, const std::vector<const found_points*>& beside) {
    input_graph found = points_of(set, set.rows());
    if (!options_.basis.empty() && found.reading == "points of the plane")
      found.reading += " in the basis given";
    if (has_basis_) found.reading += " in the file's basis";
    if (!set.family.empty()) found.reading += " under " + quote_input(set.family);
    for (const json* holder : set.holders) add_counts(found, *holder, kind_);
    if (std::holds_alternative<abstract_graph>(found.content)) return found;

    std::vector<const json*> others{set.points};
    for (const found_points* other : beside) {
      if (other->is_named && std::ranges::count(set.holders, other->holders.back()) == 0)
        others.push_back(other->holders.back());
    }
    add_own_counts(found, set, others);
    std::optional<std::vector<named_edge>> pairs;
    if (!set.holders.empty()) gather_edges(*set.holders[0], others, pairs);
    if (!pairs && set.list_holder != nullptr) gather_edges(*set.list_holder, others, pairs);
    if (pairs) list_edges(found, *pairs, names_for(set, *pairs));
    found.reading += passed_over(set, beside, others, found);
    return found;
  }

  /// Beside a list of graphs there may be a list of their counts. Those join the `used`.
  void add_own_counts(input_graph& found, const found_points& set,
                      std::vector<const json*>& used) const {
    if (set.list_holder == nullptr) return;
    for (const auto& [key, list] : set.list_holder->items()) {
      if (!list.is_array() || list.size() != set.list_size ||
          !is_count(key, list[set.index], kind_))
        continue;
      add_counts(found, json{{key, list[set.index]}}, kind_);
      used.push_back(&list);
    }
  }

  bool is_used(const std::string& key, const json& value, const input_graph& found) const {
    const std::string name = squeezed(key);
    if (name == "lattice")
      return std::holds_alternative<graph>(found.content) &&
             (value.is_object() || lattices_.contains(value));
    if (name == "constraint") return !found.constraint.empty();
    if (is_among(name, {"objective", "value"}) && found.valuation) return true;
    if (is_among(name, {"basis", "unitsquared"})) return has_basis_;
    if (is_among(name, {"vertices", "nodes", "names", "labels"}) && value.is_array())
      return found.listed.has_value();
    std::optional<std::vector<named_edge>> pairs;
    if (!names_edges(key)) gather_edges(value, {}, pairs);
    return pairs || (names_edges(key) && value.is_structured()) || is_count(key, value, kind_) ||
           key.starts_with('#') ||
           is_among(name, {"version", "command", "denominator", "denom", "den"});
  }

  /// Names the keys that were neither used nor checked.
  std::string passed_over(const found_points& set, const std::vector<const found_points*>& beside,
                          const std::vector<const json*>& used, const input_graph& found) const {
    constexpr std::size_t most_named = 12;
    std::vector<std::string> names;
    const auto add = [&](const std::string& key) {
      if (names.size() <= most_named && std::ranges::count(names, quote_input(key)) == 0)
        names.push_back(quote_input(key));
    };
    for (const found_points* other : beside) add(other->family);
    for (const json* holder : set.holders) {
      for (const auto& [key, value] : holder->items()) {
        const bool leads_to_points =
            &value == set.ys || std::ranges::count(used, &value) > 0 ||
            std::ranges::count(set.holders, &value) > 0 ||
            (value.is_array() && set.path.find(key + '[') != std::string::npos);
        if (!leads_to_points && !is_used(key, value, found)) add(key);
      }
    }
    if (const json& first = set.points->front();
        first.is_object() && member_like(first, {"x", "re", "real", "pos"}) != nullptr) {
      for (const auto& [key, value] : first.items()) {
        if (!is_among(squeezed(key), {"x", "y", "z", "re", "im", "real", "imag", "pos", "id",
                                      "name", "label", "index"}))
          add(key);
      }
    }
    if (names.size() > most_named) names.back() = "and more";
    return names.empty() ? "" : fmt::format(", passing over {}", fmt::join(names, ", "));
  }

  static std::vector<std::string> names_for(const found_points& set,
                                            const std::vector<named_edge>& pairs) {
    std::vector<std::string> names;
    if (!pairs.empty() && pairs[0][0].starts_with('(')) {
      for (const text_row& row : set.rows()) names.push_back(name_by_place(row.cells));
    } else if (set.ys == nullptr && (set.points->is_object() || !is_scalar(set.points->front()))) {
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
          "\"y\"; --columns names other keys, and lists of coefficients need a \"basis\", or "
          "--basis");
    const json* names = find_member(root, {"vertices", "nodes"});
    return graph_of_pairs(*pairs, names != nullptr && names->is_array()
                                      ? names_in(*names)
                                      : std::vector<std::string>{});
  }

  read_options options_;
  tree_kind kind_;
  bool has_basis_ = false;
  lattice_cache lattices_;
};

}  // namespace udg::detail
