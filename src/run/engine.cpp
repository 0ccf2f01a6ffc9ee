#include "run/engine.hpp"

#include <algorithm>

#include "udg/constraints.hpp"
#include "udg/ops/ring_product.hpp"
#include "udg/run/search.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/paper.hpp"
#include "udg/search/plain.hpp"

namespace udg {
namespace detail::inline UDG_DETAIL_BACKEND {

/// The paper's box of Zobrist keys suits n up to 100. A wider box gives the same hashes, and has
/// room for any n.
struct wide_zobrist : zobrist_canonizer<> {
  explicit wide_zobrist(const any_lattice& lattice)
      : zobrist_canonizer<>(lattice, lattice.rank() <= 4 ? 8191 : 255) {}
};

namespace {

std::unique_ptr<strategy_model> make_paper_strategy(const any_lattice& lattice,
                                                    const search_options& options) {
  using on_a_ring = operations<paper_operations, ring_product>;
  if (!lattice.definition() && lattice.name().starts_with("moser-ring:"))
    return maker_of<paper_strategy<on_a_ring, wide_zobrist, visitation_penalty>>()(lattice,
                                                                                   options);
  return maker_of<paper_strategy<paper_operations, wide_zobrist, visitation_penalty>>()(lattice,
                                                                                        options);
}

const std::vector<strategy_row>& built_in_strategies() {
  using canonizer = incremental_canonizer<>;
  using enum work_shape;
  static const std::vector<strategy_row> table{
      {"plain", maker_of<plain_strategy<unit_step, canonizer, visitation_penalty>>(),
       one_wide_beam},
      {"paper", make_paper_strategy, one_wide_beam, 2},
      {"sweep", maker_of<sweep_strategy<unit_step, canonizer, visitation_penalty>>(),
       batch_of_beams},
      {"anneal", maker_of<anneal_strategy>(), batch},
      {"climb", maker_of<climb_strategy>(), on_the_host},
      {"auto", maker_of<auto_strategy>(), batch},
  };
  return table;
}

}  // namespace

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

  strategy_row strategy(const any_strategy& asked) const override {
    const std::vector<strategy_row>& table = built_in_strategies();
    const auto row = std::ranges::find(table, asked.name(), &strategy_row::name);
    if (asked.own_maker() && row != table.end())
      throw input_error("a strategy of your own needs a name of its own, not {}",
                        quote_input(asked.name()));
    if (asked.own_maker()) return {asked.name(), asked.own_maker()};
    if (row == table.end())
      throw input_error("unknown strategy {}; choose one of {}", quote_input(asked.name()),
                        strategy_names());
    return *row;
  }

  any_constraint constraint(const constraint_list& asked) const override {
    if (asked.empty()) return {};
    if (!asked.own_names().empty())
      throw input_error("unknown constraint {}", quote_input(asked.own_names()));
    // One type serves for every combination, as each type takes seconds to compile.
    return constraints{triangle_free{asked.has("triangle-free")},
                       min_distance(asked.parameter_of("min-distance"))};
  }

  std::vector<any_lattice> lattices_by_trial(const search_options& options,
                                             const std::vector<std::string>& distances,
                                             const std::function<bool()>& go_on) const override {
    return lattices_for(options, distances, go_on);
  }

  search_size size_for(const std::vector<any_lattice>& lattices, const search_options& options,
                       const machine& host, sizing_rule rule) const override {
    return size_search(lattices, options, host, rule);
  }
};

const engine& this_engine() {
  static const backend_engine own{};
  return own;
}

}  // namespace detail::inline UDG_DETAIL_BACKEND

inline namespace UDG_DETAIL_BACKEND {

any_constraint constraint_named(const std::string& name) {
  return detail::this_engine().constraint(constraint_list::from_text(name));
}

std::string strategy_names() {
  std::string names;
  for (const detail::strategy_row& row : detail::built_in_strategies())
    names += (names.empty() ? "" : ", ") + row.name;
  return names;
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
