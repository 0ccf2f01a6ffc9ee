#include <filesystem>
#include <fstream>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/udg.hpp"

namespace udg::test {
namespace {

/// Launches, copies and synchronizations.
template <class Work>
std::array<std::uint64_t, 3> traffic_of(Work work) {
  const detail::device_traffic before = detail::traffic_so_far();
  work();
  const detail::device_traffic after = detail::traffic_so_far();
  return {after.launches - before.launches, after.copies - before.copies,
          after.synchronizations - before.synchronizations};
}

}  // namespace

TEST_CASE("host threads take each item once, and the first error is thrown") {
  const std::size_t threads = team_count();
  for (const std::size_t crew : {1, 2, 5}) {
    set_thread_count(crew);
    for (const std::size_t count : {0, 1, 3, 1000}) {
      std::vector<int> visits(count);
      for_each_on_host(count, [&](std::size_t i) {
        for_each_on_host(2, [&](std::size_t k) { visits[i] += k == 1 ? 1 : 0; });
      });
      CHECK(visits == std::vector<int>(count, 1));
    }
    const auto fail_from_7 = [](std::size_t i) {
      if (i >= 7) throw input_error("item {};", i);
    };
    CHECK(fails_with<input_error>([&] { for_each_on_host(99, fail_from_7); }, "item 7;"));
  }
  set_thread_count(backend_name == "openmp" ? threads : 1);
}

TEST_CASE("the parallel sort sorts") {
  random_stream random(50);
  for (const std::size_t count : {0, 1, 255, 256, 5000}) {
    for (const std::uint32_t values : {1U, 3U, 1U << 30}) {
      std::vector<std::uint64_t> plain(count);
      for (std::uint64_t& value : plain) value = random.below(values);
      const detail::buffer<std::uint64_t> sorted(plain);
      detail::buffer<char> scratch;
      detail::sort_on_device(sorted.data(), count, scratch);
      std::ranges::sort(plain);
      CHECK(sorted.read(0, count) == plain);
    }
  }
}

TEST_CASE("a container's quota is read from control groups of either version") {
  namespace fs = std::filesystem;
  const fs::path root = fs::temp_directory_path() / fmt::format("udg-groups-{}", getpid());
  const auto write = [&](const std::string& name, const char* text) {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  };
  write("a/cpu.max", "250000 100000\n");
  write("a/b/cpu.max", "max 100000\n");
  write("a/b/memory.max", "1048576\n");
  write("cpu,cpuacct/old/cpu.cfs_quota_us", "50000\n");
  write("cpu,cpuacct/old/cpu.cfs_period_us", "100000\n");
  write("cpu,cpuacct/free/cpu.cfs_quota_us", "-1\n");
  write("cpu,cpuacct/free/cpu.cfs_period_us", "100000\n");
  write("cpu/swapped/cpu.cfs_quota_us", "200000\n");
  write("cpu/swapped/cpu.cfs_period_us", "100000\n");
  write("soft/memory.high", "4096\n");
  CHECK(detail::quota_in(root, "0::/a/b\n").cores == 3);
  CHECK(detail::quota_in(root, "0::/a/b\n").bytes == 1 << 20);
  CHECK(detail::quota_in(root, "5:memory:/x\n4:cpu,cpuacct:/old\n").cores == 1);
  CHECK(detail::quota_in(root, "4:cpu,cpuacct:/free\n").cores == SIZE_MAX);
  CHECK(detail::quota_in(root, "4:cpuacct,cpu:/swapped\n").cores == 2);
  CHECK(detail::quota_in(root, "0::/soft\n").bytes == 4096);
  CHECK(detail::quota_in(root, "nonsense").bytes == SIZE_MAX);
  fs::remove_all(root);
}

TEST_CASE("launches, copies and synchronizations do not grow with the batch") {
  const any_lattice& moser = moser_lattice::describe();
  const auto traffic_for = [&](std::size_t batch) {
    std::vector<std::array<std::uint64_t, 3>> counts;
    const auto measure = [&](search_context& context) {
      band_starts starts(moser);
      beam_stepper<> stepper(
          moser, {.width = 4, .groups = batch, .candidates_per_parent = 8, .visitation_bits = 20});
      counts.push_back(traffic_of([&] { starts.draw(context, 12, 12, batch); }));
      beam_batch<> beam = stepper.start(starts, 12);
      counts.push_back(traffic_of([&] { beam = stepper.start(starts, 12); }));
      beam = stepper.up(beam);
      counts.push_back(traffic_of([&] { beam = stepper.up(beam); }));
      counts.push_back(traffic_of([&] { beam = stepper.down(beam); }));
      counts.push_back(traffic_of([&] { offer_beam(context, beam); }));
      batch_annealer<> annealer(moser, {});
      const std::vector<std::size_t> sizes(batch, 8);
      counts.push_back(traffic_of([&] { annealer.explore_at(context, sizes); }));
    };
    drive(moser, {.max_vertices = 20, .classes = {.max_vertices = 0}}, {.runs = 1}, measure);
    return counts;
  };
  // A GPU splits up to 64 beams among its warps, and then launches as many rounds as they need.
  const std::size_t whole = backend_name == "cuda" ? 64 : 0;
  const auto few = traffic_for(whole + 2);
  CHECK(traffic_for(whole + 48) == few);
  for (const auto& counts : few) CHECK(counts[0] > 0);
}

TEST_CASE("a default search fills 128 threads, and a GPU of 16 GiB") {
  const machine server{128, std::size_t{256} << 30};
  const machine gpu{2048, std::size_t{16} << 30, true};
  for (const std::size_t n : {100, 1000, 10'000}) {
    const std::vector<any_lattice> lattices{moser_lattice::describe(), sqrt2_lattice::describe(),
                                            lattice_by_name("eisenstein:91+4")};
    for (const machine& host : {server, gpu}) {
      search_options options{.max_vertices = n};
      const search_size size = size_search(lattices, options, host);
      INFO(n << " vertices on " << host.teams << " teams");
      CHECK(size.teams >= (host.is_gpu && n > 100 ? host.teams / 4 : host.teams));
      CHECK(size.batch >= size.teams);
      CHECK(size.memory_bytes <= host.memory_bytes);
      options.batch = size.batch;
      options.memory_bytes = size.memory_bytes;
      for (const any_lattice& lattice : lattices) CHECK_NOTHROW(auto_strategy(lattice, options));
    }
  }
}

}  // namespace udg::test
