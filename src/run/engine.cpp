#include "run/engine.hpp"

#include "udg/constraints.hpp"
#include "udg/ops/ring_product.hpp"
#include "udg/run/search.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/paper.hpp"
#include "udg/search/plain.hpp"

namespace udg {
inline namespace UDG_DETAIL_BACKEND {

any_constraint constraint_named(const std::string& name) {
  if (name.empty()) return {};
  const constraint_list asked = constraint_list::from_text(name);
  if (!asked.own_names().empty())
    throw input_error("unknown constraint {}", quote_input(asked.own_names()));
  // One type serves for each of them and for both, as every type takes seconds to compile.
  return constraints{triangle_free{asked.has("triangle-free")},
                     min_distance(asked.parameter_of("min-distance"))};
}

}  // namespace UDG_DETAIL_BACKEND

namespace detail::inline UDG_DETAIL_BACKEND {

/// The paper's box suits n up to 100. A wider one gives the same hashes, and room for any n.
struct wide_zobrist : zobrist_canonizer<> {
  explicit wide_zobrist(const any_lattice& lattice)
      : zobrist_canonizer<>(lattice, lattice.rank() <= 4 ? 8191 : 255) {}
};

inline std::unique_ptr<strategy_model> make_paper_strategy(const any_lattice& lattice,
                                                           const search_options& options) {
  using on_a_ring = operations<paper_operations, ring_product>;
  if (!lattice.definition() && lattice.name().starts_with("moser-ring:"))
    return maker_of<paper_strategy<on_a_ring, wide_zobrist, visitation_penalty>>()(lattice,
                                                                                   options);
  return maker_of<paper_strategy<paper_operations, wide_zobrist, visitation_penalty>>()(lattice,
                                                                                        options);
}

struct idle_kernel {
  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team&, std::size_t, arena) const {}
};

class backend_engine final : public engine {
  bool is_gpu() const override { return backend_name == "cuda"; }

  const engine& on_host() const override {
#ifdef UDG_WITH_HOST_KERNELS
    return engine_of_host_kernels();
#else
    return *this;
#endif
  }

  backend_facts start(std::size_t device) const override {
    select_device(device);
    if (is_gpu())
      launcher().run(1, idle_kernel{});  // fails on a GPU that the code is not built for
    return {backend_name, vector_instructions(), this_machine()};
  }

  std::string address_of(std::size_t device) const override { return device_address(device); }

  strategy_maker strategy(const std::string& name) const override {
    if (name == "auto") return maker_of<auto_strategy>();
    if (name == "anneal") return maker_of<anneal_strategy>();
    if (name == "climb") return maker_of<climb_strategy>();
    if (name == "paper") return make_paper_strategy;
    if (name == "plain")
      return maker_of<plain_strategy<unit_step, incremental_canonizer<>, visitation_penalty>>();
    if (usual_name(name) == "sweep")
      return maker_of<sweep_strategy<unit_step, incremental_canonizer<>, visitation_penalty>>();
    return {};
  }

  any_constraint constraint(const std::string& name) const override {
    return constraint_named(name);
  }

  std::vector<any_lattice> lattices_by_trial(const search_options& options,
                                             const std::vector<std::string>& distances,
                                             const std::function<bool()>& go_on) const override {
    return lattices_for(options, distances, go_on);
  }

  search_size size_for(const std::string& strategy, const std::vector<any_lattice>& lattices,
                       const search_options& options, const machine& host,
                       sizing_rule rule) const override {
    rule.beams_at_every_size = usual_name(strategy) == "sweep";
    if (!asks_the_host(options) &&
        (rule.beams_at_every_size || strategy == "auto" || strategy == "anneal"))
      return size_search(lattices, options, host, rule);
    return {usual_batch, options.memory_bytes, host.teams, options.visitation_bits,
            !host.is_gpu || lattices.size() * options.memory_bytes <= host.memory_bytes / 4 * 3};
  }
};

const engine& this_engine() {
  static const backend_engine own{};
  return own;
}

}  // namespace detail::inline UDG_DETAIL_BACKEND
}  // namespace udg
