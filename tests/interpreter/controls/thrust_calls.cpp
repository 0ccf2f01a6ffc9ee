// Thrust's algorithms and a mix of arithmetic under the interpreter, against the same on the host.

#include <thrust/copy.h>
#include <thrust/count.h>
#include <thrust/device_vector.h>
#include <thrust/reduce.h>
#include <thrust/scan.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>
#include <thrust/transform.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <numeric>
#include <random>
#include <vector>

namespace {

using word = std::uint64_t;
using words = std::vector<word>;
using device_words = thrust::device_vector<word>;

struct is_wanted {
  __host__ __device__ bool operator()(word x) const { return x % 3 == 1; }
};

/// Makes Thrust merge, where it would otherwise sort by digits.
struct by_remainder {
  __host__ __device__ bool operator()(word a, word b) const {
    return a % 50 != b % 50 ? a % 50 < b % 50 : a < b;
  }
};

/// Has a call, a branch table, a loop, and every width and sign of division and product.
struct arithmetic {
  __host__ __device__ __noinline__ word operator()(word a, word b) const {
    const std::int64_t s = a, t = b | 1;
    const int x = a >> 7, y = static_cast<int>(b >> 40) | 1;
    const std::int16_t p = a >> 3;
    const std::int8_t q = b >> 9;
    word r = word(s / t) + 3 * (s % (t >> 30 | 1)) + word(x / y) * 5 + 7 * (x % y) + (s >> b % 64) +
             (x >> b % 32) + p * q + (a << b % 64) + a / (b >> 33 | 1);
    r ^= word(__uint128_t{a} * b >> 64) + word(__int128_t{s} * t >> 64) + (x < y ? p : q) +
         (x < 0 ? -x : x) + std::int64_t{x} * y;
    // clang-format off
    switch (b % 9) {
      case 0: r += 11; break;
      case 1: r *= 13; break;
      case 2: r ^= a; break;
      case 3: r -= b; break;
      case 5: r = ~r; break;
      case 7: r >>= 3; break;
      default: break;
    }
    // clang-format on
    for (unsigned k = 0; k < a % 8; ++k) r = r * 31 + static_cast<std::uint8_t>(r >> 8 * k);
    return r + static_cast<std::int64_t>(1.0 * x / y * 8) + static_cast<int>(p * 0.25F);
  }
};

/// Returns the calls that went wrong.
int compare_calls(const words& given) {
  int wrong = 0;
  const auto check = [&](const char* call, bool agrees) {
    std::printf("%s on %zu values: %s\n", call, given.size(), agrees ? "right" : "WRONG");
    wrong += agrees ? 0 : 1;
  };
  const device_words in(given.begin(), given.end());
  device_words out(given.size());
  words expected(given.size());
  const auto check_output = [&](const char* call) {
    words found(out.size());
    thrust::copy(out.begin(), out.end(), found.begin());
    check(call, found == expected);
    out = in;
    expected = given;
  };

  thrust::transform(in.begin(), in.end(), in.rbegin(), out.begin(), arithmetic{});
  std::transform(given.begin(), given.end(), given.rbegin(), expected.begin(), arithmetic{});
  check_output("arithmetic");

  check("reduce", thrust::reduce(in.begin(), in.end()) == std::reduce(given.begin(), given.end()));
  check("count_if", thrust::count_if(in.begin(), in.end(), is_wanted{}) ==
                        std::count_if(given.begin(), given.end(), is_wanted{}));

  thrust::exclusive_scan(in.begin(), in.end(), out.begin());
  std::exclusive_scan(given.begin(), given.end(), expected.begin(), word{0});
  check_output("exclusive_scan");

  out.erase(thrust::copy_if(in.begin(), in.end(), out.begin(), is_wanted{}), out.end());
  std::erase_if(expected, [](word x) { return !is_wanted{}(x); });
  check_output("copy_if");

  thrust::sort(out.begin(), out.end());
  std::sort(expected.begin(), expected.end());
  check_output("radix sort");

  thrust::sort(out.begin(), out.end(), by_remainder{});
  std::sort(expected.begin(), expected.end(), by_remainder{});
  check_output("merge sort");

  const std::vector<std::int8_t> low_bytes(given.begin(), given.end());
  thrust::device_vector<std::int8_t> keys(low_bytes.begin(), low_bytes.end());
  thrust::stable_sort_by_key(keys.begin(), keys.end(), out.begin());
  std::stable_sort(expected.begin(), expected.end(),
                   [](std::int8_t a, std::int8_t b) { return a < b; });
  check_output("stable_sort_by_key");
  return wrong;
}

}  // namespace

int main() {
  std::mt19937_64 random(1);
  int wrong = 0;
  for (const std::size_t count : {1, 31, 33, 1000, 5000, 40'000}) {
    words given(count);
    for (word& each : given) each = random();
    wrong += compare_calls(given);
  }
  return wrong == 0 ? 0 : 1;
}
