#pragma once

// The spellings in which Python, NumPy, Sage, JavaScript and Lean differ from one another.

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "udg/io/text/detail/decode.hpp"

namespace udg::detail {

inline bool is_word_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

/// The length of the one-line string that starts at `at`; 0 if none does.
inline std::size_t string_length(std::string_view text, std::size_t at) {
  const char quote = text[at];
  // An apostrophe after a letter is a prime, or English.
  if (quote != '"' && (quote != '\'' || (at > 0 && is_word_character(text[at - 1])))) return 0;
  for (std::size_t end = at + 1; end < text.size() && text[end] != '\n'; ++end) {
    if (text[end] == quote) return end + 1 - at;
    if (text[end] == '\\') ++end;
  }
  return 0;
}

/// The length of the comment, or of the string of several lines, that starts at `at`.
inline std::size_t comment_length(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  if (std::string_view("#/-\"'`").find(rest[0]) == std::string_view::npos) return 0;
  const auto up_to = [&](std::size_t opener, std::string_view closer) {
    return std::min(rest.find(closer, opener), rest.size() - closer.size()) + closer.size();
  };
  const bool after_space = at == 0 || std::string_view(" \t\n,;").find(text[at - 1]) != text.npos;
  if (rest.starts_with("\"\"\"") || rest.starts_with("'''")) return up_to(3, rest.substr(0, 3));
  if (rest.starts_with('`')) return up_to(1, "`");
  if (rest.starts_with("/*")) return up_to(2, "*/");
  if (after_space && rest.starts_with("/-")) return up_to(2, "-/");
  const bool ends_line = (rest.starts_with('#') && !rest.starts_with("#[")) ||
                         (after_space && (rest.starts_with("//") || rest.starts_with("--")));
  return ends_line ? std::min(rest.find('\n'), rest.size()) : 0;
}

/// Without comments, and with round brackets for Lean's angled ones. Lines keep their numbers.
inline std::string bare_code(std::string_view text) {
  std::string code;
  code.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (const std::size_t length = comment_length(text, at); length > 0) {
      code.append(std::ranges::count(rest.substr(0, length), '\n'), '\n') += ' ';
      at += length;
    } else if (rest.starts_with("⟨") || rest.starts_with("⟩")) {
      code += rest.starts_with("⟨") ? '(' : ')';
      at += std::string_view("⟨").size();
    } else {
      const std::size_t kept = std::max<std::size_t>(string_length(text, at), 1);
      code += rest.substr(0, kept);
      at += kept;
    }
  }
  return code;
}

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
