#pragma once

// The words of PTX.

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "interpreter/machine/basics.hpp"

namespace udg::interpreter {

using word = std::string_view;
using word_list = std::vector<word>;

inline constexpr word blanks = " \t\r\n";

inline bool contains(word text, word part) { return text.find(part) != word::npos; }
inline word before(word text, word marks) { return text.substr(0, text.find_first_of(marks)); }

inline word trim(word text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Without its brackets.
inline word inside(word text) { return trim(text.substr(1, text.size() - 2)); }

/// At any of `marks` outside brackets.
inline word_list split(word text, word marks) {
  word_list parts;
  int depth = 0;
  for (std::size_t from = 0, at = 0; at <= text.size(); ++at) {
    if (at < text.size()) {
      depth += contains("{([", text.substr(at, 1)) - contains("})]", text.substr(at, 1));
      if (depth != 0 || !contains(marks, text.substr(at, 1))) continue;
    }
    if (const word part = trim(text.substr(from, at - from)); !part.empty()) parts.push_back(part);
    from = at + 1;
  }
  return parts;
}

/// The parts of a list in brackets, or the word alone.
inline word_list parts_of(word text) {
  return text[0] == '{' || text[0] == '(' ? split(inside(text), ",") : word_list{text};
}

inline bool is_number(word text) { return std::isdigit(text[0]) != 0 || text[0] == '-'; }

/// A real number is written as its bits.
inline u64 number(word text) {
  const std::string digits(trim(text));
  const bool is_real =
      digits.size() > 2 && digits[0] == '0' && contains("fFdD", digits.substr(1, 1));
  char* end = nullptr;
  const u64 value = std::strtoull(digits.c_str() + (is_real ? 2 : 0), &end, is_real ? 16 : 0);
  if (digits.empty() || (*end != 0 && std::strcmp(end, "U") != 0))
    die("UNSUPPORTED number '{}'", digits);
  return value;
}

/// 0 if the word names no type.
inline u32 type_size(word type) {
  if (type.size() < 2 || !contains("busf", type.substr(0, 1))) return 0;
  const word bits = type.substr(1);
  return bits == "8" ? 1 : bits == "16" ? 2 : bits == "32" ? 4 : bits == "64" ? 8 : 0;
}

struct variable {
  std::string name;
  u32 element_size = 0;
  u32 size = 0;  // 0 for an array without bounds
  u32 alignment = 0;
  word values;

  explicit variable(word declaration) {
    const word head = before(declaration, "=");
    if (head.size() < declaration.size()) values = trim(declaration.substr(head.size() + 1));
    const word_list words = split(head, blanks);
    for (std::size_t k = 0; k + 1 < words.size(); ++k) {
      // After .ptr, an alignment is that of what it points to.
      if (words[k] == ".align" && !contains(head, ".ptr")) alignment = number(words[k + 1]);
      if (words[k][0] == '.') element_size = std::max(element_size, type_size(words[k].substr(1)));
      if (words[k] == ".v2" || words[k] == ".v4") die("UNSUPPORTED vector '{}'", declaration);
    }
    if (element_size == 0) die("UNSUPPORTED declaration '{}'", declaration);
    name = before(words.back(), "[");
    const word bounds = words.back().substr(name.size());
    size = element_size * (bounds.empty() ? 1 : bounds == "[]" ? 0 : number(inside(bounds)));
    if (alignment == 0) alignment = element_size;
  }

  /// Returns its place after the bytes that are `used`, and adds itself to them.
  u32 lay_out(u32& used) const {
    const u32 start = (used + alignment - 1) / alignment * alignment;
    used = start + size;
    return start;
  }
};

}  // namespace udg::interpreter
