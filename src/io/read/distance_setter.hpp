#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "io/formats/lattice_json.hpp"
#include "io/read/scaling.hpp"
#include "udg/io/read/check.hpp"

namespace udg::detail {

/// Gives the graphs of a file an edge at each of some distances.
class distance_setter {
 public:
  explicit distance_setter(std::vector<std::string> distances) : distances_(std::move(distances)) {
    for (std::string& each : distances_) each = plain_arithmetic(trimmed(each));
  }

  input_graph operator()(input_graph input) {
    if (auto* plane = std::get_if<plane_points>(&input.content))
      plane->distances =
          distances_ == std::vector<std::string>{"1"} ? std::vector<std::string>{} : distances_;
    const auto* points = std::get_if<graph>(&input.content);
    if (points == nullptr) return input;
    const readable_lattice wider = widened(points->lattice());
    const std::optional<any_lattice>& lattice = wider.narrow;
    if (lattice == points->lattice()) return input;
    settle_own_claims(input, *points);
    if (lattice) {
      input.content = graph(*lattice, points->points());
      return input;
    }
    input.lattice_name = points->lattice().name();
    input.wide_lattice = wider.wide;
    input.content = plane_of(input);
    return (*this)(std::move(input));
  }

 private:
  /// What a file says of points on a lattice may be about that lattice's own distances.
  static void settle_own_claims(input_graph& input, const graph& points) {
    std::exchange(input.annotation, {}).question.constraint.check(points);
    try {
      if (input.listed || input.claimed_edges) check_count(input);
      input.listed.reset();
      input.claimed_edges.reset();
    } catch (const check_error&) {
      return;  // they are about the new ones, or false
    }
  }

  /// The result is empty if a distance is rounded, or is missing from the lattice.
  readable_lattice widened(const any_lattice& lattice) {
    const auto known = std::ranges::find(known_, lattice, &entry::first);
    if (known != known_.end()) return known->second;
    readable_lattice& wider = known_.emplace_back(lattice, readable_lattice{}).second;
    try {
      if (std::ranges::none_of(distances_, doubt_of))
        wider.narrow = with_distances(lattice, distances_);
    } catch (const limit_error&) {
      wider.wide = definition_of(lattice);
    } catch (const input_error&) {
      return {};
    }
    return wider;
  }

  using entry = std::pair<any_lattice, readable_lattice>;
  std::vector<std::string> distances_;
  std::vector<entry> known_;
};

}  // namespace udg::detail
