#pragma once

// The number of isomorphism classes of a proof's best graphs.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "run/proof/list.hpp"
#include "udg/analysis/isomorphism.hpp"
#include "udg/graph/built_in_constraints.hpp"
#include "udg/graph/detail/side_by_side.hpp"
#include "udg/io/read/read.hpp"
#include "udg/proof/detail/audit.hpp"
#include "udg/proof/options.hpp"

namespace udg::detail {

/// Calls `visit` for one graph of each class among the `count` listed graphs with n points, and
/// returns the number of classes. To bound the memory it may take several passes. A hash only says
/// in which pass a canonical form is compared with others.
inline std::uint64_t for_each_class(const proof_list& list, std::size_t n, std::uint64_t count,
                                    const std::function<void(const udg::graph&)>& visit) {
  constexpr std::uint64_t graphs_in_a_pass = 100'000;
  const std::uint64_t passes = (count + graphs_in_a_pass - 1) / graphs_in_a_pass;
  std::uint64_t classes = 0;
  for (std::uint64_t pass = 0; pass < passes; ++pass) {
    std::set<std::string> forms;
    std::uint64_t seen = 0;
    const auto take = [&](const input_graph& input) {
      if (++seen % 1024 == 0) list.throw_if_stopped();
      const auto& found = std::get<udg::graph>(input.content);
      std::string form;
      for (const auto& [a, b] : canonical_form(to_abstract(found)).edges)
        form += {static_cast<char>(a), static_cast<char>(b)};
      if (std::hash<std::string>{}(form) % passes == pass && forms.insert(std::move(form)).second)
        visit(found);
    };
    try {
      read_graphs(list.path, {.vertices = n}, take);
    } catch (const input_error& cause) {
      list.fail(cause.what());
    }
    if (seen != count)
      list.fail(fmt::format("it has {} of the {} graphs with {} points", seen, count, n));
    classes += forms.size();
  }
  return classes;
}

struct union_count {
  std::uint64_t allowed = 0;
  bool has_refused = false;
};

/// Counts the classes of disconnected best graphs with n points. Their components are best graphs
/// too. A union of such graphs counts only if it has been built, and the constraint allows it.
class union_counter {
 public:
  union_counter(proof_list list, const std::vector<proven_size>& sizes,
                const any_constraint& constraint, std::size_t n)
      : list_(std::move(list)), sizes_(sizes), constraint_(constraint), n_(n) {}

  union_count count() && {
    extend(udg::graph(sizes_[0].best.lattice()), n_ - 1, 0);
    return count_;
  }

 private:
  std::size_t most(std::size_t n) const { return n == 0 ? 0 : sizes_[n - 1].best.edges(); }

  const std::vector<udg::graph>& classes_at(std::size_t n) {
    const auto [place, is_new] = classes_.try_emplace(n);
    std::vector<udg::graph>& graphs = place->second;
    const auto keep = [&](const udg::graph& each) { graphs.push_back(each); };
    if (is_new) for_each_class(list_, n, sizes_[n - 1].listed->found, keep);
    return graphs;
  }

  /// Components join by falling size and then by rising class, so each union is made once.
  void extend(const udg::graph& placed, std::size_t last_size, std::size_t last_class) {
    const std::size_t room = n_ - placed.size();
    if (room == 0) ++count_.allowed;
    for (std::size_t size = std::min(last_size, room); size > 0; --size) {
      if (most(placed.size()) + most(size) + most(room - size) != most(n_)) continue;
      const std::vector<udg::graph>& parts = classes_at(size);
      for (std::size_t i = size == last_size ? last_class : 0; i < parts.size(); ++i) {
        const std::optional<udg::graph> both = joined(placed, parts[i]);
        if (both) extend(*both, size, i);
        count_.has_refused = count_.has_refused || !both;
      }
    }
  }

  bool allows(const udg::graph& g) const {
    list_.throw_if_stopped();
    return constraint_.violation(g).empty();
  }

  /// The two with no edge between them: far apart, or else as near as they can be.
  std::optional<udg::graph> joined(const udg::graph& placed, const udg::graph& part) const {
    if (placed.size() == 0) return part;
    const any_lattice& lattice = part.lattice();
    const double gap = constraint_ ? constraint_.model_->reach_on(lattice) : longest_edge(lattice);
    if (udg::graph far = side_by_side(placed, part, gap); allows(far)) return far;
    udg::graph taken = placed;
    for (const auto& [site, degree] : proving::free_sites(placed)) taken.push_back(site);
    const proving::shape taken_points = taken.points();
    const std::set<lattice_vector> too_near(taken_points.begin(), taken_points.end());
    const auto next_sites = proving::free_sites(taken);
    for (const proving::shape& turned : proving::shapes_of(part, lattice.isometries())) {
      std::set<lattice_vector> shifts;
      for (const auto& [site, degree] : next_sites) {
        for (const lattice_vector& p : turned) shifts.insert(site - p);
      }
      for (const lattice_vector& shift : shifts) {
        const auto touches = [&](const lattice_vector& p) { return too_near.contains(p + shift); };
        if (std::ranges::any_of(turned, touches)) continue;
        udg::graph both = placed;
        for (const lattice_vector& p : turned) both.push_back(p + shift);
        if (allows(both)) return both;
      }
    }
    return std::nullopt;
  }

  const proof_list list_;
  const std::vector<proven_size>& sizes_;
  const any_constraint& constraint_;
  const std::size_t n_;
  std::map<std::size_t, std::vector<udg::graph>> classes_;  // one graph of each, by size
  union_count count_;
};

}  // namespace udg::detail
