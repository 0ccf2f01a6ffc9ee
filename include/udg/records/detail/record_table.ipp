#pragma once

#include "udg/records/record_table.hpp"

#include <algorithm>
#include <utility>

namespace udg {

UDG_DETAIL_ONCE bool record_table::offer(const record& candidate) {
  const std::size_t n = candidate.vertices();
  if (n == 0) return false;
  if (!rows_.empty() && candidate.answers() != rows_.begin()->second.kept[0].answers()) {
    const auto shown = [](const std::string& words) {
      return words.empty() ? "unit distances alone" : quote_input(words);
    };
    throw input_error("results of different questions do not merge: {} and {}", shown(question()),
                      shown(candidate.question()));
  }
  row& here = rows_[n];
  if (here.kept.empty() || candidate.merit() > here.kept[0].merit()) {
    here = {{candidate}, {}, {}};
    ++revision_;
    return true;
  }
  if (candidate.merit() < here.kept[0].merit()) return false;
  if (here.kept.size() >= cap(n) && !precedes(candidate, here.kept.back())) return false;
  // Most ties are beaten soon, so their classes are worked out late, unless lattice_at() changes.
  here.waiting.push_back(candidate);
  if (cap(n) == 1 || here.waiting.size() >= longest_wait || precedes(candidate, here.kept[0]) ||
      (here.waiting.size() % 8 == 0 && has_long_backlog()))
    settle(n);
  return false;
}

UDG_DETAIL_ONCE std::vector<std::size_t> record_table::sizes() const {
  std::vector<std::size_t> list;
  for (const auto& [n, here] : rows_) list.push_back(n);
  return list;
}

UDG_DETAIL_ONCE std::vector<record> record_table::all() const {
  std::vector<record> list;
  for (const auto& [n, here] : rows_) {
    if (!here.waiting.empty()) settle(n);
    list.insert(list.end(), here.kept.begin(), here.kept.end());
  }
  return list;
}

UDG_DETAIL_ONCE std::uint64_t record_table::revision() const {
  for (const auto& [n, here] : rows_) {
    if (!here.waiting.empty()) settle(n);
  }
  return revision_;
}

UDG_DETAIL_ONCE const record_table::row& record_table::filled_row(std::size_t n) const {
  const auto found = rows_.find(n);
  if (found == rows_.end()) throw input_error("there is no record with {} vertices", n);
  return found->second;
}

/// About half a second of work, which a search that must stop still has to do.
UDG_DETAIL_ONCE bool record_table::has_long_backlog() const {
  std::size_t edges = 0;
  for (auto each = rows_.begin(); each != rows_.end() && cap(each->first) > 1; ++each)
    edges += each->second.waiting.size() * each->second.kept[0].edges();
  return edges > 1'500'000;
}

UDG_DETAIL_ONCE void record_table::settle(std::size_t n) const {
  row& here = rows_[n];
  if (here.waiting.empty()) return;
  const auto key_of = [&](const record& r) { return cap(n) > 1 ? classes_.key(r.expanded()) : 0; };
  if (here.keys.empty()) here.keys.push_back(key_of(here.kept[0]));
  const std::vector<record> waiting = std::exchange(here.waiting, {});
  std::vector<std::uint64_t> keys(waiting.size());
  const auto find_key = [&](std::size_t i) { keys[i] = key_of(waiting[i]); };
  if (classes_.for_each && cap(n) > 1) {
    classes_.for_each(keys.size(), find_key);
  } else {
    for (std::size_t i = 0; i < keys.size(); ++i) find_key(i);
  }
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const record& candidate = waiting[i];
    const std::uint64_t key = keys[i];
    std::size_t rival = std::find(here.keys.begin(), here.keys.end(), key) - here.keys.begin();
    if (rival == cap(n)) --rival;
    if (rival < here.kept.size()) {
      if (!precedes(candidate, here.kept[rival])) continue;
      here.kept.erase(here.kept.begin() + rival);
      here.keys.erase(here.keys.begin() + rival);
    }
    const auto place = std::upper_bound(here.kept.begin(), here.kept.end(), candidate, precedes);
    here.keys.insert(here.keys.begin() + (place - here.kept.begin()), key);
    here.kept.insert(place, candidate);
    ++revision_;
  }
}

}  // namespace udg
