#pragma once

#include "udg/records/record.hpp"

namespace udg::detail {

/// Earlier releases would take the answer to another question for a bound on u(n).
inline int version_for(const record& certificate) {
  return certificate.valuation() != nullptr ? 3 : certificate.question().empty() ? 1 : 2;
}

}  // namespace udg::detail
