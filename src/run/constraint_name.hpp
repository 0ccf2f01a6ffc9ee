#pragma once

#include <string>

#include "udg/graph/built_in_constraints.hpp"

namespace udg::detail {

/// Of a search_job or a proof_job.
template <class Job>
  requires requires(const Job& job) { job.min_distance; }
std::string constraint_name(const Job& job) {
  const std::string built_in = built_in_constraints{job.triangle_free, job.min_distance}.name();
  if (job.constraint && !built_in.empty())
    throw input_error(
        "give either a constraint or the built-in ones; udg::constraints joins several");
  if (job.constraint && job.constraint.name().empty())
    throw input_error("a constraint's name must not be empty");
  return job.constraint ? job.constraint.name() : built_in;
}

}  // namespace udg::detail
