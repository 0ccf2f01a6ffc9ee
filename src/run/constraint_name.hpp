#pragma once

#include <string>

#include "udg/graph/built_in_constraints.hpp"

namespace udg::detail {

/// Of a search_job or a proof_job.
template <class Job>
  requires requires(const Job& job) { job.min_distance; }
std::string constraint_name(const Job& job) {
  constraint_list list = job.built_in_constraints;
  if (job.triangle_free) list.set("triangle-free");
  if (!job.min_distance.empty()) list.set("min-distance", job.min_distance);
  const std::string built_in = list.text();
  if (job.constraint && !built_in.empty())
    throw input_error(
        "give either a constraint or the built-in ones; udg::constraints joins several");
  if (job.constraint && job.constraint.name().empty())
    throw input_error("a constraint's name must not be empty");
  return job.constraint ? job.constraint.name() : built_in;
}

}  // namespace udg::detail
