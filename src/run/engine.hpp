#pragma once

// All that a job asks of the backend. Only engine.cpp sees Thrust, and only it goes through nvcc.

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "udg/run/any_strategy.hpp"
#include "udg/search/machine.hpp"

namespace udg::detail {

/// The strategy `sweep` is also named `beam`.
inline std::string usual_name(const std::string& strategy) {
  return strategy == "beam" ? "sweep" : strategy;
}

struct backend_facts {
  std::string_view name;
  std::string_view vectors;
  machine host;
};

class engine {
 public:
  virtual ~engine() = default;

  virtual bool is_gpu() const = 0;

  /// The engine of the host's kernels, or this one if the program holds no other.
  virtual const engine& on_host() const = 0;

  /// Both throw system_error if the GPU cannot be used.
  virtual backend_facts start(std::size_t device) const = 0;
  virtual std::string address_of(std::size_t device) const = 0;

  /// Empty unless the name is of a built-in strategy.
  virtual strategy_maker strategy(const std::string& name) const = 0;
  virtual any_constraint constraint(const std::string& name) const = 0;

  /// The lattices to race where there is a constraint, or other distances.
  virtual std::vector<any_lattice> lattices_by_trial(const search_options& options,
                                                     const std::vector<std::string>& distances,
                                                     const std::function<bool()>& go_on) const = 0;

  /// As size_search(), for the strategy of this name. One that has no batch keeps its options.
  virtual search_size size_for(const std::string& strategy,
                               const std::vector<any_lattice>& lattices,
                               const search_options& options, const machine& host,
                               sizing_rule rule) const = 0;
};

/// Defined in host_engine.cpp.
const engine& engine_of_host_kernels();

class made_strategy {
 public:
  made_strategy(const any_lattice& lattice, const search_options& options,
                const strategy_maker& make)
      : model_(make(lattice, options)) {}

  void run(search_context& context) { model_->run(context); }
  void save(state_writer& out) const { model_->save(out); }
  void load(state_reader& in) { model_->load(in); }

 private:
  std::unique_ptr<strategy_model> model_;
};

using any_search = basic_search<any_lattice, made_strategy>;

}  // namespace udg::detail
