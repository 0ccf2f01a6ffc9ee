#pragma once

// The processes of a search: several under an MPI launcher, and otherwise one.

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "../json.hpp"
#include "cores.hpp"
#include "udg/search/options.hpp"

#ifdef UDG_WITH_MPI
#include "udg/backend/threads.hpp"
#include "udg/search/mpi_exchange.hpp"
#endif

namespace udg::program {

class cluster {
 public:
  cluster() {
#ifdef UDG_WITH_MPI
    if (!told("OMPI_COMM_WORLD_SIZE") && !told("PMIX_RANK") && !told("PMI_RANK")) return;
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    if (provided < MPI_THREAD_FUNNELED) {
      MPI_Finalize();
      throw system_error("this MPI allows no threads; udg needs MPI_THREAD_FUNNELED");
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    started_ = true;
    share_node();
#else
    // srun sets a rank even for a single task, which needs no MPI.
    const bool is_launched = told("PMIX_RANK") || told("PMI_RANK");
    if (told("OMPI_COMM_WORLD_SIZE") > 1 || told("PMI_SIZE") > 1 || told("PMIX_RANK") > 0 ||
        told("PMI_RANK") > 0 || (is_launched && told("SLURM_STEP_NUM_TASKS") > 1)) {
      throw input_error(
          "this udg was built without MPI; install libopenmpi-dev, remove build/ and build it "
          "again");
    }
#endif
  }

  std::size_t rank() const { return rank_; }
  std::size_t size() const { return size_; }
  bool leads() const { return rank_ == 0; }

  /// This rank's place on its node, and its share of the cores there; 0 for no preference.
  std::size_t local_rank() const { return local_rank_; }
  std::size_t threads() const { return threads_; }

#ifdef UDG_WITH_MPI
  /// Gives every rank the text of rank 0.
  void broadcast(std::string& text) const {
    if (size_ == 1) return;
    int length = static_cast<int>(text.size());
    MPI_Bcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD);
    text.resize(length);
    MPI_Bcast(text.data(), length, MPI_CHAR, 0, MPI_COMM_WORLD);
  }

  void connect(const std::vector<any_lattice>& lattices) {
    if (size_ > 1) exchange_.emplace(MPI_COMM_WORLD, lattices);
  }

  /// Returns whether another rank has asked to stop.
  bool poll(const record_table& table, const std::function<void(const record&)>& receive) {
    if (!exchange_) return false;
    exchange_->poll(table, receive);
    return exchange_->stop_asked();
  }

  void gather(record_table& table, work_done& work, bool stop_others,
              const std::function<bool()>& give_up, const std::string& constraint) {
    if (exchange_ && !exchange_->finish(table, work, stop_others, give_up, constraint)) {
      throw system_error(
          "some ranks did not answer after the signal; the records that reached rank 0 are saved");
    }
  }

  json traffic() const {
    if (!exchange_) return nullptr;
    const exchange_traffic& sent = exchange_->traffic();
    return {{"messages", sent.messages}, {"bytes", sent.bytes}, {"records", sent.records}};
  }

  void leave() const {
    if (started_) MPI_Finalize();
  }

  /// The other ranks would otherwise wait for this one.
  void abort(int status) const {
    if (started_) MPI_Abort(MPI_COMM_WORLD, status);
  }

 private:
  /// Ranks that may run on the same cores divide them.
  void share_node() {
    MPI_Comm node = MPI_COMM_NULL;
    int neighbours = 0;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_rank(node, &local_rank_);
    MPI_Comm_size(node, &neighbours);
    const core_set own = usable_cores();
    std::vector<core_set> all(neighbours);
    MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, node);
    MPI_Comm_free(&node);
    const std::size_t sharers =
        std::ranges::count_if(all, [&](const core_set& other) { return (other & own).any(); });
    // All ranks of a node share its container's quota.
    if (neighbours > 1 && std::getenv("OMP_NUM_THREADS") == nullptr)
      threads_ =
          std::max<std::size_t>(std::min(own.count() / sharers, core_quota() / neighbours), 1);
  }

  std::optional<mpi_exchange> exchange_;
  bool started_ = false;
#else
  static void broadcast(std::string&) {}
  static void connect(const std::vector<any_lattice>&) {}
  static bool poll(const record_table&, const std::function<void(const record&)>&) { return false; }
  static void gather(record_table&, work_done&, bool, const std::function<bool()>&,
                     const std::string&) {}
  static json traffic() { return nullptr; }
  static void leave() {}
  static void abort(int) {}

 private:
#endif
  /// A number that a launcher has put into the environment.
  static std::optional<long> told(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? std::nullopt : std::optional(std::strtol(value, nullptr, 10));
  }

  int rank_ = 0;
  int size_ = 1;
  int local_rank_ = 0;
  std::size_t threads_ = 0;
};

}  // namespace udg::program
