#pragma once

#include <cstddef>

#include "udg/analysis/isomorphism.hpp"
#include "udg/backend/threads.hpp"
#include "udg/records/record_table.hpp"

namespace udg::detail {

#ifdef UDG_WITH_NAUTY
inline constexpr bool has_nauty = true;
#else
inline constexpr bool has_nauty = false;
#endif

inline constexpr std::size_t most_classes = 100'000;

/// A stated cap holds at every n. The default one holds up to class_options::max_vertices.
inline class_options classes_with_cap(std::size_t stated_cap) {
  require_at_most(stated_cap, most_classes, "the number of classes");
  if (stated_cap != 1 && !has_nauty) canonical_form({});  // throws the error that names nauty
  const auto on_threads = for_each_on_host<std::function<void(std::size_t)>>;
  if (stated_cap == 0) return {.key = isomorphism_key, .for_each = on_threads};
  return {isomorphism_key, stated_cap, stated_cap == 1 ? 0 : limits::classified_vertices,
          on_threads};
}

/// Where the user has stated none. Without nauty there are no classes to keep.
inline std::size_t unstated_cap(std::size_t usual = 0) { return has_nauty ? usual : 1; }

}  // namespace udg::detail
