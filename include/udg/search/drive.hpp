#pragma once

#include <concepts>
#include <functional>
#include <utility>
#include <vector>

#include "udg/search/search.hpp"

namespace udg {
namespace detail {

/// A strategy whose run is one call of a function.
struct function_strategy {
  function_strategy(const any_lattice&, const search_options&,
                    std::function<void(search_context&)> function)
      : run(std::move(function)) {}

  std::function<void(search_context&)> run;
};

}  // namespace detail

/// Calls run(context) again and again, until the budget ends. Returns the recounted records.
template <lattice_policy Lattice, std::invocable<search_context&> Run>
records<Lattice> drive(const Lattice& lattice, const search_options& options,
                       const search_budget& budget, Run&& run) {
  const std::function<void(search_context&)> function = std::ref(run);
  return basic_search<Lattice, detail::function_strategy>(std::vector{lattice}, options, function)
      .run(budget);
}

}  // namespace udg
