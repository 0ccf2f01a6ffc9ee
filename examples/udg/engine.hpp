#pragma once

// The strategies by name. Only engine.cpp sees Thrust, and only it goes through nvcc.

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "udg/search/machine.hpp"
#include "udg/search/search.hpp"

namespace udg::program {

class named_strategy {
 public:
  named_strategy(const any_lattice& lattice, const search_options& options,
                 const std::string& name);

  void run(search_context& context) { model_->run(context); }
  void save(state_writer& out) const { model_->save(out); }
  void load(state_reader& in) { model_->load(in); }

  struct model {
    virtual ~model() = default;
    virtual void run(search_context& context) = 0;
    virtual void save(state_writer& out) const = 0;
    virtual void load(state_reader& in) = 0;
  };

 private:
  std::unique_ptr<model> model_;
};

using engine = basic_search<any_lattice, named_strategy>;

/// As built_in_constraints::name() gives it. An empty name is no constraint.
any_constraint constraint_named(const std::string& name);

/// The lattices for a search that is given none. It sets the options' choice to suit them.
std::vector<any_lattice> choose_lattices(search_options& options,
                                         const std::vector<std::string>& distances);

struct backend_facts {
  std::string_view name;
  std::string_view vectors;
  machine host;
};

/// Zero threads leaves OpenMP's own choice. Throws for a CUDA build without a GPU.
backend_facts start_backend(std::size_t threads, std::size_t device);

/// As size_search(), for the strategy of this name. One that has no batch keeps its options.
search_size size_for(const std::string& strategy, const std::vector<any_lattice>& lattices,
                     const search_options& options, const machine& host, bool keeps_memory);

}  // namespace udg::program
