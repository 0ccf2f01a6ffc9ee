#pragma once

// The induction over the sizes. At each size, one enumeration shows that no graph beats the best
// one known. A second enumeration may then list the graphs that equal it.

#include "udg/proof/proof.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "udg/graph/detail/side_by_side.hpp"
#include "udg/proof/detail/audit.hpp"
#include "udg/proof/detail/enumeration.hpp"
#include "udg/proof/detail/sample.hpp"
#include "udg/search/detail/core/record_state.hpp"

namespace udg {

class lattice_proof::work {
 public:
  work(const any_lattice& lattice, const proof_options& options)
      : family(lattice, checked(lattice, options)), options_(options) {
    const graph single(lattice, {{}});
    if (!options.constraint.violation(single).empty())
      throw input_error("the constraint does not allow even one point");
    offer(single);
  }

  void offer(const graph& candidate) {
    if (candidate.lattice() != lattice())
      throw input_error("the graph to beat lies on {}, and the proof is on {}",
                        candidate.lattice().name(), lattice().name());
    options_.constraint.require_of_start(candidate);
    const std::size_t n = candidate.size();
    if (n <= sizes.size() && count_edges(candidate) > edges_at(n))
      throw check_error("the proof is wrong: a graph of {} points has more than its {} edges", n,
                        edges_at(n));
    if (n > sizes.size() && !(running_ && next_step()->vertices == n)) keep_if_better(candidate);
  }

  bool is_finished() const { return !next_step(); }

  void advance(const visitor& on_graph, const detail::proof_team& team) {
    if (is_finished()) return;
    const step now = *next_step();
    if (!running_) begin(now);
    if (unreported_.empty()) {
      const std::vector<detail::proving::path> found = running_->advance(team);
      unreported_.assign(found.begin(), found.end());
    }
    if (!now.lists && !unreported_.empty()) {
      if (!keep_if_better(family.where.to_graph(unreported_[0])))
        throw check_error("the enumeration miscounted a graph of {} points", now.vertices);
      return end_enumeration();
    }
    report(least_edges(now), on_graph);
    if (running_->is_finished()) finish(now);
  }

  std::size_t size_in_progress() const { return next_step().value().vertices; }

  std::uint64_t graphs_listed() const {
    std::uint64_t sum = listed ? listed->found : 0;
    for (const proven_size& each : sizes) sum += each.listed ? each.listed->found : 0;
    if (running_ && next_step()->lists) sum += running_->count().found - unreported_.size();
    return sum;
  }

  std::uint64_t visited() const {
    std::uint64_t sum = running_ ? running_->count().visited : listed ? listed->visited : 0;
    for (const proven_size& each : sizes)
      sum += each.visited + (each.listed ? each.listed->visited : 0);
    return sum;
  }

  std::optional<double> estimate_left(const std::function<bool()>& go_on) {
    std::vector<step> left;
    for (std::optional<step> each = next_step(); each; each = step_after(*each))
      left.push_back(*each);
    if (left.empty()) return 0;
    const auto samples_of = [&](const step& each) { return samples_[each].count; };
    sample(*std::ranges::min_element(left, {}, samples_of), go_on);
    double sum = 0;
    for (const step& each : left) {
      if (samples_of(each) == 0) return std::nullopt;
      double own = samples_[each].sum / samples_of(each);
      if (running_ && each == left[0])
        own = std::max(own - static_cast<double>(running_->count().visited), own / 50);
      sum += own;
    }
    return sum;
  }

  void save(state_writer& out) const {
    out.write(state_version);
    out.write(family.where.symmetry_count());
    std::vector<record> graphs;
    for (const auto& [n, each] : best_) graphs.push_back(each);
    detail::write_records(out, graphs, {lattice()});
    out.write(sizes.size());
    for (const proven_size& each : sizes) {
      out.write(each.visited);
      write_count(out, each.listed);
    }
    write_count(out, listed);
    out.write(enumerations.size());
    for (const finished_enumeration& each : enumerations) {
      out.write(each.vertices);
      out.write(each.least_edges);
      for (const part_count& count : each.parts) detail::proving::write_part_count(out, count);
    }
    out.write(running_ ? 1 : 0);
    if (!running_) return;
    out.write(running_->fingerprint());
    out.write(unlisted_best_.empty() ? 0 : 1);
    out.write(unreported_.size());
    for (const detail::proving::path& each : unreported_) detail::proving::write_path(out, each);
    running_->save(out);
  }

  void load(state_reader& in) {
    const std::uint64_t saved_version = in.read();
    if (saved_version == 0 || saved_version > state_version)
      throw input_error("the saved proof is damaged, or newer than this release");
    in.expect(family.where.symmetry_count(), "the symmetries");
    end_enumeration();
    load_graphs(in);
    load_sizes(in);
    if (family.has_own_test()) require_same_answers();
    enumerations.clear();
    // An earlier state did not count its unfinished enumeration by parts, so that begins again.
    if (saved_version < first_version_with_parts) return;
    load_counts_by_part(in);
    if (in.read(1) != 0 && !is_finished()) load_enumeration(in);
  }

  const detail::proving::graph_family family;
  std::vector<proven_size> sizes;
  std::optional<enumeration_count> listed;
  std::vector<finished_enumeration> enumerations;

 private:
  static constexpr std::uint64_t state_version = 3;
  static constexpr std::uint64_t first_version_with_parts = 3;
  /// On loading, the first sizes are proven again, until their visits add up to this many graphs.
  static constexpr std::uint64_t visits_to_repeat = 5000;

  /// One enumeration of the proof. It either settles a size, or lists graphs of that size.
  struct step {
    std::size_t vertices;
    bool lists;

    auto operator<=>(const step&) const = default;
  };

  struct mean {
    double sum = 0;
    int count = 0;
  };

  static proof_options checked(const any_lattice& lattice, const proof_options& options) {
    if (!lattice.units_complete())
      throw input_error("{} has infinitely many unit vectors, so no enumeration on it ends",
                        lattice.name());
    if (options.max_vertices == 0) throw input_error("a proof needs at least 1 vertex");
    require_at_most(options.max_vertices, limits::proof_vertices,
                    "the number of vertices of a proof");
    if (options.all && options.min_edges)
      throw input_error("list either all the best graphs, or those with enough edges");
    if (options.constraint && !options.constraint.runs_in_kernels() && !options.survives_removal)
      throw input_error(
          "a proof needs a constraint that survives the removal of a vertex. If {} does, declare "
          "that with survives_removal = true",
          quote_input(options.constraint.name()));
    return options;
  }

  [[noreturn]] static void throw_mismatch(std::size_t n) {
    throw input_error(
        "the constraint does not match the proof being resumed: it has another answer at {} points",
        n);
  }

  void load_graphs(state_reader& in) {
    best_.clear();
    for (const record& each : detail::read_records(in, {lattice()})) {
      each.certify();
      if (!options_.constraint.violation(each.points()).empty()) throw_mismatch(each.vertices());
      keep_if_better(each.points());
    }
  }

  void load_sizes(state_reader& in) {
    const std::size_t settled = in.read(limits::proof_vertices);
    if (settled > options_.max_vertices + (options_.all ? 1 : 0))
      throw input_error(
          "the sizes do not match the proof being resumed: it has settled {}, and {} are asked for",
          settled, options_.max_vertices);
    sizes.clear();
    for (std::size_t n = 1; n <= settled; ++n) {
      if (!best_.contains(n)) throw input_error("the saved proof is damaged");
      const proven_size saved{best_.at(n), in.read(), read_count(in)};
      if (n <= options_.max_vertices) sizes.push_back(saved);
    }
    listed = read_count(in);
  }

  void load_counts_by_part(state_reader& in) {
    for (std::uint64_t left = in.read(2 * limits::proof_vertices); left > 0; --left) {
      finished_enumeration each{in.read(limits::proof_vertices), in.read()};
      each.parts.resize(detail::proving::partition(each.vertices).size());
      for (part_count& count : each.parts) count = detail::proving::read_part_count(in);
      if (each.vertices <= options_.max_vertices) enumerations.push_back(std::move(each));
    }
  }

  void load_enumeration(state_reader& in) {
    begin(*next_step());
    if (in.read() != running_->fingerprint())
      throw input_error(
          "the rules, the lattice's reduced basis or the constraint do not match the proof being "
          "resumed, so its work at {} points cannot go on",
          next_step()->vertices);
    if (in.read(1) == 0) unlisted_best_.clear();
    for (std::uint64_t left = in.read(); left > 0; --left)
      unreported_.push_back(detail::proving::read_path(in));
    running_->load(in);
  }

  /// load_graphs() has shown that a user's constraint has not become stricter since the proof was
  /// saved. This looks for signs that the constraint has become looser under the same name.
  void require_same_answers() const {
    std::uint64_t visits = 0;
    for (std::size_t n = 2; n <= sizes.size(); ++n) {
      const proven_size& saved = sizes[n - 1];
      if (is_beaten_by_one_more_point(n)) throw_mismatch(n);
      visits += saved.visited + (saved.listed ? saved.listed->visited : 0);
      if (visits > visits_to_repeat) continue;
      if (!has_count(n, edges_at(n) + 1, 0) ||
          (saved.listed && !has_count(n, edges_at(n), saved.listed->found)))
        throw_mismatch(n);
    }
    if (listed && options_.min_edges && listed->visited <= visits_to_repeat &&
        !has_count(options_.max_vertices, *options_.min_edges, listed->found))
      throw_mismatch(options_.max_vertices);
  }

  bool is_beaten_by_one_more_point(std::size_t n) const {
    const graph& smaller = best_.at(n - 1).points();
    for (const auto& [site, degree] : detail::proving::free_sites(smaller)) {
      if (edges_at(n - 1) + degree <= edges_at(n)) continue;
      graph grown = smaller;
      grown.push_back(site);
      if (options_.constraint.violation(grown).empty()) return true;
    }
    return false;
  }

  /// Repeats an enumeration that was short before. Returns whether it is short again, and finds
  /// exactly this many graphs.
  bool has_count(std::size_t n, std::size_t least, std::uint64_t graphs) const {
    detail::proving::enumeration again(family, edges_below(n), least);
    while (!again.is_finished() && again.count().visited <= 10 * visits_to_repeat)
      again.advance({});
    return again.is_finished() && again.count().found == graphs;
  }

  const any_lattice& lattice() const { return family.where.lattice(); }

  std::optional<step> first_step_at(std::size_t n) const {
    if (n > options_.max_vertices) return std::nullopt;
    return step{n, n == options_.max_vertices && options_.min_edges};
  }

  std::optional<step> step_after(const step& done) const {
    return options_.all && !done.lists ? step{done.vertices, true}
                                       : first_step_at(done.vertices + 1);
  }

  std::optional<step> next_step() const {
    if (listed) return std::nullopt;
    if (sizes.empty()) return first_step_at(1);
    return step_after({sizes.size(), sizes.back().listed.has_value()});
  }

  /// The edges of the best known graph of n points. Above the settled sizes this is only a guess.
  std::size_t edges_at(std::size_t n) const {
    return n == 0 ? 0 : best_.contains(n) ? best_.at(n).edges() : edges_at(n - 1) + 1;
  }

  std::vector<std::size_t> edges_below(std::size_t n) const {
    std::vector<std::size_t> most;
    while (most.size() < n) most.push_back(edges_at(most.size()));
    return most;
  }

  /// The fewest edges of the graphs that this enumeration looks for.
  std::size_t least_edges(const step& now) const {
    return now.lists ? options_.min_edges.value_or(edges_at(now.vertices))
                     : edges_at(now.vertices) + 1;
  }

  bool keep_if_better(const graph& candidate) {
    const record counted = family.to_record(candidate);
    const auto known = best_.find(candidate.size());
    if (known != best_.end() && known->second.merit() >= counted.merit()) return false;
    family.require_assumptions_at(candidate);
    best_.insert_or_assign(candidate.size(), counted);
    return true;
  }

  void begin(const step& now) {
    const std::size_t n = now.vertices;
    const std::size_t least = now.lists ? least_edges(now) : offer_disconnected_graphs(n);
    running_.emplace(family, edges_below(n), least);
    if (now.lists && best_.contains(n) && edges_at(n) >= least &&
        detail::proving::is_connected(best_.at(n).points()))
      unlisted_best_ = detail::proving::shapes_of(best_.at(n).points(), family.where.group());
  }

  void end_enumeration() {
    running_.reset();
    unreported_.clear();
    unlisted_best_.clear();
  }

  /// The most edges that a disconnected graph of n points can have.
  std::size_t most_disconnected_edges(std::size_t n) const {
    std::size_t most = 0;
    for (std::size_t part = 1; 2 * part <= n; ++part)
      most = std::max(most, edges_at(part) + edges_at(n - part));
    return most;
  }

  /// An enumeration finds only connected graphs. So this first tries each two smaller best graphs
  /// side by side as the graph to beat. Returns the fewest edges of a graph that is worth finding.
  std::size_t offer_disconnected_graphs(std::size_t n) {
    const any_constraint& constraint = options_.constraint;
    for (std::size_t part = 1; 2 * part <= n; ++part) {
      if (best_.contains(n) && edges_at(n) >= edges_at(part) + edges_at(n - part)) continue;
      const double gap = constraint ? constraint.model_->reach_on(lattice()) : 0.01;
      const graph both =
          detail::side_by_side(best_.at(n - part).points(), best_.at(part).points(), gap);
      if (constraint.violation(both).empty()) keep_if_better(both);
    }
    return std::max(best_.contains(n) ? edges_at(n) + 1 : 0, most_disconnected_edges(n));
  }

  void finish(const step& now) {
    const std::size_t n = now.vertices;
    if (!unlisted_best_.empty())
      throw check_error("the list of graphs with {} points lacks the proof's own best graph", n);
    if (!now.lists) {
      if (!best_.contains(n) || edges_at(n) < most_disconnected_edges(n))
        throw input_error(
            "at {} points, a proof needs a constraint that allows two of its graphs far apart", n);
      detail::require_unbroken(options_.constraint.violation(best_.at(n).points()));
      sizes.push_back({best_.at(n), running_->count().visited});
    } else {
      (options_.all ? sizes.back().listed : listed) = running_->count();
    }
    enumerations.push_back(running_->counts_by_part());
    end_enumeration();
  }

  /// Passes the graphs found to on_graph. Each is first recounted and tested against the
  /// constraint, by code that the enumeration does not use.
  void report(std::size_t least, const visitor& on_graph) {
    for (std::size_t i = 0; i < unreported_.size() && !unlisted_best_.empty(); ++i) {
      const graph found = family.where.to_graph(unreported_[i]);
      if (unlisted_best_.contains(detail::proving::shape_of(found.points())))
        unlisted_best_.clear();
    }
    if (!on_graph) return unreported_.clear();
    std::vector<std::optional<record>> graphs(unreported_.size());
    for_each_on_host(graphs.size(), [&](std::size_t i) {
      graphs[i] = family.to_record(family.where.to_graph(unreported_[i]));
      if (graphs[i]->edges() < least)
        throw check_error("the enumeration miscounted a graph of {} points", graphs[i]->vertices());
      detail::require_unbroken(options_.constraint.violation(graphs[i]->points()));
    });
    for (const std::optional<record>& each : graphs) {
      on_graph(*each);
      unreported_.pop_front();
    }
  }

  void sample(const step& one, const std::function<bool()>& go_on) {
    const detail::proving::outlook table(edges_below(one.vertices), least_edges(one),
                                         lattice().units().size());
    if (const auto visits = detail::proving::sample_visits(family, table, random_, go_on))
      samples_[one] = {samples_[one].sum + *visits, samples_[one].count + 1};
  }

  static void write_count(state_writer& out, const std::optional<enumeration_count>& count) {
    out.write(count ? 1 : 0);
    if (!count) return;
    out.write(count->visited);
    out.write(count->found);
  }

  static std::optional<enumeration_count> read_count(state_reader& in) {
    if (in.read(1) == 0) return std::nullopt;
    return enumeration_count{in.read(), in.read()};
  }

  const proof_options options_;
  std::map<std::size_t, record> best_;  // the graph to beat, by size
  std::optional<detail::proving::enumeration> running_;
  std::deque<detail::proving::path> unreported_;  // graphs found, but not yet passed to on_graph
  // Every copy of the best graph, until the running enumeration lists one of them. A list that ends
  // without one shows a fault in the proof.
  std::set<detail::proving::shape> unlisted_best_;
  std::map<step, mean> samples_;
  random_stream random_{1};
};

UDG_DETAIL_ONCE lattice_proof::lattice_proof(const any_lattice& lattice,
                                             const proof_options& options)
    : work_(std::make_unique<work>(lattice, options)) {}
UDG_DETAIL_ONCE lattice_proof::lattice_proof(lattice_proof&&) noexcept = default;
UDG_DETAIL_ONCE lattice_proof& lattice_proof::operator=(lattice_proof&&) noexcept = default;
UDG_DETAIL_ONCE lattice_proof::~lattice_proof() = default;

UDG_DETAIL_ONCE void lattice_proof::offer(const graph& candidate) { work_->offer(candidate); }
UDG_DETAIL_ONCE void lattice_proof::advance(const visitor& on_graph,
                                            const detail::proof_team& team) {
  work_->advance(on_graph, team);
}
UDG_DETAIL_ONCE bool lattice_proof::is_finished() const { return work_->is_finished(); }
UDG_DETAIL_ONCE const std::vector<proven_size>& lattice_proof::sizes() const {
  return work_->sizes;
}
UDG_DETAIL_ONCE const std::optional<enumeration_count>& lattice_proof::listed() const {
  return work_->listed;
}
UDG_DETAIL_ONCE const std::vector<finished_enumeration>& lattice_proof::enumerations() const {
  return work_->enumerations;
}
UDG_DETAIL_ONCE std::size_t lattice_proof::size_in_progress() const {
  return work_->size_in_progress();
}
UDG_DETAIL_ONCE std::uint64_t lattice_proof::graphs_listed() const {
  return work_->graphs_listed();
}
UDG_DETAIL_ONCE std::size_t lattice_proof::symmetry_count() const {
  return work_->family.where.symmetry_count();
}
UDG_DETAIL_ONCE std::uint64_t lattice_proof::visited() const { return work_->visited(); }
UDG_DETAIL_ONCE std::optional<double> lattice_proof::estimate_left(
    const std::function<bool()>& go_on) {
  return work_->estimate_left(go_on);
}
UDG_DETAIL_ONCE void lattice_proof::save(state_writer& out) const { work_->save(out); }
UDG_DETAIL_ONCE void lattice_proof::load(state_reader& in) { work_->load(in); }

}  // namespace udg
