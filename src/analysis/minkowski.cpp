#include "udg/analysis/minkowski.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>

#include "analysis/splitting.hpp"
#include "udg/graph/edges.hpp"

namespace udg {
namespace {

/// Writes a set as the sum of a core and of as many unit segments as possible.
class segment_finder {
 public:
  segment_finder(const detail::sum_table& table, const any_lattice& lattice, std::uint64_t& budget)
      : table_(table), budget_(budget) {
    std::vector<bool> all(table.size(), true);
    for (const lattice_vector& unit : lattice.units()) {
      if (-unit < unit && core_with_segment(all, unit)) directions_.push_back(unit);
    }
    core = all;
    search(all, 0);
  }

  std::vector<lattice_vector> segments;
  /// Marks the points p for which p + (the sum of the segments) lies inside the set.
  std::vector<bool> core;

 private:
  /// The core that is left if one more segment is split off the core `from`. Returns nothing unless
  /// the new core and all the segments still add up to the whole set.
  std::optional<std::vector<bool>> core_with_segment(const std::vector<bool>& from,
                                                     const lattice_vector& unit) {
    const std::uint64_t unit_hash = detail::fingerprint(unit);
    std::vector<bool> rest(table_.size());
    for (std::uint32_t p = 0; p < table_.size(); ++p) {
      const std::uint32_t next = table_.shifted(p, unit_hash);
      rest[p] = from[p] && next != detail::sum_table::outside && from[next];
      if (p == 0 && !rest[0]) return std::nullopt;
    }
    std::vector<bool> rebuilt = rest;
    const auto add_segment = [&](std::uint64_t step) {
      // A step leads to a later point in the sorted order, so a backward pass shifts each point
      // only once.
      for (std::uint32_t p = table_.size(); p-- > 0;) {
        if (rebuilt[p]) rebuilt.at(table_.shifted(p, step)) = true;
      }
    };
    add_segment(unit_hash);
    for (const lattice_vector& earlier : chosen_) add_segment(detail::fingerprint(earlier));
    budget_ -= std::min<std::uint64_t>(budget_, table_.size() * (chosen_.size() + 2));
    if (std::ranges::count(rebuilt, false) != 0) return std::nullopt;
    return rest;
  }

  /// Tries every way to split off further segments, with the directions from `first` on. It keeps
  /// the longest list of segments.
  void search(const std::vector<bool>& from, std::size_t first) {
    if (chosen_.size() > segments.size()) {
      segments = chosen_;
      core = from;
    }
    for (std::size_t i = first;
         i < directions_.size() && budget_ > 0 && std::ranges::count(core, true) > 1; ++i) {
      if (const auto rest = core_with_segment(from, directions_[i])) {
        chosen_.push_back(directions_[i]);
        search(*rest, i);
        chosen_.pop_back();
      }
    }
  }

  const detail::sum_table& table_;
  std::uint64_t& budget_;
  std::vector<lattice_vector> directions_;
  std::vector<lattice_vector> chosen_;
};

graph sum_of_all(const any_lattice& lattice, const std::vector<graph>& summands) {
  graph total(lattice, {lattice_vector{}});
  for (const graph& summand : summands) total = minkowski_sum(total, summand);
  return total;
}

/// Drops points of `summand` for as long as its sum with `other` stays the same.
graph without_redundancy(const graph& summand, const graph& other) {
  const std::vector<lattice_vector> total = minkowski_sum(summand, other).points();
  const auto place = [&](const lattice_vector& p) {
    return std::ranges::lower_bound(total, p) - total.begin();
  };
  const std::vector<lattice_vector> steps = other.points();
  std::vector<std::size_t> ways(total.size());
  for (const lattice_vector& p : summand.points()) {
    for (const lattice_vector& step : steps) ++ways[place(p + step)];
  }
  graph needed(summand.lattice());
  for (const lattice_vector& p : summand.points()) {
    if (std::ranges::any_of(
            steps, [&](const lattice_vector& step) { return ways[place(p + step)] == 1; })) {
      needed.push_back(p);
    } else {
      for (const lattice_vector& step : steps) --ways[place(p + step)];
    }
  }
  return needed;
}

/// Appends summands whose sum is `g`, translated so that its least point is the origin.
void add_summands(const graph& g, std::uint64_t& budget, std::vector<graph>& summands) {
  if (g.size() < 2) return;
  const detail::sum_table table(g.points());
  const segment_finder found(table, g.lattice(), budget);
  if (!found.segments.empty()) {
    std::vector<graph> segments;
    for (const lattice_vector& unit : found.segments)
      segments.push_back(graph(g.lattice(), {{}, unit}));
    graph core(g.lattice());
    for (std::uint32_t p = 0; p < table.size(); ++p) {
      if (found.core[p]) core.push_back(table.points[p]);
    }
    summands.insert(summands.end(), segments.begin(), segments.end());
    add_summands(without_redundancy(core, sum_of_all(g.lattice(), segments)), budget, summands);
  } else if (const auto halves = detail::set_splitter(table, budget).find()) {
    for (const detail::set_splitter::subset& half : {halves->first, halves->second}) {
      graph part(g.lattice());
      for (const std::uint32_t p : half) part.push_back(table.points[p]);
      add_summands(part, budget, summands);
    }
  } else {
    summands.emplace_back(g.lattice(), table.points);
  }
}

}  // namespace

minkowski_decomposition decompose(const graph& g, std::uint64_t budget) {
  // Building the index throws if two points coincide.
  [[maybe_unused]] const detail::point_index distinct(g);
  minkowski_decomposition result;
  add_summands(g, budget, result.summands);
  result.complete = budget > 0;
  if (!result.is_sum()) return {{g}, false, result.complete};

  std::multimap<std::size_t, graph> by_size;
  for (const graph& summand : std::exchange(result.summands, {}))
    by_size.emplace(summand.size(), summand);
  for (const auto& [size, summand] : by_size) result.summands.push_back(summand);
  std::vector<lattice_vector> points = g.points();
  std::ranges::sort(points);
  // The last summand takes the translation that add_summands() left out.
  result.summands.back() = minkowski_sum(result.summands.back(), graph(g.lattice(), {points[0]}));
  if (sum_of_all(g.lattice(), result.summands).points() != points) {
    throw check_error("the summands found do not add up to the graph");
  }
  std::size_t product = 1;
  for (const graph& summand : result.summands)
    product = std::min(product * summand.size(), g.size() + 1);
  result.disjoint = product == g.size();
  return result;
}

std::string to_string(const minkowski_decomposition& decomposition) {
  if (!decomposition.is_sum())
    return decomposition.complete ? "not a Minkowski sum" : "undecided within the budget";
  std::vector<std::string> names;
  for (const graph& summand : decomposition.summands) {
    const std::size_t edges = count_edges(summand);
    names.push_back(summand.size() == 2 && edges == 1 ? "edge"
                    : summand.size() == 3 && edges == 3
                        ? "triangle"
                        : fmt::format("({} points, {} edges)", summand.size(), edges));
  }
  std::string text;
  for (auto name = names.begin(); name != names.end();) {
    const auto end =
        std::find_if(name, names.end(), [&](const std::string& other) { return other != *name; });
    text += (text.empty() ? "" : " + ") + (end - name > 1 ? fmt::format("{} × ", end - name) : "") +
            *name;
    name = end;
  }
  return text + (decomposition.disjoint ? ", disjoint" : ", not disjoint") +
         (decomposition.complete ? "" : "; a larger budget might split it further");
}

}  // namespace udg
