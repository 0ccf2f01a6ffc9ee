#include "engine.hpp"

#include "udg/constraints.hpp"
#include "udg/ops/ring_product.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/paper.hpp"
#include "udg/search/plain.hpp"

namespace udg::program {
namespace {

template <search_strategy Strategy>
class strategy_model final : public named_strategy::model {
 public:
  strategy_model(const any_lattice& lattice, const search_options& options)
      : strategy_(lattice, options) {}

  void run(search_context& context) override { strategy_.run(context); }
  void save(state_writer& out) const override {
    if constexpr (stateful_strategy<Strategy>) strategy_.save(out);
  }
  void load(state_reader& in) override {
    if constexpr (stateful_strategy<Strategy>) strategy_.load(in);
  }

 private:
  Strategy strategy_;
};

/// The paper's box suits n up to 100. A wider one gives the same hashes, and room for any n.
struct wide_zobrist : zobrist_canonizer<> {
  explicit wide_zobrist(const any_lattice& lattice)
      : zobrist_canonizer<>(lattice, lattice.rank() <= 4 ? 8191 : 255) {}
};

template <child_operation Operation>
using paper_model = strategy_model<paper_strategy<Operation, wide_zobrist, visitation_penalty>>;
using plain_model =
    strategy_model<plain_strategy<unit_step, incremental_canonizer<>, visitation_penalty>>;
using sweep_model =
    strategy_model<sweep_strategy<unit_step, incremental_canonizer<>, visitation_penalty>>;

}  // namespace

named_strategy::named_strategy(const any_lattice& lattice, const search_options& options,
                               const std::string& name) {
  const bool ring = !lattice.definition() && lattice.name().starts_with("moser-ring:");
  if (name == "auto") {
    model_ = std::make_unique<strategy_model<auto_strategy>>(lattice, options);
  } else if (name == "anneal") {
    model_ = std::make_unique<strategy_model<anneal_strategy>>(lattice, options);
  } else if (name == "plain") {
    model_ = std::make_unique<plain_model>(lattice, options);
  } else if (name == "sweep" || name == "beam") {
    model_ = std::make_unique<sweep_model>(lattice, options);
  } else if (name == "paper" && ring) {
    model_ =
        std::make_unique<paper_model<operations<paper_operations, ring_product>>>(lattice, options);
  } else if (name == "paper") {
    model_ = std::make_unique<paper_model<paper_operations>>(lattice, options);
  } else {
    throw input_error("unknown strategy {}; choose plain, paper, sweep, anneal or auto",
                      quote_input(name));
  }
}

any_constraint constraint_named(const std::string& name) {
  if (name.empty()) return {};
  const built_in_constraints asked = built_in_constraints::named(name);
  if (!asked.others.empty()) throw input_error("unknown constraint {}", quote_input(asked.others));
  // One type serves for each of them and for both, as every type takes seconds to compile.
  return constraints{triangle_free{asked.triangle_free}, min_distance(asked.min_distance)};
}

std::vector<any_lattice> choose_lattices(search_options& options,
                                         const std::vector<std::string>& distances) {
  const bool is_plain = !options.constraint && distances.empty();
  options.choice = is_plain ? lattice_choice::shortlist : lattice_choice::race;
  return is_plain ? lattices_for(options) : lattices_for(options, distances);
}

backend_facts start_backend(std::size_t threads, std::size_t device) {
  select_device(device);
  if (threads != 0) set_thread_count(threads);
  return {backend_name, vector_instructions(), this_machine()};
}

search_size size_for(const std::string& strategy, const std::vector<any_lattice>& lattices,
                     const search_options& options, const machine& host, bool keeps_memory) {
  const bool sweeps = strategy == "sweep" || strategy == "beam";
  if (!sweeps && strategy != "auto" && strategy != "anneal")
    return {usual_batch, options.memory_bytes, host.teams};
  return size_search(lattices, options, host,
                     {.keeps_memory = keeps_memory, .beams_at_every_size = sweeps});
}

}  // namespace udg::program
