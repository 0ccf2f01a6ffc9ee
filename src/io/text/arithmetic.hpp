#pragma once

// The spellings of numbers in which Python, NumPy, Sage, JavaScript and Lean differ from one
// another.

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "io/text/strings.hpp"

namespace udg::detail {

/// "np.linalg.norm" gives "norm".
inline std::string_view without_module(std::string_view name) {
  return name.substr(name.find_last_of(". ") + 1);
}

/// Rewrites a number as parse_expression() reads it: "np.float64(0.5)", "Fraction(1, 2)", "2j",
/// "Real.sqrt 3" or "(1 : ℚ)". Anything else stays text that is no number.
inline std::string plain_arithmetic(std::string_view text) {
  if (text.find_first_not_of("0123456789.+-e/* ") == std::string_view::npos)
    return std::string(text);
  std::string plain;
  std::string open;  // for each bracket, 'f' in a fraction before its comma, 'd' after it, else ' '
  bool expects_fraction = false;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (std::isalpha(static_cast<unsigned char>(c)) != 0) {
      std::size_t end = at;
      while (end < text.size() && (is_word_character(text[end]) || text[end] == '.')) ++end;
      const std::string_view word = text.substr(at, end - at);
      const std::string name = lowercase(without_module(word));
      const bool follows_digit = at > 0 && (is_digit(text[at - 1]) || text[at - 1] == '.');
      const bool is_called = text.substr(end).starts_with('(');
      if (follows_digit && (c == 'j' || c == 'e')) {
        plain += c == 'j' ? 'i' : 'e';
        end = at + 1;
      } else if (name == "sqrt" && text.substr(end).starts_with(' ')) {
        const std::size_t last =
            std::min(text.find_first_not_of("0123456789.", end + 1), text.size());
        plain +=
            last > end + 1 ? fmt::format("sqrt({})", text.substr(end + 1, last - end - 1)) : "sqrt";
        end = last;
      } else if (is_called && is_among(name, {"fraction", "rational"})) {
        expects_fraction = true;
      } else if (!is_called || !is_among(name, {"float", "float32", "float64", "int32", "int64",
                                                "integer", "complex128", "mpf", "qq", "rr", "s"})) {
        plain += is_among(name, {"sqrt", "exp", "cos", "sin", "pi"}) ? name : word;
      }
      at = end;
      continue;
    }
    ++at;
    if (c == '(') {
      open += std::exchange(expects_fraction, false) ? 'f' : ' ';
      plain += open.back() == 'f' ? "((" : "(";
    } else if (c == ',' && open.ends_with('f')) {
      open.back() = 'd';
      plain += ")/(";
    } else if (c == ')' && !open.empty()) {
      plain += open.back() == ' ' ? ")" : "))";
      open.pop_back();
    } else if (c == '`') {  // Mathematica's mark of precision, as in 0.5`20.
      at = std::min(text.find_first_not_of("0123456789.", at), text.size());
    } else if (c == ':' && !open.empty()) {
      at = std::min(text.find(')', at), text.size());
    } else if (c != '?' && (open.empty() || (c != '\'' && c != '"'))) {
      plain += c;
    }
  }
  const std::string_view inner = trimmed(plain, "() ");
  const bool is_plain = inner.find_first_not_of("0123456789.+-e") == std::string_view::npos;
  return is_plain && open.empty() && !inner.empty() ? std::string(inner) : plain;
}

}  // namespace udg::detail
