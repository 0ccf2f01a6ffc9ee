#pragma once

#include <memory>

#include "udg/search/search.hpp"

namespace udg {

/// The paper's Algorithm 2 on the host, for an objective or a graph_constraint. A run goes up to
/// the largest size and down again, and turns back wherever it finds a new best graph. A step takes
/// some of the best graphs of one size, and assesses a sample of their children or parents. Each of
/// the best values gets its share of the steps, however many graphs have that value.
class climb_strategy {
 public:
  climb_strategy(const any_lattice& lattice, const search_options& options);
  climb_strategy(climb_strategy&&) noexcept;
  climb_strategy& operator=(climb_strategy&&) noexcept;
  ~climb_strategy();

  /// If the previous run was interrupted, this run goes on from there.
  void run(search_context& context);

  void save(state_writer& out) const;
  void load(state_reader& in);

 private:
  class walk;
  std::unique_ptr<walk> walk_;
};

template <lattice_policy Lattice>
using climb_search = basic_search<Lattice, climb_strategy>;

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/climb/climb.ipp"
#endif
