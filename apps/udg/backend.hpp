#pragma once

#include <functional>
#include <string>

#include "udg/run/proof_check.hpp"
#include "udg/run/proof_job.hpp"
#include "udg/run/search_job.hpp"

namespace udg::program {

/// These call run_search(), run_proof(), check_proof() and strategy_names(), from the one file of
/// the program that goes through nvcc.
search_result run_on_backend(const search_job& job);
proof_result run_on_backend(const proof_job& job);
proof_check_result run_on_backend(const proof_check_job& job);
std::string strategies_on_backend();

/// Returns the status of `work`. A failure on one MPI rank ends them all.
int on_each_rank(const std::function<int(cluster&)>& work);

}  // namespace udg::program
