#pragma once

// The top level: a whole search, with its directory. Link udg::run.

#include <string>

#include "udg/backend/backend.hpp"
#include "udg/run/results.hpp"
#include "udg/run/search_job.hpp"

namespace udg {
namespace detail::inline UDG_DETAIL_BACKEND {

const engine& this_engine();

}  // namespace detail::inline UDG_DETAIL_BACKEND

inline namespace UDG_DETAIL_BACKEND {

/// Does what `udg search` does, but prints no table. Every file is whole when it returns.
inline search_result run_search(const search_job& job) {
  return detail::run_search(job, detail::this_engine());
}

/// The built-in constraints that a text such as "triangle-free; min-distance 1/5" names. An empty
/// text gives no constraint.
any_constraint constraint_named(const std::string& name);

/// The names of the built-in strategies, separated by commas.
std::string strategy_names();

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg
