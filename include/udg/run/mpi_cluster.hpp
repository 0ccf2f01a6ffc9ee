#pragma once

// mpi_cluster uses MPI if UDG_WITH_MPI is defined, as the target udg::mpi does. Otherwise it
// refuses to be one of several ranks, as those would all write the same files.

#include <algorithm>
#include <optional>

#include "udg/run/cluster.hpp"
#include "udg/run/detail/launcher.hpp"

#ifdef UDG_WITH_MPI
#include "udg/backend/threads.hpp"
#include "udg/run/detail/cores.hpp"
#include "udg/search/mpi_exchange.hpp"
#endif

namespace udg {

#ifdef UDG_WITH_MPI

/// Starts MPI if a launcher started the process. Call leave() at the end, or abort() after a
/// failure, as the other ranks would wait for this one.
class mpi_cluster final : public cluster {
 public:
  mpi_cluster() {
    if (!detail::is_launched()) return;
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    if (provided < MPI_THREAD_FUNNELED) {
      MPI_Finalize();
      throw system_error("this MPI allows no threads; udg needs MPI_THREAD_FUNNELED");
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &place.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &place.size);
    if (place.size == 1 && detail::is_one_of_several()) {
      MPI_Finalize();
      throw system_error(
          "the launcher started several ranks, but MPI sees one; use the launcher of the MPI that "
          "udg was built with");
    }
    started_ = true;
    share_node();
  }

  void broadcast(std::string& text) const override {
    if (size() == 1) return;
    int length = static_cast<int>(text.size());
    MPI_Bcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD);
    text.resize(length);
    MPI_Bcast(text.data(), length, MPI_CHAR, 0, MPI_COMM_WORLD);
  }

  std::vector<std::string> exchange(const std::string& text) const override {
    if (size() == 1) return {text};
    const int length = static_cast<int>(text.size());
    std::vector<int> lengths(size());
    MPI_Allgather(&length, 1, MPI_INT, lengths.data(), 1, MPI_INT, MPI_COMM_WORLD);
    std::vector<int> starts{0};
    for (const int each : lengths) starts.push_back(starts.back() + each);
    std::string all(starts.back(), '\0');
    MPI_Allgatherv(text.data(), length, MPI_CHAR, all.data(), lengths.data(), starts.data(),
                   MPI_CHAR, MPI_COMM_WORLD);
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < size(); ++i) texts.push_back(all.substr(starts[i], lengths[i]));
    return texts;
  }

  void connect(const std::vector<any_lattice>& lattices) override {
    if (size() > 1) exchange_.emplace(MPI_COMM_WORLD, lattices);
  }

  bool poll(const record_table& table, const std::function<void(const record&)>& receive) override {
    if (!exchange_) return false;
    exchange_->poll(table, receive);
    return exchange_->stop_asked();
  }

  void gather(record_table& table, work_done& work, bool stop_others,
              const std::function<bool()>& give_up, const question& asked) override {
    if (exchange_ && !exchange_->finish(table, work, stop_others, give_up, asked)) {
      throw system_error(
          "some ranks did not answer after the signal; the records that reached rank 0 are saved");
    }
  }

  exchange_traffic traffic() const override {
    return exchange_ ? exchange_->traffic() : exchange_traffic{};
  }

  void leave() override {
    if (started_) MPI_Finalize();
  }

  void abort(int status) override {
    if (started_) MPI_Abort(MPI_COMM_WORLD, status);
  }

 private:
  /// Ranks that may run on the same cores divide them.
  void share_node() {
    MPI_Comm node = MPI_COMM_NULL;
    int neighbours = 0;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_rank(node, &place.local_rank);
    MPI_Comm_size(node, &neighbours);
    const detail::core_set own = detail::usable_cores();
    std::vector<detail::core_set> all(neighbours);
    MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, node);
    MPI_Comm_free(&node);
    const std::size_t sharers = std::ranges::count_if(
        all, [&](const detail::core_set& other) { return (other & own).any(); });
    // All ranks of a node share its container's quota.
    if (neighbours > 1 && std::getenv("OMP_NUM_THREADS") == nullptr)
      place.threads =
          std::max<std::size_t>(std::min(own.count() / sharers, core_quota() / neighbours), 1);
  }

  std::optional<mpi_exchange> exchange_;
  bool started_ = false;
};

#else

class mpi_cluster final : public cluster {
 public:
  mpi_cluster() {
    if (detail::is_one_of_several())
      throw input_error(
          "this udg was built without MPI; install libopenmpi-dev, remove build/ and build it "
          "again");
  }
};

#endif

}  // namespace udg
