#pragma once

// Turns a label or a name into something that pdflatex compiles.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "udg/error.hpp"
#include "udg/messages.hpp"

namespace udg::detail {

inline bool starts_with_one_of(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) == 0;
}

inline bool starts_with_letter(std::string_view text) {
  return !text.empty() && (text[0] | 32) >= 'a' && (text[0] | 32) <= 'z';
}

/// Whether a backslash that is followed by `rest` starts a TeX command. The one in C:\data does
/// not.
inline bool is_tex_command(std::string_view rest, bool in_formula, bool label_has_braces) {
  if (starts_with_letter(rest)) return in_formula || label_has_braces;
  if (starts_with_one_of(rest, "\"'`^~=."))  // an accent
    return !in_formula && (starts_with_letter(rest.substr(1)) || rest.substr(1).starts_with('{'));
  return starts_with_one_of(rest, "#$%&_{} ,;:!") || (in_formula && rest.starts_with('|'));
}

/// Whether a label is meant as TeX: it has a formula, such as $v_1$, or a command with braces, such
/// as \textbf{A}, and TeX's special characters stand only where TeX allows them.
inline bool is_tex(std::string_view label) {
  const bool has_braces = label.find('{') != std::string_view::npos;
  std::string open;  // the braces and formulas that are not closed yet
  for (std::size_t i = 0; i < label.size(); i += label[i] == '\\' ? 2 : 1) {
    const char c = label[i];
    const std::string_view rest = label.substr(i + 1);
    const bool in_formula = open.find('$') != std::string::npos;
    bool is_allowed = c != '#' && c != '%' && c != '&';
    if (c == '$' || (c == '\\' && starts_with_one_of(rest, "()"))) {
      is_allowed = in_formula || !rest.starts_with('$');
      open.ends_with('$') ? open.pop_back() : open.push_back('$');
    } else if (c == '{') {
      open += '{';
    } else if (c == '}') {
      is_allowed = open.ends_with('{');
      if (is_allowed) open.pop_back();
    } else if (c == '\\') {
      is_allowed = is_tex_command(rest, in_formula, has_braces);
    } else if (c == '^' || c == '_') {
      is_allowed = in_formula && !starts_with_one_of(rest, "$}^_");
    }
    if (!is_allowed) return false;
  }
  return open.empty() && label.find_first_of("$\\") != std::string_view::npos;
}

inline std::string tex_of_ascii(char c) {
  switch (c) {
    case '\\':
      return "\\textbackslash{}";
    case '^':
      return "\\textasciicircum{}";
    case '~':
      return "\\textasciitilde{}";
    case '<':
      return "\\textless{}";
    case '>':
      return "\\textgreater{}";
    case '|':
      return "\\textbar{}";
    default:
      return std::string(std::string_view("#$%&_{}").find(c) == std::string_view::npos ? 0 : 1,
                         '\\') +
             c;
  }
}

/// Defines \udgchar{character}{substitute}, which prints the character if the document can typeset
/// it, and otherwise the substitute.
inline constexpr std::string_view define_udgchar =
    R"(\def\udgchar#1#2{\mbox{\ifdefined\Umathchar#1\else\ifcsname u8:\detokenize{#1}\endcsname#1\else#2\fi\fi}})"
    "\n";

/// The TeX for one UTF-8 character outside ASCII. The result works both in text and in a formula.
inline std::string tex_of_unicode(std::string_view character) {
  // The small letters start at U+03B1, and the capitals at U+0391. U+03A2 is no letter.
  constexpr std::array small_greek{"\\alpha",   "\\beta",   "\\gamma",    "\\delta", "\\varepsilon",
                                   "\\zeta",    "\\eta",    "\\theta",    "\\iota",  "\\kappa",
                                   "\\lambda",  "\\mu",     "\\nu",       "\\xi",    "o",
                                   "\\pi",      "\\rho",    "\\varsigma", "\\sigma", "\\tau",
                                   "\\upsilon", "\\varphi", "\\chi",      "\\psi",   "\\omega"};
  constexpr std::array capital_greek{
      "A",       "B",        "\\Gamma",   "\\Delta", "E",    "Z",     "H",      "\\Theta", "I",
      "K",       "\\Lambda", "M",         "N",       "\\Xi", "O",     "\\Pi",   "P",       "?",
      "\\Sigma", "T",        "\\Upsilon", "\\Phi",   "X",    "\\Psi", "\\Omega"};
  // LaTeX knows these characters, but its default font encoding lacks them.
  constexpr std::u32string_view needs_t1 = U"«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ˛‚„‹›";
  std::uint32_t code = static_cast<unsigned char>(character[0]) & (0x7fU >> character.size());
  for (const char c : character.substr(1)) code = code << 6 | (c & 0x3f);
  const auto formula = [](const std::string& tex) { return "{\\ensuremath{" + tex + "}}"; };
  if (code - 0x3b1 < small_greek.size()) return formula(small_greek[code - 0x3b1]);
  if (code - 0x391 < capital_greek.size()) return formula(capital_greek[code - 0x391]);
  if (code - 0x2032 < 3) return formula(std::string(code - 0x2031, '\''));    // primes
  if (code - 0x2080 < 10) return formula(fmt::format("_{}", code - 0x2080));  // subscripts
  if (needs_t1.find(code) != std::u32string_view::npos)
    return fmt::format(R"({{\mbox{{\fontencoding{{T1}}\selectfont {}}}}})", character);
  return fmt::format(R"({{\udgchar{{{}}}{{U+{:04X}}}}})", character, code);
}

/// Escapes TeX's special characters, unless `keeps_ascii` is set.
inline std::string tex_of_text(std::string_view text, bool keeps_ascii = false) {
  const std::string printable = printable_text(text);
  std::string tex;
  for (std::string_view rest = printable; !rest.empty();) {
    const std::string_view character = rest.substr(0, printable_length(rest));
    tex += character.size() > 1 ? tex_of_unicode(character)
           : keeps_ascii        ? std::string(character)
                                : tex_of_ascii(character[0]);
    rest.remove_prefix(character.size());
  }
  return tex;
}

/// A label that is TeX keeps its commands. Any other label is printed as it is.
inline std::string tex_of_label(std::string_view label) {
  return tex_of_text(label, is_tex(printable_text(label)));
}

}  // namespace udg::detail
