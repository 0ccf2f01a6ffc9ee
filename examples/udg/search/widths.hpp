#pragma once

// Widths as --width takes them: "10", or "10,24:1000,31:10" for 1000 from n = 24 to 30.

#include <cstddef>
#include <iterator>
#include <map>
#include <string>

#include "../command.hpp"
#include "../text.hpp"
#include "udg/limits.hpp"

namespace udg::program {

class width_schedule {
 public:
  explicit width_schedule(const std::string& text) {
    for (const std::string& item : comma_separated(text)) {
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

  std::size_t operator()(std::size_t n) const { return std::prev(from_.upper_bound(n))->second; }

  /// The text after the first width, in one spelling.
  std::string changes() const {
    std::string text;
    for (const auto& [n, width] : from_) {
      if (n > 0) text += fmt::format("{}{}:{}", text.empty() ? "" : ",", n, width);
    }
    return text;
  }

 private:
  static std::size_t positive(const std::string& digits) {
    return parse_positive<std::size_t>(without_blanks_around(digits));
  }

  std::map<std::size_t, std::size_t> from_;
};

}  // namespace udg::program
