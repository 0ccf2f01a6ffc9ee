#include "udg/analysis/scout.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <map>
#include <utility>

#include "analysis/field_scout.hpp"
#include "udg/lattice/candidates.hpp"
#include "udg/lattice/detail/catalogue.hpp"
#include "udg/lattice/detail/expression.hpp"

namespace udg {
namespace {

void add_unless_same_graphs(std::vector<scouted_lattice>& list, const scouted_lattice& found) {
  const auto same = [&](const scouted_lattice& other) { return other.same_graphs_as(found); };
  if (std::ranges::none_of(list, same)) list.push_back(found);
}

std::vector<scouted_lattice> sorted_by_estimate(std::vector<scouted_lattice> list) {
  std::multimap<double, scouted_lattice, std::greater<>> ranking;
  for (const scouted_lattice& each : std::exchange(list, {})) ranking.emplace(each.estimate, each);
  for (const auto& [estimate, each] : ranking) list.push_back(each);
  return list;
}

scouted_lattice with_estimate(const any_lattice& lattice, lattice_definition definition,
                              std::size_t n) {
  const detail::lattice_fingerprint fingerprint(lattice);
  const auto [rank, units, covolume] = fingerprint.outline;
  return {{},
          std::move(definition),
          units,
          covolume,
          detail::edges_in_product_of_discs(n, rank, units, covolume),
          fingerprint};
}

scouted_lattice with_estimate(const lattice_definition& definition, std::size_t n) {
  return with_estimate(any_lattice(definition), definition, n);
}

/// A lattice with legs has an estimate of its own, which allows for graphs that consist of layers.
scouted_lattice with_estimate(const lattice_candidate& candidate, std::size_t n) {
  const any_lattice lattice = lattice_by_name(candidate.name);
  scouted_lattice found = with_estimate(lattice, definition_of(lattice), n);
  found.estimate = estimated_edges(n, candidate);
  found.field = {-3};
  for (const std::int64_t radicand : candidate.radicands) found.field.push_back(-radicand);
  return found;
}

}  // namespace

std::vector<scouted_lattice> scout(const scout_options& options) {
  if (options.degree != 2 && options.degree != 4 && options.degree != 8)
    throw input_error("the degree must be 2, 4 or 8, not {}", options.degree);
  require_at_most(options.largest_root, 200, "the largest root");
  if (options.degree == 2)
    require_at_most(options.vertices, limits::search_vertices, "the number of vertices");
  std::vector<scouted_lattice> all;
  for (const auto& field : detail::imaginary_fields(
           std::countr_zero(options.degree), static_cast<std::int64_t>(options.largest_root))) {
    for (const scouted_lattice& found : detail::field_scout(field).best(options))
      add_unless_same_graphs(all, found);
  }
  return sorted_by_estimate(std::move(all));
}

std::string plain_polynomial(std::string_view text) {
  const detail::algebraic polynomial = detail::parse_polynomial(text);
  require_at_most(polynomial.terms().back().power, limits::rank, "the degree");
  return detail::to_text(polynomial);
}

std::vector<scouted_lattice> scout_catalogue(std::size_t n, std::size_t degree, std::size_t count) {
  if (degree % 2 != 0 || degree < 2 || degree > limits::rank) {
    throw input_error(
        "the degree must be 2, 4, 6 or 8, not {}: conjugation pairs off the embeddings of a field",
        degree);
  }
  std::multimap<double, const detail::ideal_lattice*, std::greater<>> ranking;
  for (const detail::ideal_lattice& each : detail::catalogue) {
    if (each.rank == degree)
      ranking.emplace(detail::edges_in_product_of_discs(n, degree, each.units, each.covolume),
                      &each);
  }
  std::vector<scouted_lattice> list;
  for (const auto& [estimate, each] : ranking) {
    if (list.size() < count) list.push_back(with_estimate(each->definition(), n));
  }
  return list;
}

// Neither source covers the other. The catalogue uses class groups, but has only fields of a
/// small discriminant. scout() reaches fields beyond that bound.
std::vector<scouted_lattice> scout_with_catalogue(const scout_options& options, std::size_t count) {
  std::vector<scouted_lattice> ideals = scout_catalogue(options.vertices, options.degree, count);
  if (options.degree == 6) return ideals;
  std::vector<scouted_lattice> list = scout(options);
  for (const scouted_lattice& found : ideals) add_unless_same_graphs(list, found);
  return sorted_by_estimate(std::move(list));
}

std::vector<scouted_lattice> scout_among(const std::vector<lattice_definition>& definitions,
                                         std::size_t n) {
  std::vector<scouted_lattice> list;
  for (const lattice_definition& each : definitions) list.push_back(with_estimate(each, n));
  return sorted_by_estimate(std::move(list));
}

std::vector<scouted_lattice> scout_legs(std::size_t n, std::size_t legs, std::size_t count) {
  if (legs < 1 || 2 + 2 * legs > limits::rank)
    throw input_error("the number of legs must be 1, 2 or 3, not {}", legs);
  std::multimap<double, const lattice_candidate*, std::greater<>> ranking;
  for (const lattice_candidate& each : lattice_candidates()) {
    if (each.radicands.size() == legs) ranking.emplace(estimated_edges(n, each), &each);
  }
  std::vector<scouted_lattice> list;
  for (const auto& [estimate, each] : ranking) {
    if (list.size() < count) add_unless_same_graphs(list, with_estimate(*each, n));
  }
  return list;
}

}  // namespace udg
