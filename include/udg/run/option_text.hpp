#pragma once

// Lists, such as of sizes and of widths, as options and run.json write them. Bad text throws
// input_error.

#include <cstddef>
#include <iterator>
#include <map>
#include <string>
#include <vector>

namespace udg {

/// The items between commas, without the spaces round them. A comma in brackets, as in
/// "Root[#^3-2&, 1]", is part of its item. An empty item is kept, as it is likely a slip.
std::vector<std::string> split_list(const std::string& text);

/// Reads a list such as "900-1000,2000". The result rises, and has no repeats.
std::vector<std::size_t> parse_sizes(const std::string& text);

/// The shortest such list for these rising sizes.
std::string sizes_to_text(const std::vector<std::size_t>& sizes);

/// The width of a beam at each n.
class width_schedule {
 public:
  /// The same width at every n. The width 0 leaves the choice to the strategy.
  width_schedule(std::size_t width = 0) : width_from_{{0, width}} {}

  /// Reads "10", or "10,24:1000,31:10" for the width 1000 from n = 24 to 30 and 10 elsewhere.
  explicit width_schedule(const std::string& text);

  std::size_t operator()(std::size_t n) const {
    return std::prev(width_from_.upper_bound(n))->second;
  }

  /// The text after the first width, such as "24:1000,31:10".
  std::string changes() const;

 private:
  std::map<std::size_t, std::size_t> width_from_;
};

}  // namespace udg
