#pragma once

// The induction over the sizes. At each, an enumeration shows that no graph beats the one at hand,
// and a second one may list those that equal it.

#include "udg/proof/proof.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "udg/graph/detail/side_by_side.hpp"
#include "udg/proof/detail/enumeration.hpp"
#include "udg/proof/detail/sample.hpp"
#include "udg/search/detail/core/record_state.hpp"

namespace udg {

class lattice_proof::work {
 public:
  work(const any_lattice& lattice, const proof_options& options)
      : asked(lattice, checked(lattice, options)), options_(options) {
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
    if (n > sizes.size() && !(running_ && next_step()->vertices == n)) keep_if_better(candidate);
  }

  bool is_finished() const { return !next_step(); }

  void advance(const visitor& on_graph, const proof_team& team) {
    if (is_finished()) return;
    const step now = *next_step();
    if (!running_) begin(now);
    const std::vector<detail::proving::path> found = running_->advance(team);
    if (!now.lists && !found.empty()) {
      if (!keep_if_better(asked.where.to_graph(found[0])))
        throw check_error("the enumeration miscounted a graph of {} points", now.vertices);
      return running_.reset();
    }
    if (on_graph) report(found, least_edges(now), on_graph);
    if (running_->is_finished()) finish(now);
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
    out.write(asked.where.symmetry_count());
    std::vector<record> graphs;
    for (const auto& [n, each] : best_) graphs.push_back(each);
    detail::write_records(out, graphs, {lattice()});
    out.write(sizes.size());
    for (const proven_size& each : sizes) {
      out.write(each.visited);
      write_count(out, each.listed);
    }
    write_count(out, listed);
    out.write(running_ ? 1 : 0);
    if (running_) running_->save(out);
  }

  void load(state_reader& in) {
    in.expect(state_version, "its version");
    in.expect(asked.where.symmetry_count(), "the symmetries");
    best_.clear();
    sizes.clear();
    running_.reset();
    for (const record& each : detail::read_records(in, {lattice()})) keep_if_better(each.points());
    const std::size_t settled = in.read(limits::proof_vertices);
    if (settled > options_.max_vertices)
      throw input_error(
          "the sizes do not match the proof being resumed: it has settled {}, and {} are asked for",
          settled, options_.max_vertices);
    for (std::size_t n = 1; n <= settled; ++n) {
      if (!best_.contains(n)) throw input_error("the saved proof is damaged");
      sizes.push_back({best_.at(n), in.read(), read_count(in)});
    }
    listed = read_count(in);
    if (in.read(1) == 0 || is_finished()) return;
    begin(*next_step());
    running_->load(in);
  }

  const detail::proving::question asked;
  std::vector<proven_size> sizes;
  std::optional<enumeration_count> listed;

 private:
  // A part names a child by its place in the brood, so any change to the rules needs a new version.
  static constexpr std::uint64_t state_version = 1;

  /// One enumeration.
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
    return options;
  }

  const any_lattice& lattice() const { return asked.where.lattice(); }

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

  /// Above the settled sizes it is a guess.
  std::size_t edges_at(std::size_t n) const {
    return n == 0 ? 0 : best_.contains(n) ? best_.at(n).edges() : edges_at(n - 1) + 1;
  }

  std::vector<std::size_t> edges_below(std::size_t n) const {
    std::vector<std::size_t> most;
    while (most.size() < n) most.push_back(edges_at(most.size()));
    return most;
  }

  std::size_t least_edges(const step& now) const {
    return now.lists ? options_.min_edges.value_or(edges_at(now.vertices))
                     : edges_at(now.vertices) + 1;
  }

  bool keep_if_better(const graph& candidate) {
    const record counted = record(candidate).under(options_.constraint.name());
    const auto known = best_.find(candidate.size());
    if (known != best_.end() && known->second.merit() >= counted.merit()) return false;
    best_.insert_or_assign(candidate.size(), counted);
    return true;
  }

  void begin(const step& now) {
    if (!now.lists) match_the_disconnected(now.vertices);
    running_.emplace(asked, edges_below(now.vertices), least_edges(now));
  }

  /// The enumeration sees only connected graphs, so the graph to beat must equal all the others.
  void match_the_disconnected(std::size_t n) {
    const any_constraint& constraint = options_.constraint;
    for (std::size_t part = 1; 2 * part <= n; ++part) {
      const std::size_t apart = edges_at(part) + edges_at(n - part);
      if (best_.contains(n) && edges_at(n) >= apart) continue;
      const double gap = constraint ? constraint.model_->reach_on(lattice()) : 0.01;
      const graph both =
          detail::side_by_side(best_.at(n - part).points(), best_.at(part).points(), gap);
      if (!constraint.violation(both).empty())
        throw input_error("a proof needs a constraint that allows two of its graphs far apart");
      keep_if_better(both);
    }
  }

  void finish(const step& now) {
    const enumeration_count count = running_->count();
    running_.reset();
    if (now.lists) {
      (options_.all ? sizes.back().listed : listed) = count;
      return;
    }
    detail::require_unbroken(options_.constraint.violation(best_.at(now.vertices).points()));
    sizes.push_back({best_.at(now.vertices), count.visited});
  }

  /// Each is recounted, and checked by code that the enumeration does not use.
  void report(const std::vector<detail::proving::path>& found, std::size_t least,
              const visitor& on_graph) const {
    std::vector<std::optional<record>> graphs(found.size());
    for_each_on_host(found.size(), [&](std::size_t i) {
      graphs[i] = record(asked.where.to_graph(found[i])).under(options_.constraint.name());
      if (graphs[i]->edges() < least)
        throw check_error("the enumeration miscounted a graph of {} points", found[i].size());
      detail::require_unbroken(options_.constraint.violation(graphs[i]->points()));
    });
    for (const std::optional<record>& each : graphs) on_graph(*each);
  }

  void sample(const step& one, const std::function<bool()>& go_on) {
    const detail::proving::outlook table(edges_below(one.vertices), least_edges(one),
                                         lattice().units().size());
    if (const auto visits = detail::proving::sample_visits(asked, table, random_, go_on))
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
UDG_DETAIL_ONCE void lattice_proof::advance(const visitor& on_graph, const proof_team& team) {
  work_->advance(on_graph, team);
}
UDG_DETAIL_ONCE bool lattice_proof::is_finished() const { return work_->is_finished(); }
UDG_DETAIL_ONCE const std::vector<proven_size>& lattice_proof::sizes() const {
  return work_->sizes;
}
UDG_DETAIL_ONCE const std::optional<enumeration_count>& lattice_proof::listed() const {
  return work_->listed;
}
UDG_DETAIL_ONCE std::size_t lattice_proof::symmetry_count() const {
  return work_->asked.where.symmetry_count();
}
UDG_DETAIL_ONCE std::uint64_t lattice_proof::visited() const { return work_->visited(); }
UDG_DETAIL_ONCE std::optional<double> lattice_proof::estimate_left(
    const std::function<bool()>& go_on) {
  return work_->estimate_left(go_on);
}
UDG_DETAIL_ONCE void lattice_proof::save(state_writer& out) const { work_->save(out); }
UDG_DETAIL_ONCE void lattice_proof::load(state_reader& in) { work_->load(in); }

}  // namespace udg
