// What a real GPU does and the host does not: it runs out of memory, and it works after a launch
// has returned.

#include <cstdint>

#include "interpreter/interpreter.hpp"
#include "udg/backend/detail/launcher.hpp"

namespace {

struct count_up {
  std::uint64_t* values;

  template <udg::kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, udg::detail::arena) const {
    team.once([&] { values[i] = i + 1; });
  }
};

bool a_launch_works() {
  udg::detail::buffer<std::uint64_t> values;
  udg::detail::launcher launches;
  launches.run(3, count_up{values.reserve(3)});
  return values.read(2) == 3;
}

bool a_launch_works_after_running_out_of_memory() {
  try {
    udg::detail::buffer<char>().reserve(2 * udg::detail::device_memory_bytes());
    return false;
  } catch (const udg::system_error&) {
    return a_launch_works();
  }
}

bool waiting_counts_as_the_time_of_the_launch() {
  udg::interpreter::settings().wait_ms = 500;
  const double before = udg::detail::time_in_launches().parallel;
  return a_launch_works() && udg::detail::time_in_launches().parallel - before >= 0.5;
}

}  // namespace

int main() {
  if (!a_launch_works_after_running_out_of_memory()) return 1;
  return waiting_counts_as_the_time_of_the_launch() ? 0 : 2;
}
