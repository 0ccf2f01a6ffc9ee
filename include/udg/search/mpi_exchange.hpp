#pragma once

// Needs MPI: link udg::mpi.

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "udg/random.hpp"
#include "udg/search/detail/core/record_state.hpp"
#include "udg/search/options.hpp"

namespace udg {

/// Passes records along a binary tree of ranks, so that each rank talks to at most three others.
/// Higher counts travel to every rank, and further classes travel only towards rank 0. No call but
/// finish() waits: a link carries one message at a time, and what improves meanwhile goes into the
/// next message.
class mpi_exchange {
 public:
  using record_sink = std::function<void(const record&)>;

  /// Every rank must call this, with the same lattices in the same order.
  mpi_exchange(MPI_Comm world, std::vector<any_lattice> lattices) : lattices_(std::move(lattices)) {
    int rank = 0;
    int size = 0;
    MPI_Comm_dup(world, &comm_);
    MPI_Comm_rank(comm_, &rank);
    MPI_Comm_size(comm_, &size);
    if (rank > 0) links_.emplace_back((rank - 1) / 2, true);
    for (const int child : {2 * rank + 1, 2 * rank + 2}) {
      if (child < size) links_.emplace_back(child, false);
    }
  }
  mpi_exchange(const mpi_exchange&) = delete;
  mpi_exchange& operator=(const mpi_exchange&) = delete;

  /// Unless finish() has succeeded, MPI may still use a message's memory, so that is never freed.
  ~mpi_exchange() {
    static std::deque<link> abandoned;
    for (link& each : links_) {
      if (each.sending != MPI_REQUEST_NULL || each.receiving != MPI_REQUEST_NULL)
        abandoned.push_back(std::move(each));
    }
  }

  /// Recounts the records that have arrived, and hands them to `receive`. Then sends the records of
  /// `table` that a neighbour does not have.
  void poll(const record_table& table, const record_sink& receive) {
    for (link& each : links_) {
      take_messages(each, receive);
      if (each.is_idle()) send(each, table, 0);
    }
  }

  /// Whether a neighbour has asked everyone to stop.
  bool stop_asked() const { return stop_; }

  /// Every rank must call this. It gathers all records and the work done towards rank 0, and leaves
  /// no message in flight. `stop_others` ends the searches of the other ranks too. All ranks
  /// must search for the question `asked`. Returns false if give_up() returned true before the end.
  bool finish(record_table& table, work_done& work, bool stop_others,
              const std::function<bool()>& give_up, const question& asked = {}) {
    stop_ = stop_ || stop_others;
    const auto done = [](link& each) {
      return each.said_goodbye && each.heard_goodbye && each.is_idle();
    };
    for (; !std::ranges::all_of(links_, done);
         std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
      if (give_up()) return false;
      for (link& each : links_)
        take_messages(each, [&](const record& found) { table.offer(found.answering(asked)); });
      const bool children_done = std::ranges::all_of(
          links_, [](const link& each) { return each.to_parent || each.heard_goodbye; });
      for (link& each : links_) {
        if (each.said_goodbye || !each.is_idle()) continue;
        send(each, table, (each.to_parent ? children_done : each.heard_goodbye) ? goodbye : 0,
             work);
      }
    }
    work = with_descendants(work);
    MPI_Comm_free(&comm_);
    return true;
  }

  /// What this rank has sent. After finish(), it includes what the ranks below this one in the tree
  /// sent before their last message.
  const exchange_traffic& traffic() const { return traffic_; }

 private:
  // The flags of a message. `goodbye` marks the last message on a link in one direction.
  static constexpr std::uint64_t stop = 1;
  static constexpr std::uint64_t goodbye = 2;
  static constexpr std::size_t most_points = 1 << 20;  // in one message

  /// The best graphs of one size that both ends of a link have.
  struct known_records {
    graph_merit merit;
    std::set<std::uint64_t> hashes;
  };

  /// The connection to a neighbour in the tree.
  struct link {
    link(int other, bool upward) : rank(other), to_parent(upward) {}

    int rank;
    bool to_parent;
    std::map<std::size_t, known_records> known{};  // by size
    // Unlike a short string, a vector leaves its bytes in place when it is moved.
    std::vector<char> outgoing{};
    std::vector<char> incoming{};
    MPI_Request sending = MPI_REQUEST_NULL;
    MPI_Request receiving = MPI_REQUEST_NULL;
    bool said_stop = false;
    bool said_goodbye = false;
    bool heard_goodbye = false;

    bool is_idle() {
      int complete = 0;
      MPI_Test(&sending, &complete, MPI_STATUS_IGNORE);
      return complete != 0;
    }

    /// Notes that the neighbour has this record, and returns whether it needed it.
    bool note_known(const record& found) {
      known_records& here = known[found.vertices()];
      if (found.merit() > here.merit) here = {found.merit(), {}};
      if (found.merit() < here.merit || (!to_parent && !here.hashes.empty())) return false;
      // Large graphs keep no classes, so they need no hash to tell them apart.
      std::uint64_t hash = 0;
      if (!found.is_compact()) {
        const std::span<const std::int32_t> all = found.points().coordinates();
        for (const std::int32_t x : all.first(std::min<std::size_t>(all.size(), 1024)))
          hash = hash * detail::golden_gamma + x;
      }
      return here.hashes.insert(hash).second;
    }
  };

  work_done with_descendants(work_done work) const {
    work.runs += below_.runs;
    work.graphs += below_.graphs;
    work.hashes += below_.hashes;
    work.moves += below_.moves;
    return work;
  }

  void send(link& to, const record_table& table, std::uint64_t flags, const work_done& work = {}) {
    if (table.max_vertices() > 0 && !table.best(table.max_vertices()).answers().objective.empty())
      throw input_error("ranks do not share the results of an objective");
    std::vector<record> news;
    std::size_t points = 0;
    const bool wants_records = to.to_parent || !(to.heard_goodbye || stop_);
    for (const std::size_t n : table.sizes()) {
      if (points >= most_points || !wants_records) break;
      for (const record& each : table.classes(n)) {
        if (!to.note_known(each)) continue;
        news.push_back(each);
        points += each.is_compact() ? n / 8 : n;
      }
    }
    if (points >= most_points) flags &= ~goodbye;
    if (stop_ && !std::exchange(to.said_stop, true)) flags |= stop;
    if (news.empty() && flags == 0) return;

    state_writer out;
    out.write(flags);
    detail::write_records(out, news, lattices_);
    to.said_goodbye = (flags & goodbye) != 0;
    traffic_ = {traffic_.messages + 1, traffic_.bytes + out.bytes().size(),
                traffic_.records + news.size()};
    if (to.said_goodbye && to.to_parent) {
      const work_done total = with_descendants(work);
      for (const std::uint64_t count : {total.runs, total.graphs, total.hashes, total.moves,
                                        traffic_.messages, traffic_.bytes, traffic_.records})
        out.write(count);
    }
    to.outgoing.assign(out.bytes().begin(), out.bytes().end());
    MPI_Isend(to.outgoing.data(), static_cast<int>(to.outgoing.size()), MPI_BYTE, to.rank, 0, comm_,
              &to.sending);
  }

  void take_messages(link& from, const record_sink& receive) {
    for (int ready = 0;;) {
      if (from.receiving == MPI_REQUEST_NULL) {
        MPI_Status status;
        // A probe that fails may still move a message in, so it is tried twice.
        MPI_Iprobe(from.rank, 0, comm_, &ready, &status);
        if (ready == 0) MPI_Iprobe(from.rank, 0, comm_, &ready, &status);
        if (ready == 0) return;
        int size = 0;
        MPI_Get_count(&status, MPI_BYTE, &size);
        from.incoming.resize(size);
        MPI_Irecv(from.incoming.data(), size, MPI_BYTE, from.rank, 0, comm_, &from.receiving);
      }
      MPI_Test(&from.receiving, &ready, MPI_STATUS_IGNORE);
      if (ready == 0) return;
      read_message(from, receive);
    }
  }

  void read_message(link& from, const record_sink& receive) {
    state_reader in({from.incoming.data(), from.incoming.size()});
    const std::uint64_t flags = in.read();
    stop_ = stop_ || (flags & stop) != 0;
    from.heard_goodbye = (flags & goodbye) != 0;
    for (const record& found : detail::read_records(in, lattices_)) {
      found.certify();
      from.note_known(found);
      receive(found);
    }
    if (!from.heard_goodbye || from.to_parent) return;
    for (std::uint64_t* count : {&below_.runs, &below_.graphs, &below_.hashes, &below_.moves,
                                 &traffic_.messages, &traffic_.bytes, &traffic_.records}) {
      *count += in.read();
    }
  }

  MPI_Comm comm_ = MPI_COMM_NULL;
  std::vector<any_lattice> lattices_;
  std::deque<link> links_;
  work_done below_;  // The work of the ranks below this one in the tree.
  exchange_traffic traffic_;
  bool stop_ = false;
};

}  // namespace udg
