#include "backend.hpp"

#include "udg/run/search.hpp"

namespace udg::program {

search_result run_on_backend(const search_job& job) { return run_search(job); }

}  // namespace udg::program
