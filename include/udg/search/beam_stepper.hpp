#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "udg/search/band_starts.hpp"
#include "udg/search/beam_batch.hpp"
#include "udg/search/detail/beam/consult.hpp"
#include "udg/search/detail/beam/kernels.hpp"
#include "udg/search/detail/settings_in_context.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Takes a beam up to its best children, or down to its best parents. A step hashes, scores and
/// selects its candidates together, and builds only the graphs that it keeps. Each kept graph
/// counts as a visit. Results depend on the seed, and not on the threads, the backend or the
/// memory. Only one host thread at a time may use a stepper and its beams.
template <lattice_policy Lattice = any_lattice, child_operation Operation = unit_step,
          canonizer_policy Canonizer = incremental_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
  requires detail::lattices_agree<Lattice, detail::lattice_of<Canonizer>>
class beam_stepper {
 public:
  using lattice_type = Lattice;
  using beam = beam_batch<Lattice>;

  beam_stepper()
    requires std::default_initializable<Lattice>
      : beam_stepper(Lattice{}, {}) {}

  explicit beam_stepper(const step_settings& settings)
    requires std::default_initializable<Lattice>
      : beam_stepper(Lattice{}, settings) {}

  beam_stepper(const Lattice& lattice, const step_settings& settings,
               const Operation& operation = {}, const Score& score = {})
    requires std::constructible_from<Canonizer, const any_lattice&>
      : engine_(make_engine(lattice.describe(), settings, operation,
                            any_lattice(lattice.describe()), score)) {}

  beam_stepper(const Lattice& lattice, const step_settings& settings, const Operation& operation,
               Canonizer canonizer, const Score& score)
      : engine_(make_engine(lattice.describe(), settings, operation, std::move(canonizer), score)) {
  }

  /// A stepper for a driver or a strategy. The context gives it the search's lattice, the search's
  /// constraint, and a seed that replaces the one in `settings`.
  explicit beam_stepper(search_context& context, const step_settings& settings = {},
                        const Operation& operation = {}, const Score& score = {})
    requires std::constructible_from<Canonizer, const any_lattice&>
      : engine_(make_engine(detail::require_lattice<Lattice>(context.lattice(), "the stepper"),
                            detail::settings_in_context(context, settings), operation,
                            context.lattice(), score)) {}

  beam_stepper(search_context& context, const step_settings& settings, const Operation& operation,
               Canonizer canonizer, const Score& score)
      : engine_(make_engine(detail::require_lattice<Lattice>(context.lattice(), "the stepper"),
                            detail::settings_in_context(context, settings), operation,
                            std::move(canonizer), score)) {}

  /// A beam of these graphs. They are dealt out to the groups, and repeated until every group has
  /// one.
  beam start(const udg_batch<Lattice>& graphs) {
    detail::require_same_lattice(lattice(), graphs.lattice(), "the stepper");
    return beam(engine_.start(graphs.view()));
  }

  /// The same for graphs on the host, which must all have one size. Each is moved to the origin.
  beam start(const std::vector<graph>& graphs) { return beam(engine_.start(graphs)); }

  /// A beam of the starts that have this size, with each start in its own group.
  beam start(const band_starts& starts, std::size_t vertices) {
    detail::require_same_lattice(lattice(), starts.lattice(), "the stepper");
    return beam(engine_.start(starts.rows_, starts.size(), vertices, starts.count_at(vertices)));
  }

  /// The best distinct children, or parents, in each group.
  beam up(const beam& from) { return step(from, detail::direction::up, nullptr); }
  beam down(const beam& from) { return step(from, detail::direction::down, nullptr); }

  /// The same, but the graphs of `stored` compete too, with the scores that they already have.
  beam up(const beam& from, const beam& stored) {
    return step(from, detail::direction::up, stored.data_.get());
  }
  beam down(const beam& from, const beam& stored) {
    return step(from, detail::direction::down, stored.data_.get());
  }

  /// The best children, or parents, by the scores of a model on the host, which sees every
  /// candidate.
  beam up_by(const beam& from, const candidate_model& model) {
    return step_by(from, detail::direction::up, model);
  }
  beam down_by(const beam& from, const candidate_model& model) {
    return step_by(from, detail::direction::down, model);
  }

  /// Reads a beam that beam_batch::save() wrote on this lattice.
  beam load_beam(state_reader& in) { return beam(engine_.load_beam(in)); }

  /// Saves the visits and the state of the random numbers. A stepper with the same settings can
  /// load them.
  void save(state_writer& out) const {
    out.write(std::bit_cast<std::uint64_t>(engine_.random));
    engine_.visitation.save(out);
  }
  void load(state_reader& in) {
    reseed(in.read());
    engine_.visitation.load(in);
  }

  /// The same beam with each graph in canonical form. A step only hashes its graphs, and leaves
  /// their points as they are.
  beam canonize(const beam& given)
    requires rewriting_canonizer<Canonizer>
  {
    const auto made = engine_.beam_like(*given.data_);
    static_cast<const kernels&>(*engine_.kernels)
        .rewrite(engine_.family->launches, engine_.family->lattice.view(), given.data_->view,
                 made->view);
    engine_.check();
    return beam(made);
  }

  const any_lattice& lattice() const { return engine_.family->lattice.lattice(); }
  const step_settings& settings() const { return engine_.settings; }
  visitation_table& visitation() { return engine_.visitation; }
  const visitation_table& visitation() const { return engine_.visitation; }

  /// A strategy calls this at the start of each run, so that a saved search resumes exactly.
  void reseed(std::uint64_t seed) { engine_.random = random_stream(seed); }

  /// Replaces both `width` and `width_at`.
  void set_width(std::size_t width) {
    engine_.settings.width = width;
    engine_.settings.width_at = nullptr;
  }

  /// Only the library may call this. It sets the groups of the beams that start() makes from now
  /// on.
  void set_groups_(std::size_t groups) { engine_.settings.groups = groups; }

  /// Whether the living beams, with a few more as large as `sample`, fit in half of the memory.
  bool has_room_beside(const beam& sample) const { return engine_.has_room_beside(*sample.data_); }

  /// Throws limit_error now if a full beam of this size would be refused.
  void require_room_for(std::size_t vertices) const { engine_.require_room_for(vertices); }

 private:
  using kernels = detail::step_kernels_for<Operation, Canonizer, Score>;

  /// `source` is a canonizer, or the lattice to make one for.
  template <class Source>
    requires std::constructible_from<Canonizer, Source>
  static detail::beam_engine make_engine(const any_lattice& lattice, const step_settings& settings,
                                         const Operation& operation, Source&& source,
                                         const Score& score) {
    return {lattice, settings,
            std::unique_ptr<detail::step_kernels>(
                new kernels(lattice, operation, std::forward<Source>(source), score))};
  }

  beam step(const beam& from, detail::direction way, const detail::beam_data* stored) {
    return beam(engine_.step(*from.data_, way, stored));
  }

  beam step_by(const beam& from, detail::direction way, const candidate_model& model) {
    return beam(engine_.step(*from.data_, way, nullptr, [&](const detail::selection& round) {
      detail::consultation(round, engine_.family->lattice).ask(model);
    }));
  }

  detail::beam_engine engine_;
};

}  // namespace udg::inline UDG_DETAIL_BACKEND
