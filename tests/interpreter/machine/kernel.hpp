#pragma once

// A kernel as the interpreter runs it.

#include <string>
#include <vector>

#include "interpreter/machine/basics.hpp"

namespace udg::interpreter {

struct alignas(64) warp_register {
  u64 lanes[warp_size];

  u64& operator[](u32 lane) { return lanes[lane]; }
  u64 operator[](u32 lane) const { return lanes[lane]; }

  static warp_register filled_with(u64 value) {
    warp_register made;
    for (u64& each : made.lanes) each = value;
    return made;
  }
};

/// A register of the warp if it is at least 0, and otherwise ~(a constant of the kernel).
using operand = s32;

/// A predicate is a lane_mask. Each warp starts with these two.
inline constexpr operand always = 0;
inline constexpr operand never = 1;

enum class control : u8 { none, branch, table_branch, leave, warp_sync, block_sync };
enum class space : u8 { generic, global, shared, local, parameter };

struct warp;
struct instruction;
using handler = void (*)(warp&, const instruction&, lane_mask active);

struct instruction {
  handler run = nullptr;
  operand results[4] = {};
  operand sources[4] = {};
  operand guard = always;
  operand members = 0;  // the lanes that must meet for it
  operand address = 0;
  lane_mask guard_flip = 0;
  lane_mask source_flip = 0;  // negates a predicate that it reads
  s64 offset = 0;
  u32 target = 0;  // an instruction, or a branch table
  u32 rank = 0;    // see block_order.hpp
  u32 place = 0;   // in the source
  u8 mode = 0;     // each handler has its own
  u8 count = 1;    // the parts of a vector
  control flow = control::none;
  space memory = space::generic;
  bool starts_block = false;
  bool has_narrow_address = false;
  bool is_strong = false;  // atomic, volatile or ordered
};

/// A line of the source, and the place of the call that it was inlined into.
struct source_place {
  std::string line;
  u32 caller = 0;
};

// Nothing here is ever destroyed, as a program's static objects may outlive it.
inline std::vector<source_place>& places = *new std::vector<source_place>{{"?"}};

inline std::string describe_place(u32 place) {
  constexpr int most_callers = 7;
  std::string lines;
  for (int depth = 0; place != 0 && depth < most_callers; place = places[place].caller, ++depth)
    lines += (depth > 0 ? " < " : "") + places[place].line;
  return lines.empty() ? "an unknown line; compile with -lineinfo" : lines;
}

/// How often an instruction ran, and on how many lanes in all.
struct heat {
  u64 runs = 0;
  u64 lanes = 0;
};

struct ptx_module;

struct kernel {
  struct parameter {
    u32 offset;
    u32 size;
  };

  std::string name;
  std::string label;
  ptx_module* module = nullptr;
  /// CUB counts on blocks that start in order, lets lanes leave early, and loads past its data.
  bool is_from_cub = false;

  // Decoding sets the rest.
  std::vector<instruction> code{};
  std::vector<warp_register> constants{};
  std::vector<std::vector<u32>> branch_tables{};
  std::vector<parameter> parameters{};
  u32 registers = 0;
  u32 predicates = 2;
  u32 local_bytes = 0;
  u32 shared_bytes = 0;
  u32 parameter_bytes = 0;
  u32 most_threads = 1024;

  counts tally{};
  std::vector<heat> profile{};
};

}  // namespace udg::interpreter
