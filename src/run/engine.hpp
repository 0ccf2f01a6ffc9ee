#pragma once

// All that a job asks of the backend. Only engine.cpp sees Thrust, and only it goes through nvcc.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "udg/run/any_strategy.hpp"
#include "udg/search/machine.hpp"

namespace udg::detail {

/// How a strategy divides its work, which decides how a job sizes it and where it runs.
enum class work_shape : std::uint8_t {
  unknown,         ///< a user's strategy
  one_wide_beam,   ///< the graphs of the beam work in parallel
  batch,           ///< walkers work in parallel, and narrow beams at small sizes
  batch_of_beams,  ///< narrow beams work in parallel, at every size
  on_the_host      ///< it runs no kernel
};

struct strategy_row {
  std::string name;
  strategy_maker make;
  work_shape shape = work_shape::unknown;
  /// In a race, each lattice gets the default memory divided by this.
  std::size_t memory_divisor = 1;
};

struct backend_facts {
  std::string_view name;
  std::string_view vectors;  ///< the vector instructions that the kernels use
  machine host;
};

class engine {
 public:
  virtual ~engine() = default;

  virtual bool is_gpu() const = 0;

  /// The engine of the host's kernels, which is this one unless it is a GPU's.
  virtual const engine& on_host() const = 0;

  /// Both throw system_error if the GPU cannot be used.
  virtual backend_facts start(std::size_t device) const = 0;
  virtual std::string address_of(std::size_t device) const = 0;

  /// Throws input_error for an unknown name, and for a user's strategy under a built-in name.
  virtual strategy_row strategy(const any_strategy& asked) const = 0;

  /// The kernels of these built-in constraints. Throws input_error if the list has any others.
  virtual any_constraint constraint(const constraint_list& asked) const = 0;

  /// The lattices to race where there is a constraint, or other distances.
  virtual std::vector<any_lattice> lattices_by_trial(const search_options& options,
                                                     const std::vector<std::string>& distances,
                                                     const std::function<bool()>& go_on) const = 0;

  /// Calls size_search().
  virtual search_size size_for(const std::vector<any_lattice>& lattices,
                               const search_options& options, const machine& host,
                               sizing_rule rule) const = 0;
};

/// host_engine.cpp defines this, in a build for CUDA.
const engine& engine_of_host_kernels();

/// The strategy that a strategy_maker makes, in the form that basic_search takes.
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
