#pragma once

// Reads any instruction but a branch or a call. Whatever it does not know is an error.

#include <type_traits>

#include "interpreter/instructions/accesses.hpp"
#include "interpreter/instructions/collectives.hpp"
#include "interpreter/ptx/names.hpp"
#include "interpreter/ptx/operations.hpp"

namespace udg::interpreter {

inline void do_nothing(warp&, const instruction&, lane_mask) {}

enum barrier_mode : u8 { plain_barrier, barrier_count, barrier_all, barrier_any };

class instruction_reader {
 public:
  instruction_reader(name_table& names, statement& written, instruction& made)
      : names_(names), s_(written), operands_(written.operands), i_(made) {}

  /// Sets the operands, and returns the handler or null.
  handler read() {
    const word name = s_.name;
    if (name == "ld" || name == "ldu" || name == "st") return load_or_store();
    if (name == "atom" || name == "red") return read_atomic();
    if (name == "bar" || name == "barrier") return barrier();
    if (s_.take("sync")) return collective();
    if (name == "cvta" || name == "isspacep") return address_test_or_change();
    if (name == "setp") return set_predicate();
    if (s_.type == "pred") return logic();
    if (name == "mov" && (operands_[0][0] == '{' || operands_[1][0] == '{')) return move_parts();
    if (name == "trap") {
      return [](warp& w, const instruction& i, lane_mask active) {
        fault(w, i, std::countr_zero(active), "trap");
      };
    }
    // Memory is sequentially consistent here.
    if (name == "membar" || name == "fence" || name == "nanosleep" || name == "prefetch") {
      s_.modifiers.clear();
      return do_nothing;
    }
    if (operands_.empty()) return nullptr;
    if (name == "selp") i_.sources[2] = names_.predicate(take_last(), i_.source_flip);
    read_registers();
    if (name == "activemask") {
      return [](warp& w, const instruction& i, lane_mask active) {
        put_all(w, i.results[0], active, active);
      };
    }
    return name == "selp" ? select : operation(s_, i_.mode);
  }

 private:
  word take_last() {
    const word last = operands_.back();
    operands_.pop_back();
    return last;
  }

  void read_sources(std::size_t first) {
    for (std::size_t k = first; k < operands_.size(); ++k)
      i_.sources[k - first] = names_.source(operands_[k]);
  }

  /// In a|b, b is a predicate. Returns a.
  word first_result() {
    const word_list both = split(operands_[0], "|");
    if (both.size() > 1) i_.results[1] = names_.predicate(both[1]);
    return both[0];
  }

  void read_registers() {
    i_.results[0] = names_.result(first_result());
    read_sources(1);
  }

  void read_parts(word given, bool are_sources) {
    const word_list parts = parts_of(given);
    i_.count = parts.size();
    if (parts.size() > std::size(i_.sources)) names_.refuse("vector");
    for (std::size_t k = 0; k < parts.size(); ++k) {
      if (are_sources) {
        i_.sources[k] = names_.source(parts[k]);
      } else {
        i_.results[k] = names_.result(parts[k]);
      }
    }
  }

  handler load_or_store() {
    const bool stores = s_.name == "st";
    i_.memory = s_.take_space();
    i_.is_strong = s_.take_ordering() || s_.take_one_of({"cg", "cv"}) >= 0;
    for (const word hint : {"nc", "weak", "ca", "cs", "lu", "wb", "wt", "v2", "v4"}) s_.take(hint);
    read_parts(operands_[stores ? 1 : 0], stores);
    names_.read_address(i_, operands_[stores ? 0 : 1]);
    const word type = s_.type == "f32" ? "u32" : s_.type == "f64" ? "u64" : s_.type;
    return by_integer_or_byte(type, [&]<std::integral T>(T) -> handler {
      return stores ? store<std::make_unsigned_t<T>> : load<T>;
    });
  }

  handler read_atomic() {
    const std::size_t address = s_.name == "atom" ? 1 : 0;
    i_.memory = s_.take_space();
    s_.take_ordering();
    i_.is_strong = true;
    i_.results[0] = address == 1 ? names_.result(operands_[0]) : sink;
    names_.read_address(i_, operands_[address]);
    read_sources(address + 1);
    return by_integer(s_.type, [&]<std::integral T>(T) {
      return by_combiner<T>(s_,
                            []<class Combine>(Combine) -> handler { return atomic<T, Combine>; });
    });
  }

  handler barrier() {
    const bool is_plain = s_.take("sync");
    if (s_.take("warp")) {
      i_.flow = control::warp_sync;
      i_.members = names_.source(operands_[0]);
      return synchronize_warp;
    }
    s_.take("cta");
    s_.take("aligned");
    i_.flow = control::block_sync;
    if (is_plain) return operands_ == word_list{"0"} ? do_nothing : nullptr;
    if (!s_.take("red") || operands_.size() != 3) return nullptr;
    i_.mode = 1 + s_.take_one_of({"popc", "and", "or"});
    i_.results[0] =
        i_.mode == barrier_count ? names_.result(operands_[0]) : names_.predicate(operands_[0]);
    i_.sources[0] = names_.predicate(operands_[2], i_.source_flip);
    return do_nothing;
  }

  handler collective() {
    i_.flow = control::warp_sync;
    i_.members = names_.source(take_last());
    if (s_.name == "vote") {
      i_.mode = s_.take_one_of({"ballot", "all", "any", "uni"});
      i_.results[0] =
          i_.mode == ballot ? names_.result(operands_[0]) : names_.predicate(operands_[0]);
      i_.sources[0] = names_.predicate(operands_[1], i_.source_flip);
      return vote;
    }
    read_registers();
    if (s_.name == "shfl") {
      i_.mode = s_.take_one_of({"idx", "up", "down", "bfly"});
      return shuffle;
    }
    if (s_.name == "match" && s_.take("any"))
      return s_.type == "b64" ? match_any<u64> : match_any<u32>;
    if (s_.name != "redux") return nullptr;
    return by_integer(s_.type, [&]<std::integral T>(T) {
      return by_combiner<T>(
          s_, []<class Combine>(Combine) -> handler { return reduce_lanes<T, Combine>; });
    });
  }

  handler address_test_or_change() {
    const space kind = s_.take_space();
    i_.sources[0] = names_.source(operands_[1]);
    if (s_.name == "isspacep") {
      i_.results[0] = names_.predicate(operands_[0]);
      i_.sources[1] = names_.constant(window_of(kind));
      return comparison<u64>(
          [](u64 address, u64 window) { return address - window < window_span; });
    }
    // A global address is a generic one already.
    const u64 base = kind == space::global ? 0 : window_of(kind);
    i_.results[0] = names_.result(operands_[0]);
    i_.sources[1] = names_.constant(s_.take("to") ? -base : base);
    return s_.type == "u64" ? lanewise<u64>([](u64 a, u64 b) { return a + b; }) : nullptr;
  }

  handler set_predicate() {
    i_.mode = 1 + s_.take_one_of({"and", "or", "xor"});
    if (i_.mode != logic_mov) i_.sources[2] = names_.predicate(take_last(), i_.source_flip);
    i_.results[0] = names_.predicate(first_result());
    read_sources(1);
    const auto choose = [&]<ptx_type T>(T) { return comparison_in<T>(s_); };
    return s_.type.starts_with('f') ? by_real(s_.type, choose) : by_integer(s_.type, choose);
  }

  handler logic() {
    constexpr word names[] = {"mov", "and", "or", "xor", "not"};
    i_.mode = std::ranges::find(names, s_.name) - names;
    i_.results[0] = names_.predicate(operands_[0]);
    for (std::size_t k = 1; k < operands_.size(); ++k)
      i_.sources[k - 1] = names_.predicate(operands_[k]);
    return i_.mode < std::size(names) ? predicate_logic : nullptr;
  }

  handler move_parts() {
    const bool packs = operands_[1][0] == '{';
    if (packs) {
      i_.results[0] = names_.result(operands_[0]);
    } else {
      read_sources(1);
    }
    read_parts(operands_[packs ? 1 : 0], packs);
    i_.mode = 8 * type_size(s_.type) / i_.count;
    return packs ? pack : unpack;
  }

  name_table& names_;
  statement& s_;
  word_list& operands_;
  instruction& i_;
};

}  // namespace udg::interpreter
