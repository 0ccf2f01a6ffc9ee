#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>

#include "support/catch.hpp"
#include "udg/udg.hpp"

#ifndef __CUDACC__

namespace udg::test {
namespace {

struct with_threads {
  std::size_t before = thread_count();

  explicit with_threads(std::size_t threads) { set_thread_count(threads); }
  ~with_threads() { set_thread_count(before); }
};

/// Whether two items run at the same time. Neither item ends until both have begun.
bool two_threads_meet() {
  std::atomic<int> begun = 0;
  std::atomic<int> met = 0;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  for_each_on_host(2, [&](std::size_t) {
    for (++begun; begun < 2 && std::chrono::steady_clock::now() < deadline;)
      std::this_thread::yield();
    met += begun == 2 ? 1 : 0;
  });
  return met == 2;
}

/// This work goes through every kind of memory and launch that the library has.
std::vector<std::size_t> varied_work() {
  const search_options options{.max_vertices = 30, .batch = 4};
  record_table best = anneal_search<moser_lattice>(options).run(3);
  best.merge(sweep_search<moser_lattice>(options).run(2));
  beam_stepper<moser_lattice> stepper({.width = 600, .visitation_bits = 12});
  const beam_batch<moser_lattice> beam =
      stepper.up(stepper.up(stepper.start({best.best(12).points()})));
  udg_batch<moser_lattice> all = children(beam.graphs(), triangle{});
  auto hashes = canonize(all, zobrist_canonizer<moser_lattice>{});
  all = unique(all, hashes);
  return {best.edges(30), beam.best().edges(), all.size(), select(all, count_edges(all), 5).size()};
}

/// Fails on graphs of 9 points, on any thread.
struct failing_operation {
  UDG_KERNEL void operator()(parent_graph& parent) const {
    if (parent.size() == 9) throw std::out_of_range("nine points");
    unit_step{}(parent);
  }
};

}  // namespace

TEST_CASE("a forked child searches, on all its threads, after its parent has") {
  const with_threads two(2);
  const std::vector<std::size_t> expected = varied_work();
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);
    _exit(varied_work() == expected && (backend_name != "openmp" || two_threads_meet()) ? 0 : 1);
  }
  int status = -1;
  REQUIRE(waitpid(child, &status, 0) == child);
  CHECK(status == 0);
  CHECK(varied_work() == expected);
}

TEST_CASE("what a policy throws reaches the caller of run, and the next search works") {
  for (const std::size_t threads : {1, 3}) {
    const with_threads some(threads);
    for (const std::size_t groups : {1, 16}) {
      sweep_search<moser_lattice, failing_operation> search(
          {.width = 300 / groups, .max_vertices = 12, .batch = groups});
      CHECK(fails_with<std::out_of_range>([&] { search.run(1); }, "nine points"));
      CHECK(fails_with<std::out_of_range>([&] { search.run(1); }, "nine points"));
    }
    CHECK(
        plain_search<moser_lattice>({.max_vertices = 12, .visitation_bits = 12}).run(1).edges(11) ==
        23);
  }
}

TEST_CASE("an exception from a helper thread reaches the caller") {
  if (backend_name != "openmp") return;
  const with_threads two(2);
  std::atomic<bool> has_thrown = false;
  const auto fail_elsewhere = [&, caller = std::this_thread::get_id()](std::size_t) {
    if (std::this_thread::get_id() != caller && !has_thrown.exchange(true))
      throw input_error("elsewhere");
    while (!has_thrown) std::this_thread::yield();
  };
  CHECK(fails_with<input_error>([&] { for_each_on_host(2, fail_elsewhere); }, "elsewhere"));
  CHECK(two_threads_meet());
}

TEST_CASE("a pause that throws ends an annealing call, and the next one works") {
  const graph start = anneal_search<moser_lattice>({.max_vertices = 20}).run(1).best(20).points();
  const udg_batch<moser_lattice> batch(std::vector(4, start));
  batch_annealer<moser_lattice> annealer;
  const std::int64_t usual = std::exchange(detail::moves_per_slice, 50);
  CHECK(fails_with<input_error>(
      [&] { annealer.anneal(batch, [] { throw input_error("enough"); }); }, "enough"));
  detail::moves_per_slice = usual;
  CHECK(count_edges(annealer.anneal(batch)[3]) >= count_edges(start));
}

}  // namespace udg::test

#endif
