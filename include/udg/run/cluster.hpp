#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "udg/search/options.hpp"

namespace udg {

/// The processes of a job. This one is a process alone, and mpi_cluster is those of an MPI
/// launcher.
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

  /// This rank's place on its node, and its share of the cores there; 0 for no preference.
  std::size_t local_rank() const { return place.local_rank; }
  std::size_t threads() const { return place.threads; }

  /// Gives every rank the text of the leading one.
  virtual void broadcast(std::string&) const {}

  /// Takes the text of this rank, and gives every rank those of all.
  virtual std::vector<std::string> exchange(const std::string& text) const { return {text}; }

  /// A search calls these three in turn. poll() returns whether another rank has asked to stop.
  virtual void connect(const std::vector<any_lattice>&) {}
  virtual bool poll(const record_table&, const std::function<void(const record&)>& /*receive*/) {
    return false;
  }
  virtual void gather(record_table&, work_done&, bool /*stop_others*/,
                      const std::function<bool()>& /*give_up*/, const std::string& /*constraint*/) {
  }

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
