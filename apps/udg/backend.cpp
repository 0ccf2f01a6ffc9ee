#include "backend.hpp"

#include "udg/run/prove.hpp"

namespace udg::program {

search_result run_on_backend(const search_job& job) { return run_search(job); }
proof_result run_on_backend(const proof_job& job) { return run_proof(job); }
proof_check_result run_on_backend(const proof_check_job& job) { return check_proof(job); }
std::string strategies_on_backend() { return strategy_names(); }

}  // namespace udg::program
