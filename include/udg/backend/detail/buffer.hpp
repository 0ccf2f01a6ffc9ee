#pragma once

#include "udg/backend/backend.hpp"

#include <algorithm>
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

/// The part of a buffer that does not depend on its type.
class device_bytes {
 public:
  device_bytes() = default;
  device_bytes(device_bytes&& other) noexcept { swap(other); }
  device_bytes& operator=(device_bytes&& other) noexcept {
    swap(other);
    return *this;
  }
  ~device_bytes() { release(start_, size_ + cache_line); }

  std::size_t size() const { return size_; }
  void* data() const { return start_ + -reinterpret_cast<std::uintptr_t>(start_) % cache_line; }

  /// It takes room to spare, so that it seldom grows, but not beyond `budget`.
  [[gnu::noinline]] void grow_to(std::size_t bytes, std::size_t budget) {
    device_count();
    const std::size_t ample = std::min(size_ + size_ / 4, budget);
    bytes = round_up(std::max({bytes, ample, cache_line}), cache_line);
    device_bytes().swap(*this);
    start_ = static_cast<unsigned char*>(allocate_zeros(bytes + cache_line));
    size_ = bytes;
  }

 private:
  void swap(device_bytes& other) noexcept {
    std::swap(start_, other.start_);
    std::swap(size_, other.size_);
  }

  unsigned char* start_ = nullptr;
  std::size_t size_ = 0;
};

/// Device memory that the host reads in one go: a copy from a GPU, and otherwise the memory itself.
template <class T>
  requires std::is_trivially_copyable_v<T>
class host_view {
 public:
  host_view(const T* device, std::size_t count) {
#ifdef UDG_DETAIL_CUDA
    copy_.resize(count);
    fetch_bytes(copy_.data(), device, count * sizeof(T));
    device = copy_.data();
#else
    if (count > 0) meter().note_copy();
    meter().counts.bytes_to_host += count * sizeof(T);
#endif
    values_ = {device, count};
  }
  host_view(const host_view&) = delete;
  host_view& operator=(const host_view&) = delete;
  ~host_view() = default;

  const T& operator[](std::size_t index) const { return values_[index]; }
  std::span<const T> all() const { return values_; }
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
/// nothing.
template <class T>
  requires std::is_trivially_copyable_v<T>
class buffer {
 public:
  buffer() = default;
  explicit buffer(std::span<const T> values) { assign(values); }

  /// Growing replaces the contents by zeros. Only `count` itself may pass the budget.
  T* reserve(std::size_t count, std::size_t budget_bytes = SIZE_MAX) {
    if (!has_room_for(count)) bytes_.grow_to(count * sizeof(T), budget_bytes);
    return data();
  }

  std::size_t allocated_bytes() const { return bytes_.size(); }

  /// Whether reserve() would allocate nothing.
  bool has_room_for(std::size_t count) const {
    return std::max<std::size_t>(count * sizeof(T), 1) <= bytes_.size();
  }

  T* zeroed(std::size_t count) {
    zero_bytes(reserve(count), count * sizeof(T));
    return data();
  }

  T* assign(std::span<const T> values) {
    copy_bytes(reserve(values.size()), values.data(), values.size_bytes());
    return data();
  }

  T* data() const { return static_cast<T*>(bytes_.data()); }

  T read(std::size_t index) const {
    T value;
    fetch_bytes(&value, data() + index, sizeof(T));
    return value;
  }

  void write(std::size_t index, const T& value) { copy_bytes(data() + index, &value, sizeof(T)); }

  std::vector<T> read(std::size_t first, std::size_t count) const {
    std::vector<T> values(count);
    fetch_bytes(values.data(), data() + first, count * sizeof(T));
    return values;
  }

 private:
  device_bytes bytes_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
