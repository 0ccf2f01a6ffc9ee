#include "udg/run/option_text.hpp"

#include <charconv>
#include <set>
#include <sstream>

#include "io/text/strings.hpp"
#include "udg/limits.hpp"
#include "udg/messages.hpp"

namespace udg {
namespace {

std::size_t positive_item(std::string_view text, std::size_t limit, std::string_view what) {
  text = detail::trimmed(text);
  std::size_t value = SIZE_MAX;  // which a number that is too large leaves as it is
  const char* const end = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
  if (text.empty() || end != text.data() + text.size() || value == 0)
    throw input_error("{} must be a whole number, and more than 0, not {}", what,
                      quote_input(text));
  require_at_most(value, limit, what);
  return value;
}

}  // namespace

std::vector<std::string> split_list(const std::string& text) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char c : text) {
    depth += detail::is_one_of(c, "([") ? 1 : detail::is_one_of(c, ")]") ? -1 : 0;
    if (c == ',' && depth <= 0) {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  if (text.ends_with(',')) items.pop_back();
  for (std::string& item : items) item = std::string(detail::trimmed(item));
  return items;
}

std::vector<std::size_t> parse_sizes(const std::string& text) {
  const auto size = [](const std::string& digits) {
    return positive_item(digits, limits::search_vertices, "the number of vertices");
  };
  std::set<std::size_t> sizes;
  std::istringstream items(text + ',');
  for (std::string item; std::getline(items, item, ',');) {
    const std::size_t dash = item.find('-', 1);
    const std::size_t low = size(item.substr(0, dash));
    const std::size_t high = dash == std::string::npos ? low : size(item.substr(dash + 1));
    if (high < low) throw input_error("the range {} runs backwards", quote_input(item));
    for (std::size_t n = low; n <= high; ++n) sizes.insert(sizes.end(), n);
    require_at_most(sizes.size(), limits::search_sizes, "the number of sizes");
  }
  return {sizes.begin(), sizes.end()};
}

std::string sizes_to_text(const std::vector<std::size_t>& sizes) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < sizes.size(); first = ++last) {
    while (last + 1 < sizes.size() && sizes[last + 1] == sizes[last] + 1) ++last;
    text += fmt::format("{}{}", first == 0 ? "" : ",", sizes[first]);
    if (last > first) text += fmt::format("-{}", sizes[last]);
  }
  return text;
}

width_schedule::width_schedule(const std::string& text) {
  std::istringstream items(text + ',');
  for (std::string item; std::getline(items, item, ',');) {
    const std::size_t colon = item.find(':');
    if ((colon == std::string::npos) != width_from_.empty())
      throw input_error("{} is not a width and then changes N:WIDTH, such as 10,24:1000",
                        quote_input(text));
    const std::size_t n =
        width_from_.empty() ? 0 : positive_item(item.substr(0, colon), SIZE_MAX, "a size");
    if (!width_from_.empty() && n <= width_from_.rbegin()->first)
      throw input_error("the sizes in {} must rise", quote_input(text));
    width_from_[n] = positive_item(item.substr(colon + 1), limits::width, "the width");
  }
}

std::string width_schedule::changes() const {
  std::string text;
  for (const auto& [n, width] : width_from_) {
    if (n > 0) text += fmt::format("{}{}:{}", text.empty() ? "" : ",", n, width);
  }
  return text;
}

}  // namespace udg
