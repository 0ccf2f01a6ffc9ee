#include "udg/run/option_text.hpp"

#include <algorithm>
#include <set>

#include "io/text/strings.hpp"

namespace udg {

std::vector<std::string> parse_list(const std::string& text) {
  std::vector<std::string> items;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find(',', start), text.size());
    items.emplace_back(detail::trimmed(text.substr(start, end - start)));
  }
  return items;
}

std::vector<std::size_t> parse_sizes(const std::string& text) {
  const auto size = [](const std::string& digits) {
    const auto n = parse_number<std::size_t>(std::string(detail::trimmed(digits)));
    if (n == 0) throw input_error("a size must be more than 0");
    require_at_most(n, limits::search_vertices, "the number of vertices");
    return n;
  };
  std::set<std::size_t> sizes;
  for (const std::string& item : parse_list(text)) {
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

std::size_t parse_bytes(const std::string& text) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::string unit = detail::lowercase(detail::trimmed(text.substr(end)));
  const std::size_t power = unit.empty() ? 2 : std::string_view("bkmgt").find(unit[0]);
  if (end == 0 || power == std::string_view::npos ||
      (unit.size() > 1 && unit.substr(1) != "b" && unit.substr(1) != "ib")) {
    throw input_error("{} is not a size such as 512M or 2G", quote_input(text));
  }
  const double bytes =
      parse_number<double>(text.substr(0, end)) * std::pow(1024.0, static_cast<double>(power));
  if (bytes < 1) throw input_error("the size must be more than 0");
  return static_cast<std::size_t>(std::min(bytes, 1e18));
}

width_schedule::width_schedule(const std::string& text) {
  const auto positive = [](const std::string& digits) {
    return parse_positive<std::size_t>(std::string(detail::trimmed(digits)));
  };
  for (const std::string& item : parse_list(text)) {
    const std::size_t colon = item.find(':');
    if ((colon == std::string::npos) != from_.empty())
      throw input_error("{} is not a width and then changes N:WIDTH, such as 10,24:1000",
                        quote_input(text));
    const std::size_t n = from_.empty() ? 0 : positive(item.substr(0, colon));
    if (!from_.empty() && n <= from_.rbegin()->first)
      throw input_error("the sizes in {} must rise", quote_input(text));
    from_[n] = positive(item.substr(colon + 1));
    require_at_most(from_[n], limits::width, "the width");
  }
}

std::string width_schedule::changes() const {
  std::string text;
  for (const auto& [n, width] : from_) {
    if (n > 0) text += fmt::format("{}{}:{}", text.empty() ? "" : ",", n, width);
  }
  return text;
}

}  // namespace udg
