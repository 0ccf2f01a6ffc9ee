#pragma once

// What a format's writer is given. Each writer calls count() or edges() before it writes anything,
// so that no graph with a false claim is exported.

#include <complex>
#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/formats/notes.hpp"
#include "io/text/numbers.hpp"
#include "udg/io/formats/byte_sink.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/write/options.hpp"

namespace udg::detail {

inline const graph& lattice_points(const input_graph& input) {
  const auto* points = std::get_if<graph>(&input.content);
  if (input.wide_lattice) throw too_wide(input);
  if (points == nullptr)
    throw input_error("this format needs lattice coordinates; udg embed can look for some");
  return *points;
}

/// Points in floating point, with the notes that a reader needs to count them rightly.
struct float_export {
  plane_points points;
  json notes;
};

struct export_request {
  const input_graph& input;
  const write_options& options;

  const plane_points* plane() const { return std::get_if<plane_points>(&input.content); }

  /// Returns null unless the points lie on a lattice and the options ask for lattice coordinates.
  const graph* rows() const { return options.plane ? nullptr : std::get_if<graph>(&input.content); }

  void remark(const std::string& text) const {
    if (options.remark) options.remark(text);
  }

  std::size_t count() const { return with_warning(check_count(input, options.tolerance)).edges; }
  abstract_graph edges() const { return with_warning(check(input, options.tolerance)).edges; }

  /// Gives the points in floating point, and checks that they still have `edges` edges. A reader
  /// judges the rounding by the digits, so the notes state the rounding if the digits would mislead
  /// it. spell(coordinate, rounding) returns the digits that the format will write.
  template <std::invocable<double, double> Spell>
  float_export as_floats(std::size_t edges, Spell spell) const {
    const auto* on_lattice = std::get_if<graph>(&input.content);
    plane_points points{.positions = positions_of(input),
                        .rounding = plane() != nullptr ? plane()->rounding : 0,
                        .distances = on_lattice != nullptr ? plain_distances(on_lattice->lattice())
                                                           : distances_of(input)};
    rounding_estimate digits;
    for (const std::complex<double>& p : points.positions) {
      digits.add(spell(p.real(), points.rounding));
      digits.add(spell(p.imag(), points.rounding));
    }
    const std::optional<double> given = options.tolerance ? options.tolerance : input.tolerance;
    const double rounding = given ? *given / 3 : points.rounding;
    const double tolerance = tolerance_for(points.positions, rounding);
    json notes = json::object();
    if (!points.distances.empty()) notes["distances"] = points.distances;
    if (std::abs(tolerance_for(points.positions, digits.rounding()) / tolerance - 1) > 0.01)
      notes["rounding"] = rounding;
    require_same_count(points, tolerance, edges);
    return {std::move(points), std::move(notes)};
  }

 private:
  template <class Result>
    requires requires(Result result) { result.numerical; }
  Result with_warning(Result result) const {
    if (result.numerical && result.numerical->ambiguous())
      remark("Warning: the numerical count is ambiguous; udg verify shows the gap.");
    return result;
  }

  /// Exact points may lie closer, or miss a unit distance by less, than floats can tell.
  void require_same_count(const plane_points& points, double tolerance, std::size_t edges) const {
    constexpr std::size_t most_recounted = 100'000;
    if (points.positions.size() > most_recounted) return;
    const std::string doubt =
        "In floating point the count is in doubt, so reading this file needs a --tolerance.";
    checked_count again{};
    try {
      again = check_count({points}, tolerance);
    } catch (const error&) {
      return remark(doubt);
    }
    if (again.numerical->ambiguous()) return remark(doubt);
    if (again.edges != edges)
      throw check_error("in floating point these points would not have their {} edges", edges);
  }
};

}  // namespace udg::detail
