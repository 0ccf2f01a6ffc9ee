#pragma once

#include <string>
#include <vector>

#include "udg/lattice/vector.hpp"
#include "udg/messages.hpp"

UDG_DETAIL_BEGIN_HOST_CODE
namespace udg {

/// A lattice as a lattice file gives it: complex numbers written with square roots of rationals,
/// and the squared length that counts as one unit.
struct lattice_definition {
  std::string name{};
  std::vector<std::string> basis{};
  std::string unit_squared = "1";

  friend bool operator==(const lattice_definition&, const lattice_definition&) = default;
};

}  // namespace udg
UDG_DETAIL_END_HOST_CODE
