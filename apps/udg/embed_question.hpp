#pragma once

// What udg embed asks about each graph: whether it can be drawn in the plane, or on one lattice.

#include <fmt/format.h>

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "streams.hpp"
#include "udg/analysis/embed_graph.hpp"
#include "udg/analysis/embed_plane.hpp"
#include "udg/io/read/own_lattice.hpp"

namespace udg::program {

class embed_question {
 public:
  void declare(CLI::App& app) {
    app.add_option("--lattice", lattice_name_,
                   "Look for coordinates only on this lattice, instead of in the whole plane")
        ->type_name("NAME|FILE");
    app.add_flag("--any-shape", any_shape_,
                 "If the file has coordinates, use only the edges, and allow any shape");
    app.add_option("--time", options_.time,
                   "The most time for each graph in the whole plane (default: 10)")
        ->type_name("SECONDS")
        ->check(positive);
    app.add_option(
           "--budget", options_.budget,
           "The most positions of vertices to try for each graph on a lattice (default: 200000000)")
        ->type_name("STEPS")
        ->transform(whole_number);
  }

  void prepare(const std::vector<std::string>& distances) {
    has_distances_ = !distances.empty();
    if (lattice_name_.empty()) return;
    lattice_ = lattice_named(lattice_name_);
    if (has_distances_) lattice_ = with_distances(lattice_, distances);
  }

  /// `stem` names the lattice that a drawing's own points generate. An answer with lattice
  /// points may lack their coordinates in the plane, which take long to write for a large drawing.
  plane_embedding answer(const input_graph& input, const checked_graph& checked,
                         const std::string& stem, const std::function<bool()>& go_on) const {
    if (!any_shape_ && !std::holds_alternative<abstract_graph>(input.content))
      return for_drawing(input, checked, stem, go_on);
    if (lattice_name_.empty()) return in_plane(input, checked.edges, go_on);
    const embedding found = embed(checked.edges, lattice_, options_.budget, go_on);
    if (found.points) return {.verdict = embedding_verdict::yes, .points = found.points};
    return {found.status == embedding_status::none ? embedding_verdict::no
                                                   : embedding_verdict::undecided,
            failure_of(found, "")};
  }

 private:
  plane_embedding in_plane(const input_graph& input, const abstract_graph& g,
                           const std::function<bool()>& go_on) const {
    if (has_distances_)
      throw input_error("in the whole plane every edge has length 1; --distances needs --lattice");
    embedding_options options = options_;
    options.go_on = go_on;
    options.labels = input.labels;
    // DIMACS has no labels, and is the one format that numbers its vertices from 1.
    for (std::size_t v = 1; input.reading.starts_with("DIMACS") && v <= g.vertices; ++v)
      options.labels.push_back(std::to_string(v));
    return embed(g, options);
  }

  /// A drawing is matched in floats, so a failure proves nothing. With no lattice named, points
  /// that do not fit moser get their own.
  plane_embedding for_drawing(const input_graph& input, const checked_graph& checked,
                              const std::string& stem, const std::function<bool()>& go_on) const {
    embedding found;
    if (!lattice_name_.empty() || distances_of(input) == lattice_.distances())
      found = embed_input(input, checked, lattice_, options_.budget, go_on);
    try {
      if (lattice_name_.empty() && !found.points)
        found.points = on_own_lattice(input, checked, stem, go_on);
    } catch (const input_error& cause) {
      return {.reason = cause.what()};
    }
    if (found.points) return {.verdict = embedding_verdict::yes, .points = found.points};
    return {.reason = failure_of(found, " for this drawing")};
  }

  std::string failure_of(const embedding& found, const char* qualifier) const {
    return found.status == embedding_status::none
               ? fmt::format("there are no coordinates in {}{}", lattice_.name(), qualifier)
               : fmt::format("the budget{} ran out",
                             lattice_.units_complete() ? "" : " or the list of unit vectors");
  }

  std::string lattice_name_;
  any_lattice lattice_ = moser_lattice::describe();
  bool any_shape_ = false;
  bool has_distances_ = false;
  embedding_options options_;
};

}  // namespace udg::program
