#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "udg/search/options.hpp"

namespace udg {

/// The processes that run a job together, which are called ranks. This class is one process alone.
/// mpi_cluster is the processes of an MPI launcher.
class cluster {
 public:
  cluster() = default;
  cluster(const cluster&) = delete;
  cluster& operator=(const cluster&) = delete;
  virtual ~cluster() = default;

  std::size_t rank() const { return place.rank; }
  std::size_t size() const { return place.size; }

  /// The leading rank alone reads the input and writes the directory.
  bool leads() const { return place.rank == 0; }

  /// This rank's number among the ranks on its node.
  std::size_t local_rank() const { return place.local_rank; }

  /// This rank's share of its node's cores, or 0 if it may take them all.
  std::size_t threads() const { return place.threads; }

  /// Replaces each rank's text by the leading rank's.
  virtual void broadcast(std::string&) const {}

  /// Every rank gives one text, and gets the texts of all ranks.
  virtual std::vector<std::string> exchange(const std::string& text) const { return {text}; }

  /// A search calls connect() at its start, poll() while it runs, and gather() at its end. poll()
  /// trades records with other ranks, and returns whether one of them has asked to stop.
  virtual void connect(const std::vector<any_lattice>&) {}
  virtual bool poll(const record_table&, const std::function<void(const record&)>& /*receive*/) {
    return false;
  }
  virtual void gather(record_table&, work_done&, bool /*stop_others*/,
                      const std::function<bool()>& /*give_up*/, const question&) {}

  virtual exchange_traffic traffic() const { return {}; }

  /// Ends this process's part, after success or with the status of a failure.
  virtual void leave() {}
  virtual void abort(int /*status*/) {}

 protected:
  struct {
    int rank = 0;
    int size = 1;
    int local_rank = 0;
    std::size_t threads = 0;
  } place;
};

}  // namespace udg
