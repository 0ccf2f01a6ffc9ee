#pragma once

#include "udg/backend/backend.hpp"

#include <thrust/device_malloc_allocator.h>
#include <thrust/device_vector.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "udg/kernel.hpp"

namespace udg::detail {

inline constexpr std::size_t cache_line = 64;

template <std::unsigned_integral T>
UDG_INLINE constexpr T round_up(T value, std::size_t multiple) {
  return static_cast<T>((value + multiple - 1) / multiple * multiple);
}

/// A team's part of a GPU's shared memory.
struct fast_memory {
  unsigned char* start = nullptr;
  std::size_t bytes = 0;
};

/// Cuts arrays from a team's scratch memory. Without memory, it measures how much they need.
class arena {
 public:
  arena() = default;
  UDG_KERNEL explicit arena(unsigned char* memory, fast_memory fast = {})
      : memory_(memory), fast_(fast) {}

  template <class T>
  UDG_KERNEL T* take(std::size_t count) {
    const std::size_t start = used_;
    used_ += round_up(count * sizeof(T), cache_line);
    return memory_ == nullptr ? nullptr : reinterpret_cast<T*>(memory_ + start);
  }

  /// For an array that is read all the time. It lies in the fast memory, while that lasts.
  template <class T>
  UDG_KERNEL T* take_hot(std::size_t count) {
    const std::size_t start = hot_;
    hot_ += round_up(count * sizeof(T), cache_line);
    T* slow = take<T>(count);
    return fast_.start == nullptr || hot_ > fast_.bytes ? slow
                                                        : reinterpret_cast<T*>(fast_.start + start);
  }

  /// Makes a measure large enough for another too.
  void cover(const arena& other) {
    used_ = used_ > other.used_ ? used_ : other.used_;
    hot_ = hot_ > other.hot_ ? hot_ : other.hot_;
  }

  UDG_KERNEL std::size_t used() const { return used_; }
  UDG_KERNEL std::size_t hot() const { return hot_; }
  UDG_KERNEL fast_memory fast() const { return fast_; }

 private:
  unsigned char* memory_ = nullptr;
  fast_memory fast_;
  std::size_t used_ = 0;
  std::size_t hot_ = 0;
};

/// The scratch of a kernel whose workspace is made from (arena, kernel).
template <class Kernel>
  requires std::constructible_from<typename Kernel::workspace, arena&, const Kernel&>
std::size_t workspace_bytes(const Kernel& kernel) {
  arena scratch;
  [[maybe_unused]] const typename Kernel::workspace sized(scratch, kernel);
  return scratch.used();
}

inline namespace UDG_DETAIL_BACKEND {

/// Allocates zeros without a pass over them, which matters for a visitation table of 2²⁸ bytes.
struct zeroed_allocator : thrust::device_malloc_allocator<unsigned char> {
  template <class>
  struct rebind {
    using other = zeroed_allocator;
  };

  static pointer allocate(std::size_t bytes) {
    return pointer(static_cast<unsigned char*>(allocate_zeros(bytes)));
  }
  static void deallocate(pointer memory, std::size_t) noexcept { release(memory.get()); }
  UDG_KERNEL void construct(unsigned char*) const {}
};

/// Device memory that the host reads in one go: a copy from a GPU, and otherwise the memory itself.
template <class T>
  requires std::is_trivially_copyable_v<T>
class host_view {
 public:
  host_view(const T* device, std::size_t count) {
#ifdef UDG_DETAIL_CUDA
    copy_.resize(count);
    copy_bytes(copy_.data(), device, count * sizeof(T));
    device = copy_.data();
#else
    if (count > 0) meter().note_copy();
#endif
    values_ = {device, count};
  }
  host_view(const host_view&) = delete;
  host_view& operator=(const host_view&) = delete;
  ~host_view() = default;

  const T& operator[](std::size_t index) const { return values_[index]; }
  std::span<const T> part(std::size_t first, std::size_t count) const {
    return values_.subspan(first, count);
  }

 private:
#ifdef UDG_DETAIL_CUDA
  std::vector<T> copy_;
#endif
  std::span<const T> values_;
};

/// Device memory that starts on a cache line and only grows, so that a steady step allocates
/// nothing. Every buffer is a vector of bytes, which keeps Thrust's instantiations, and builds,
/// short.
template <class T>
  requires std::is_trivially_copyable_v<T>
class buffer {
 public:
  buffer() = default;
  explicit buffer(std::span<const T> values) { assign(values); }
  buffer(const buffer&) = delete;
  buffer(buffer&& other) noexcept { bytes_.swap(other.bytes_); }
  buffer& operator=(const buffer&) = delete;
  buffer& operator=(buffer&& other) noexcept {
    bytes_.swap(other.bytes_);
    return *this;
  }
  ~buffer() = default;

  /// Growing replaces the contents by zeros.
  T* reserve(std::size_t count) {
    const std::size_t needed = bytes_for(count);
    if (needed > bytes_.size()) {
      device_count();
      const std::size_t grown = bytes_.size() + bytes_.size() / 4;
      storage().swap(bytes_);
      storage(needed > grown ? needed : grown).swap(bytes_);
    }
    return data();
  }

  /// Whether reserve() would allocate nothing.
  bool has_room_for(std::size_t count) const { return bytes_for(count) <= bytes_.size(); }

  T* zeroed(std::size_t count) {
    zero_bytes(reserve(count), count * sizeof(T));
    return data();
  }

  T* assign(std::span<const T> values) {
    copy_bytes(reserve(values.size()), values.data(), values.size_bytes());
    return data();
  }

  T* data() const {
    auto* start = const_cast<unsigned char*>(thrust::raw_pointer_cast(bytes_.data()));
    return reinterpret_cast<T*>(start + -reinterpret_cast<std::uintptr_t>(start) % cache_line);
  }

  T read(std::size_t index) const {
    T value;
    copy_bytes(&value, data() + index, sizeof(T));
    return value;
  }

  void write(std::size_t index, const T& value) { copy_bytes(data() + index, &value, sizeof(T)); }

  std::vector<T> read(std::size_t first, std::size_t count) const {
    std::vector<T> values(count);
    copy_bytes(values.data(), data() + first, count * sizeof(T));
    return values;
  }

 private:
  static std::size_t bytes_for(std::size_t count) {
    return round_up(count * sizeof(T), cache_line) + cache_line;
  }

  using storage = thrust::device_vector<unsigned char, zeroed_allocator>;

  storage bytes_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
