#pragma once

#include "udg/run/search_job.hpp"

namespace udg::program {

/// run_search(), in the one file of the program that goes through nvcc.
search_result run_on_backend(const search_job& job);

}  // namespace udg::program
