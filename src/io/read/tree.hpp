#pragma once

// The graphs in a tree of JSON or of literals. Each member beside the points is used, checked as a
// claim, or named as unused.

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "io/read/list_reader.hpp"
#include "io/read/tree_claims.hpp"

namespace udg::detail {

class tree_reader {
 public:
  tree_reader(const json& root, const read_options& options, certificate_reader& certificates)
      : root_(root), options_(options), certificates_(certificates) {
    std::vector<point_list> all;
    if (root.is_structured()) find_point_lists({&root}, options, all);
    if (!options.pick.empty()) lists_ = picked_lists(all, options.pick);
    drop_bystanders(all, options);
    for (const point_list& list : all) mark_the_way_to(list);
    for (const point_list& list : lists_) mark_the_way_to(list);
    if (options.pick.empty()) lists_ = std::move(all);
    if (std::ranges::any_of(
            lists_, [&](const point_list& list) { return list.family != lists_[0].family; }))
      throw input_error("there are several sets of points, and --pick chooses one: {}",
                        families_of(lists_));
  }

  /// Those that will be read.
  const std::vector<point_list>& lists() const { return lists_; }

  /// The place of a graph is its path, if there are several.
  void read(const graph_visitor& visit) {
    if (lists_.empty()) visit(without_points());
    for (const point_list& list : lists_) {
      const auto convert = [&] { return with_claims(list); };
      input_graph found = list.path.empty() || list.path == "points" || list.path == "runs"
                              ? convert()
                              : with_error_place([&] { return quote_input(list.path); }, convert);
      if (lists_.size() > 1) found.place = quote_input(list.path);
      visit(found);
    }
  }

 private:
  struct holder_contents {
    std::vector<std::pair<std::string, const json*>> members;  ///< but the graphs of a list
    std::size_t graphs = 0;
  };

  void mark_the_way_to(const point_list& list) {
    for (const point_list::step& step : list.steps) on_the_way_.insert(step.holder);
    on_the_way_.insert(list.value);
  }

  /// Found once, as a long list would otherwise be searched for each of its graphs.
  const holder_contents& contents_of(const point_list::step& step) {
    const auto [place, is_new] = contents_.try_emplace(step.holder);
    for (auto member = step.holder->items().begin(); is_new && member != step.holder->items().end();
         ++member) {
      if (step.is_list && on_the_way_.contains(&member.value())) {
        ++place->second.graphs;
      } else if (place->second.graphs < 2 ||
                 place->second.members.size() <= unused_parts::most_named) {
        place->second.members.emplace_back(
            step.holder->is_array() ? '[' + member.key() + ']' : member.key(), &member.value());
      }
    }
    return place->second;
  }

  input_graph with_claims(const point_list& list) {
    list_reader reader(list, options_, certificates_);
    input_graph found = reader.read();
    if (!list.family.empty() && !list.is_compact)
      found.reading += " under " + quote_input(list.family);
    reader.used.insert(reader.used.end(), list.axes.begin(), list.axes.end());
    reader.used.push_back(list.value);
    const bool has_points = !std::holds_alternative<abstract_graph>(found.content);
    // A user who picks the points also says that lists without a telling name are something else.
    edge_gatherer edges(options_.pick.empty() ? &found : nullptr);
    // Outside a list of several graphs, edges belong to all, and a count is one of a list of
    // counts.
    const point_list::step* in_list = nullptr;
    for (auto step = list.steps.rbegin(); step != list.steps.rend(); ++step) {
      const holder_contents& contents = contents_of(*step);
      if (in_list == nullptr && contents.graphs > 1) in_list = &*step;
      for (const auto& [key, value] : contents.members) {
        if (std::ranges::count(reader.used, value) > 0) continue;
        const bool has_one_each =
            in_list != nullptr && value->is_array() && value->size() == in_list->holder->size();
        const bool is_claim = !on_the_way_.contains(value) &&
                              ((has_one_each && take_count(key, (*value)[in_list->place], found)) ||
                               (in_list == nullptr && take_count(key, *value, found)) ||
                               (has_points && edges.take(key, *value)));
        if (!is_claim) reader.unused.add(quote_input(key));
      }
      reader.used.push_back(step->holder);
    }
    if (edges.pairs) {
      if (!edges.pairs->empty() && edges.pairs->front()[0].starts_with('('))
        found.labels = reader.names_by_place();
      list_edges(found, *edges.pairs);
      if (!edges.key_of_shape.empty())
        found.listed->advice =
            fmt::format("; if {} is no list of edges, --pick {} passes it over",
                        quote_input(edges.key_of_shape), quote_input(list.family));
    }
    found.reading += reader.unused.text();
    return found;
  }

  input_graph without_points() const {
    const json* vertices = find_member(root_, {"vertices", "nodes"});
    const std::vector<std::string> names =
        vertices != nullptr ? names_in(*vertices) : std::vector<std::string>();
    edge_gatherer edges(nullptr);
    unused_parts unused;
    for (auto member = root_.begin(); root_.is_object() && member != root_.end(); ++member) {
      if (!edges.take(member.key(), *member) && (names.empty() || &*member != vertices))
        unused.add(quote_input(member.key()));
    }
    if (!edges.pairs) {
      edges.pairs = pairs_by_shape(root_);
      unused = {};
    }
    if (!edges.pairs || edges.pairs->empty())
      throw input_error(
          "there are no points that udg can read. It executes nothing, so they must be a plain "
          "list such as points = [[0, 0], [1/2, sqrt(3)/2]]. --columns names other keys than \"x\" "
          "and \"y\", and --basis says what coefficients are of");
    input_graph found = graph_of_pairs(*edges.pairs, names);
    found.reading += unused.text();
    return found;
  }

  const json& root_;
  const read_options& options_;
  certificate_reader& certificates_;
  std::vector<point_list> lists_;
  std::unordered_set<const json*> on_the_way_;  // to any list of points
  std::map<const json*, holder_contents> contents_;
};

}  // namespace udg::detail
