#include "backend.hpp"
#include "command.hpp"
#include "udg/run/mpi_cluster.hpp"

namespace udg::program {

int on_each_rank(const std::function<int(cluster&)>& work) {
  mpi_cluster ranks;
  try {
    const int status = work(ranks);
    ranks.leave();
    return status;
  } catch (...) {
    const int status = report_failure();
    ranks.abort(status);
    return status;
  }
}

}  // namespace udg::program
