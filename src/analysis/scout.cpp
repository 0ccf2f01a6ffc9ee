#include "udg/analysis/scout.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <utility>

#include "analysis/field_scout.hpp"
#include "udg/lattice/detail/catalogue.hpp"
#include "udg/lattice/detail/expression.hpp"

namespace udg {
namespace detail {

inline void add_if_new(std::vector<scouted_lattice>& list, const scouted_lattice& found) {
  const auto same = [&](const scouted_lattice& other) { return other.same_graphs_as(found); };
  if (std::ranges::none_of(list, same)) list.push_back(found);
}

inline std::vector<scouted_lattice> ranked(std::vector<scouted_lattice> list) {
  sort_by(list, [](const scouted_lattice& each) { return -each.estimate; });
  return list;
}

inline scouted_lattice describe(const any_lattice& lattice, lattice_definition definition,
                                std::size_t n) {
  const lattice_print print(lattice);
  const auto [rank, units, covolume] = print.outline;
  return {{},   std::move(definition), units, covolume, estimated_edges(n, rank, units, covolume),
          print};
}

inline scouted_lattice describe_legs(const lattice_candidate& candidate, std::size_t n) {
  const any_lattice lattice = lattice_by_name(candidate.name);
  scouted_lattice found = describe(lattice, definition_of(lattice), n);
  found.estimate = estimated_edges(n, candidate);
  found.field = {-3};
  for (const std::int64_t radicand : candidate.radicands) found.field.push_back(-radicand);
  return found;
}

}  // namespace detail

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
      detail::add_if_new(all, found);
  }
  return detail::ranked(std::move(all));
}

std::string plain_polynomial(std::string_view text) {
  const detail::algebraic polynomial = detail::parse_polynomial(text);
  require_at_most(polynomial.terms().back().power, limits::rank, "the degree");
  return detail::to_text(polynomial);
}

scouted_lattice scouted(const lattice_definition& definition, std::size_t n) {
  return detail::describe(any_lattice(definition), definition, n);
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
      ranking.emplace(estimated_edges(n, degree, each.units, each.covolume), &each);
  }
  std::vector<scouted_lattice> list;
  for (const auto& [estimate, each] : ranking) {
    if (list.size() < count) list.push_back(scouted(each->definition(), n));
  }
  return list;
}

/// The catalogue knows class groups, and grouping by length reaches fields beyond its bound.
std::vector<scouted_lattice> scout_with_catalogue(const scout_options& options, std::size_t count) {
  std::vector<scouted_lattice> ideals = scout_catalogue(options.vertices, options.degree, count);
  if (options.degree == 6) return ideals;
  std::vector<scouted_lattice> list = scout(options);
  for (const scouted_lattice& found : ideals) detail::add_if_new(list, found);
  return detail::ranked(std::move(list));
}

std::vector<scouted_lattice> scout_among(const std::vector<lattice_definition>& definitions,
                                         std::size_t n) {
  std::vector<scouted_lattice> list;
  for (const lattice_definition& each : definitions) list.push_back(scouted(each, n));
  return detail::ranked(std::move(list));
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
    if (list.size() < count) detail::add_if_new(list, detail::describe_legs(*each, n));
  }
  return list;
}

}  // namespace udg
