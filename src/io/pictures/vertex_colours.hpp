#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace udg::detail {

using rgb = std::array<int, 3>;

inline rgb rgb_of(int code) { return {code >> 16, code >> 8 & 255, code & 255}; }

/// Colour number `place` of `count` colours that are spread evenly round the colour wheel.
inline rgb hue(std::size_t place, std::size_t count) {
  rgb colour{};
  for (std::size_t channel = 0; channel < 3; ++channel) {
    const double turn =
        static_cast<double>(place) / static_cast<double>(count) - static_cast<double>(channel) / 3;
    colour[channel] = static_cast<int>(120 + 95 * std::cos(2 * std::numbers::pi * turn));
  }
  return colour;
}

/// Colour number `place` of `count` colours that are easy to tell apart.
inline rgb class_colour(std::size_t place, std::size_t count) {
  // This is the palette of Okabe and Ito, whose colours most colour-blind readers can tell apart.
  // Purple replaces their yellow, which is too faint on white.
  constexpr std::array palette{0x0072b2, 0xe69f00, 0x009e73, 0xd55e00,
                               0xcc79a7, 0x56b4e9, 0x6a3d9a, 0x000000};
  return count <= palette.size() ? rgb_of(palette[place]) : hue(place, count);
}

inline std::optional<rgb> named_colour(const std::string& text) {
  constexpr std::pair<std::string_view, int> names[] = {
      {"black", 0x000000}, {"white", 0xffffff},   {"grey", 0x808080},   {"gray", 0x808080},
      {"red", 0xff0000},   {"green", 0x008000},   {"blue", 0x0000ff},   {"yellow", 0xffff00},
      {"cyan", 0x00ffff},  {"magenta", 0xff00ff}, {"orange", 0xffa500}, {"purple", 0x800080},
      {"brown", 0xa52a2a}, {"pink", 0xffc0cb}};
  for (const auto& [name, code] : names) {
    if (lowercase(text) == name) return rgb_of(code);
  }
  if (text.size() != 7 || text[0] != '#') return {};
  unsigned code = 0;
  const char* const end = std::from_chars(text.data() + 1, text.data() + 7, code, 16).ptr;
  return end == text.data() + 7 ? std::optional(rgb_of(static_cast<int>(code))) : std::nullopt;
}

/// Converts the texts of picture_options::vertex_colours to colours.
inline std::vector<rgb> vertex_colours(const std::vector<std::string>& given) {
  std::vector<rgb> colours;
  std::vector<double> numbers;
  for (const std::string& text : given) {
    const double number = parse_decimal(text).value_or(NAN);
    if (std::isfinite(number) ? !colours.empty() : !numbers.empty() || !named_colour(text))
      throw input_error(
          "the colour of vertex {} is {}; give numbers for all, or for all a name such as red or "
          "#ff0000",
          colours.size() + numbers.size() + 1, quote_input(text));
    std::isfinite(number) ? numbers.push_back(number) : colours.push_back(*named_colour(text));
  }
  std::vector<double> levels = numbers;
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  const bool are_classes = std::ranges::all_of(levels, [](double x) { return x == std::floor(x); });
  for (const double number : numbers) {
    const std::size_t place = std::ranges::lower_bound(levels, number) - levels.begin();
    if (are_classes) {
      colours.push_back(class_colour(place, levels.size()));
      continue;
    }
    const double share =
        levels.size() == 1 ? 0 : (number / 2 - levels[0] / 2) / (levels.back() / 2 - levels[0] / 2);
    colours.push_back({static_cast<int>(40 + 210 * share), static_cast<int>(30 + 170 * share),
                       static_cast<int>(130 - 100 * share)});
  }
  return colours;
}

}  // namespace udg::detail
