#pragma once

// The top level: a whole proof, with its directory. Link udg::run.

#include "udg/run/detail/engine.hpp"
#include "udg/run/proof_job.hpp"
#include "udg/run/search.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Does what `udg prove` does, but prints no table. The backend only finds the graphs to beat.
inline proof_result run_proof(const proof_job& job) {
  // Those searches are far too small for a GPU, but the user's kernels exist for one backend only.
  const detail::engine& own = detail::this_engine();
  return detail::run_proof(job, job.constraint.has_kernels_() ? own : own.on_host());
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
