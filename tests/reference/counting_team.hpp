#pragma once

// A team that takes a warp's paths through a kernel, one lane after another, and sorts the work.

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "udg/backend/detail/buffer.hpp"
#include "udg/backend/team.hpp"

#ifdef __clang__
#define UDG_TEST_UNCOUNTED __attribute__((no_sanitize("coverage")))
#else
#define UDG_TEST_UNCOUNTED __attribute__((no_sanitize_coverage))
#endif

namespace udg::test {

struct lane_work {
  std::uint64_t alone = 0;     // while the other lanes wait
  std::uint64_t repeated = 0;  // control flow that every lane runs alike, counted once
  std::uint64_t shared = 0;

  std::uint64_t total() const { return alone + repeated + shared; }
};

inline std::uint64_t host_blocks = 0;
inline std::uint64_t* volatile blocks = &host_blocks;

inline std::map<std::string, lane_work>& work_by_kernel() {
  static std::map<std::string, lane_work> work;
  return work;
}

class counted_in {
 public:
  explicit counted_in(std::uint64_t& count) : before_(blocks) { blocks = &count; }
  counted_in(const counted_in&) = delete;
  counted_in& operator=(const counted_in&) = delete;
  ~counted_in() { blocks = before_; }

 private:
  std::uint64_t* before_;
};

struct only_lane {
  static constexpr std::uint32_t size = 1;

  static std::uint32_t rank() { return 0; }
  static void wait() {}
  static void add(std::uint8_t* byte, int change) { *byte += change; }
  static std::uint64_t shuffle(std::uint64_t value, std::uint32_t) { return value; }
  static std::uint64_t ballot(bool vote) { return vote ? 1 : 0; }
};

struct counting_team : detail::lane_team<only_lane> {
  using base = detail::lane_team<only_lane>;
  static constexpr std::uint32_t width = 32;

  lane_work* work;

  counted_in scope(std::uint32_t lanes_at_work) const {
    return counted_in(lanes_at_work > 1 ? work->shared : work->alone);
  }

  auto once(auto action) const { return scope(1), action(); }
  void for_each(std::uint32_t count, auto body) const { scope(count), base::for_each(count, body); }
  auto reduce(std::uint32_t count, auto... rest) const {
    return scope(count), base::reduce(count, rest...);
  }
  auto compact(std::uint32_t count, auto... rest) const {
    return scope(count), base::compact(count, rest...);
  }
  void add_at(auto... all) const { scope(width), base::add_at(all...); }
  void add_masked(auto... all) const { scope(width), base::add_masked(all...); }
  auto at_least(auto... all) const { return scope(width), base::at_least(all...); }
  auto at_most(auto... all) const { return scope(width), base::at_most(all...); }
};

/// The innermost name that ends in _kernel.
template <class Kernel>
std::string kernel_name() {
  const std::string_view text = __PRETTY_FUNCTION__;
  const std::size_t end = text.rfind("_kernel");
  const std::size_t start = text.find_last_of(": ", end) + 1;
  return std::string(text.substr(start, end - start));
}

template <class Kernel>
void dispatch_counted(std::size_t count, const Kernel& kernel, unsigned char* scratch,
                      std::size_t) {
  lane_work& work = work_by_kernel()[kernel_name<Kernel>()];
  const counted_in control_flow(work.repeated);
  for (std::size_t item = 0; item < count; ++item)
    kernel(counting_team{{}, &work}, item, detail::arena(scratch));
}

}  // namespace udg::test

#define UDG_DETAIL_DISPATCH udg::test::dispatch_counted
