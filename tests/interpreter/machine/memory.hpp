#pragma once

// The device's addresses, and the check on every access. The host has the global ones mapped
// without access, so that it cannot touch them; the bytes lie elsewhere.

#include <sys/mman.h>

#include <algorithm>
#include <string_view>

#include "interpreter/machine/device.hpp"

namespace udg::interpreter {

/// Each space has a window among the generic addresses.
inline constexpr u64 window_span = u64{1} << 40;
constexpr u64 window_of(space kind) { return (0x60 + static_cast<u64>(kind)) * window_span; }

// Small addresses are kept free, so that a null pointer faults.
inline constexpr u64 first_shared = 1024;
inline constexpr u64 first_local = 256;

/// Zeros, which cost nothing until they are touched.
inline void* map_zeros(std::size_t bytes) {
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) die("out of host memory");
  return memory;
}

struct allocation {
  u64 start;
  u64 size;
  u8* bytes;              // null once it is freed
  byte_history* history;  // null without the race detector

  bool holds(u64 address, u64 length) const {
    return bytes != nullptr && address - start < size && address - start + length <= size;
  }
};

/// No address is used twice, so a stale pointer always faults.
class global_memory {
 public:
  static constexpr u64 base = window_of(space::global);

  global_memory() {
    void* wanted = reinterpret_cast<void*>(base);
    if (mmap(wanted, window_span, PROT_NONE,
             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE, -1, 0) != wanted)
      die("cannot reserve the device's addresses");
  }

  static bool contains(u64 address) { return address - base < window_span; }
  allocation* at(u64 address) const {
    return contains(address) ? pages_[(address - base) / page] : nullptr;
  }
  u64 used() const { return used_; }

  allocation& allocate(u64 size) {
    constexpr u64 alignment = 256;  // and no more, which is all that cudaMalloc promises
    constexpr u64 most_poisoned = 64 << 20;
    auto* made = new allocation{next_ + alignment, size, static_cast<u8*>(map_zeros(size + 1)), {}};
    if (gpu.settings.races)
      made->history = static_cast<byte_history*>(map_zeros((size + 1) * sizeof(byte_history)));
    gpu.poison(made->bytes, std::min(size, most_poisoned));
    for (; next_ < made->start + size + page; next_ += page) pages_[(next_ - base) / page] = made;
    used_ += size;
    return *made;
  }

  void release(allocation& old) {
    used_ -= old.size;
    munmap(std::exchange(old.bytes, nullptr), old.size + 1);
    if (old.history != nullptr) munmap(old.history, (old.size + 1) * sizeof(byte_history));
  }

 private:
  static constexpr u64 page = 1 << 16;

  allocation** pages_ = static_cast<allocation**>(map_zeros(window_span / page * sizeof(void*)));
  u64 next_ = base + page;
  u64 used_ = 0;
};

inline global_memory& heap = *new global_memory;

[[noreturn]] inline void bad_access(const warp& w, const instruction& i, u32 lane,
                                    std::string_view what, u64 address) {
  const allocation* near = heap.at(address);
  if (near == nullptr) fault(w, i, lane, fmt::format("{}, address {:#x}", what, address));
  fault(w, i, lane,
        fmt::format("{}, at byte {} of {}{}", what, static_cast<s64>(address - near->start),
                    near->size, near->bytes == nullptr ? ", freed" : ""));
}

struct location {
  u8* bytes;
  byte_history* history;  // null where no race is looked for
  space kind;
};

[[gnu::always_inline]] inline location locate(warp& w, const instruction& i, u32 lane,
                                              const u64 given, u32 size) {
  space kind = i.memory;
  u64 address = given;
  if (kind == space::generic) {
    kind = space::global;
    for (const space other : {space::shared, space::local, space::parameter}) {
      if (given - window_of(other) < window_span) {
        kind = other;
        address -= window_of(other);
      }
    }
  }
  const auto require_within = [&](u64 first, u64 room, std::string_view what) {
    address -= first;
    if (address >= room || address + size > room) bad_access(w, i, lane, what, given);
  };
  if ((address & (size - 1)) != 0) bad_access(w, i, lane, "misaligned access", given);
  if (kind == space::global) {
    const allocation* own = heap.at(address);
    if (own == nullptr) bad_access(w, i, lane, "access to what is not device memory", given);
    require_within(own->start, own->bytes != nullptr ? own->size : 0,
                   "global access out of bounds");
    return {own->bytes + address, own->history != nullptr ? own->history + address : nullptr, kind};
  }
  if (kind == space::shared) {
    block& home = *w.home;
    require_within(first_shared, home.memory.size(), "shared access out of bounds");
    return {&home.memory[address], gpu.settings.races ? &home.history[address] : nullptr, kind};
  }
  if (kind == space::local) {
    const u64 stack_bytes = w.stacks.size() / warp_size;
    require_within(first_local, stack_bytes, "local access out of bounds");
    return {&w.stacks[lane * stack_bytes + address], nullptr, kind};
  }
  require_within(0, gpu.parameters.size(), "parameter access out of bounds");
  return {&gpu.parameters[address], nullptr, kind};
}

}  // namespace udg::interpreter
