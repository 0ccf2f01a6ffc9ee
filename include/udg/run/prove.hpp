#pragma once

// The top level: a whole proof, with its directory. Link udg::run.

#include "udg/run/proof_check.hpp"
#include "udg/run/proof_job.hpp"
#include "udg/run/search.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Does what `udg prove` does, but prints no table. The backend only finds the graphs to beat.
inline proof_result run_proof(const proof_job& job) {
  return detail::run_proof(job, detail::this_engine());
}

/// Does what `udg prove --check` does. It changes no file, and throws check_error for any mismatch.
inline proof_check_result check_proof(const proof_check_job& job) {
  return detail::check_proof(job, detail::this_engine());
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
