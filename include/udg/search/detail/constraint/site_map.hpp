#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/batch/views.hpp"

namespace udg::detail {

/// What a growing graph knows of the sites in and around it. Growth spends most of its time looking
/// sites up, so they lie in one flat hash table.
class site_map {
 public:
  struct site {
    packed_point point = 0;
    bool is_known = false;    // This entry of the table is in use.
    bool is_decided = false;  // The site has been offered.
    bool is_taken = false;    // The site is a vertex.
    std::uint8_t degree = 0;
  };

  /// Returns a blank entry for an unknown site.
  const site& at(packed_point p) const { return sites_[place_of(p)]; }

  /// Adds the site if it is unknown. The reference is valid until the next call.
  site& operator[](packed_point p) {
    if (2 * known_ > sites_.size()) {
      --shift_;
      for (const site& each : std::exchange(sites_, std::vector<site>(2 * sites_.size()))) {
        if (each.is_known) sites_[place_of(each.point)] = each;
      }
    }
    site& own = sites_[place_of(p)];
    known_ += std::exchange(own.is_known, true) ? 0 : 1;
    own.point = p;
    return own;
  }

  /// All entries of the table, the blank ones too.
  const std::vector<site>& all() const { return sites_; }

 private:
  std::size_t place_of(packed_point p) const {
    std::size_t place = (p ^ p >> 29) * 0x9e3779b97f4a7c15 >> shift_;
    while (sites_[place].is_known && sites_[place].point != p)
      place = (place + 1) & (sites_.size() - 1);
    return place;
  }

  unsigned shift_ = 56;
  std::vector<site> sites_ = std::vector<site>(256);
  std::size_t known_ = 0;
};

}  // namespace udg::detail
