#pragma once

#include <concepts>

#include "udg/run/proof_job.hpp"
#include "udg/run/search_job.hpp"

namespace udg::detail {

/// All the constraints that a job names, whichever of its members name them.
template <class Job>
  requires std::same_as<Job, search_job> || std::same_as<Job, proof_job>
constraint_list constraints_of(const Job& job) {
  constraint_list built_in = job.built_in_constraints;
  if (job.triangle_free) built_in.set("triangle-free");
  if (!job.min_distance.empty()) built_in.set("min-distance", job.min_distance);
  if (!job.constraint) return built_in;
  if (!built_in.empty())
    throw input_error(
        "give either a constraint or the built-in ones; udg::constraints joins several");
  if (job.constraint.name().empty()) throw input_error("a constraint's name must not be empty");
  return job.constraint.list();
}

}  // namespace udg::detail
