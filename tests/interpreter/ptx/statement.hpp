#pragma once

#include <algorithm>
#include <concepts>
#include <initializer_list>

#include "interpreter/machine/kernel.hpp"
#include "interpreter/ptx/text.hpp"

namespace udg::interpreter {

/// An instruction as it is written: name.modifiers.types operands. Its reader must take every
/// modifier, so that none is passed over.
struct statement {
  word name;
  word_list modifiers;
  word type;
  word source_type;  // of a conversion
  word_list operands;

  explicit statement(word text) {
    const word_list parts = split(before(text, blanks), ".");
    name = parts[0];
    for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
      if (type_size(*part) == 0 && *part != "pred") {
        modifiers.push_back(*part);
      } else {
        (type.empty() ? type : source_type) = *part;
      }
    }
    operands = split(text.substr(before(text, blanks).size()), ",");
  }

  bool take(word modifier) { return std::erase(modifiers, modifier) > 0; }

  /// The place in the list of the one that it takes, or −1.
  int take_one_of(std::initializer_list<word> choices) {
    const auto* taken = std::ranges::find_if(choices, [&](word each) { return take(each); });
    return taken == choices.end() ? -1 : static_cast<int>(taken - choices.begin());
  }

  space take_space() {
    if (take_one_of({"global", "const"}) >= 0) return space::global;
    if (take_one_of({"shared", "shared::cta"}) >= 0) return space::shared;
    return take("local") ? space::local : take("param") ? space::parameter : space::generic;
  }

  /// Returns whether the access is strong.
  bool take_ordering() {
    take_one_of({"cta", "gpu", "sys"});
    return take_one_of({"volatile", "relaxed", "acquire", "release", "acq_rel"}) >= 0;
  }
};

/// These call choose(T{}) for the type of that name, or give null.
template <std::invocable<u32> Choose>
handler by_integer(word type, Choose choose) {
  if (type == "u16" || type == "b16") return choose(u16{});
  if (type == "u32" || type == "b32") return choose(u32{});
  if (type == "u64" || type == "b64") return choose(u64{});
  if (type == "s16") return choose(s16{});
  return type == "s32" ? choose(s32{}) : type == "s64" ? choose(s64{}) : nullptr;
}

template <std::invocable<u32> Choose>
handler by_integer_or_byte(word type, Choose choose) {
  if (type == "u8" || type == "b8") return choose(u8{});
  return type == "s8" ? choose(s8{}) : by_integer(type, choose);
}

template <std::invocable<float> Choose>
handler by_real(word type, Choose choose) {
  return type == "f32" ? choose(float{}) : type == "f64" ? choose(double{}) : nullptr;
}

}  // namespace udg::interpreter
