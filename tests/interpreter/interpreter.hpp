#pragma once

// A stand-in for the CUDA runtime that interprets the PTX in a program, so that nvcc's code runs
// without a GPU. docs/cuda.md says what it checks. A program needs this header only to read counts.

#include <cstdint>

namespace udg::interpreter {

/// The exit status after a fault or a finding.
inline constexpr int failure_status = 86;

/// Each starts from the variable UDG_INTERPRETER_<NAME>, if that is set.
struct options {
  std::uint64_t multiprocessors = 2;  // with 0 there is no GPU
  std::uint64_t memory_mb = 16384;
  std::uint64_t seed = 1;     // of the order of blocks, warps and lanes, and of fresh memory
  std::uint64_t wait_ms = 0;  // how long the host must wait for a device that has work
  bool races = true;          // may change only while nothing is allocated
  bool profile = false;       // print each kernel's counts and hottest lines at the end
  bool trace = false;         // print each launch, wait and allocation
};

/// Instructions are those of a warp, however many lanes take part.
struct counts {
  std::uint64_t launches = 0;
  std::uint64_t instructions = 0;
  std::uint64_t on_longest_warps = 0;  // summed over the launches
  std::uint64_t longest_launch = 0;    // on one warp
  std::uint64_t waits = 0;             // of the host, for a device that had work
  std::uint64_t allocations = 0;
};

[[gnu::visibility("default")]] options& settings();

/// Since the last call.
[[gnu::visibility("default")]] counts take_counts();

}  // namespace udg::interpreter
