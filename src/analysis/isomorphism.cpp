#include "udg/analysis/isomorphism.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <mutex>
#include <vector>

#include "udg/random.hpp"

// nauty comes last, because its header defines common words as macros and global names.
#ifdef UDG_WITH_NAUTY
// nauty's header uses C's keyword when it was built with thread-local storage.
#ifndef _Thread_local
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#endif
#include <nausparse.h>
#include <traces.h>
#endif

namespace udg {

std::string to_string(group_order order) {
  if (order.exponent == 0) return fmt::format("{:.0f}", order.mantissa);
  const int digits = static_cast<int>(std::floor(std::log10(order.mantissa)));
  return fmt::format("{:.6f}e{}", order.mantissa / std::pow(10, digits), order.exponent + digits);
}

namespace {

#ifndef UDG_WITH_NAUTY

[[noreturn]] void refuse_without_nauty() {
  throw input_error(
      "isomorphism classes and automorphisms need nauty; install libnauty-dev, and build again");
}

std::vector<std::uint32_t> canonical_numbers(const abstract_graph&) { refuse_without_nauty(); }
group_order count_automorphisms(const abstract_graph&) { refuse_without_nauty(); }

#else

/// A graph in nauty's sparse form, without its isolated vertices, on which nauty is slow.
class sparse_copy {
 public:
  explicit sparse_copy(const abstract_graph& g) {
    const auto lists = neighbour_lists(g);
    std::vector<int> number(g.vertices);
    for (std::uint32_t v = 0; v < g.vertices; ++v) {
      number[v] = static_cast<int>(vertices.size());
      (lists[v].empty() ? isolated : vertices).push_back(v);
    }
    for (const std::uint32_t v : vertices) {
      starts_.push_back(ends_.size());
      degrees_.push_back(static_cast<int>(lists[v].size()));
      for (const std::uint32_t w : lists[v]) ends_.push_back(number[w]);
    }
  }

  sparsegraph view() {
    sparsegraph g{};
    g.nv = static_cast<int>(vertices.size());
    g.nde = g.elen = ends_.size();
    g.vlen = g.dlen = vertices.size();
    g.v = starts_.data();
    g.d = degrees_.data();
    g.e = ends_.data();
    return g;
  }

  std::vector<std::uint32_t> vertices;  // The original number of each vertex of the copy.
  std::vector<std::uint32_t> isolated;

 private:
  std::vector<std::size_t> starts_;
  std::vector<int> degrees_;
  std::vector<int> ends_;
};

// Some builds of nauty keep their state in static variables, so only one thread may call it at a
// time.
std::mutex nauty_mutex;

/// Frees the scratch memory that nauty keeps for a thread, which would leak when the thread ends.
struct nauty_scratch {
  ~nauty_scratch() {
    const std::lock_guard lock(nauty_mutex);
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
    schreier_freedyn();
    traces_freedyn();
  }
};

std::unique_lock<std::mutex> lock_nauty() {
  thread_local const nauty_scratch freed_when_the_thread_ends;
  return std::unique_lock(nauty_mutex);
}

/// Each vertex's number in the canonical form.
std::vector<std::uint32_t> canonical_numbers(const abstract_graph& g) {
  sparse_copy input(g);
  std::vector<std::uint32_t> numbers(g.vertices);
  const std::size_t n = input.vertices.size();
  if (n > 0) {
    // A copy has room for the canonical graph, so nauty need not allocate any.
    sparse_copy output = input;
    std::vector<int> labels(n);
    std::vector<int> partition(n);
    std::vector<int> orbits(n);
    sparsegraph from = input.view();
    sparsegraph to = output.view();
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.getcanon = TRUE;
    statsblk stats{};
    const auto lock = lock_nauty();
    sparsenauty(&from, labels.data(), partition.data(), orbits.data(), &options, &stats, &to);
    for (std::uint32_t i = 0; i < n; ++i) numbers[input.vertices[labels[i]]] = i;
  }
  for (std::size_t i = 0; i < input.isolated.size(); ++i) numbers[input.isolated[i]] = n + i;
  return numbers;
}

/// Traces, which comes with nauty, is much the faster on graphs with many leaves or equal
/// components.
group_order count_automorphisms(const abstract_graph& g) {
  sparse_copy input(g);
  group_order order;
  if (const std::size_t n = input.vertices.size(); n > 0) {
    std::vector<int> labels(n);
    std::vector<int> partition(n);
    std::vector<int> orbits(n);
    sparsegraph from = input.view();
    DEFAULTOPTIONS_TRACES(options);
    TracesStats stats{};
    const auto lock = lock_nauty();
    Traces(&from, labels.data(), partition.data(), orbits.data(), &options, &stats, nullptr);
    order = {stats.grpsize1, stats.grpsize2};
  }
  // The k isolated vertices multiply the group's order by k!.
  for (std::size_t i = 0; i < input.isolated.size(); ++i) {
    order.mantissa *= static_cast<double>(i + 1);
    if (order.mantissa >= 1e15) order = {order.mantissa / 1e10, order.exponent + 10};
  }
  return order;
}

#endif

}  // namespace

abstract_graph canonical_form(const abstract_graph& g) {
  const std::vector<std::uint32_t> number = canonical_numbers(g);
  abstract_graph form{g.vertices};
  for (const auto& [a, b] : g.edges) form.edges.emplace_back(std::minmax(number[a], number[b]));
  std::ranges::sort(form.edges);
  return form;
}

bool isomorphic(const abstract_graph& a, const abstract_graph& b) {
  return canonical_form(a) == canonical_form(b);
}

group_order automorphism_count(const abstract_graph& g) { return count_automorphisms(g); }

std::uint64_t isomorphism_key(const udg::graph& g) {
  const abstract_graph edges = to_abstract(g);
  const std::vector<std::uint32_t> number = canonical_numbers(edges);
  std::uint64_t key = 0;
  for (const auto& [a, b] : edges.edges) {
    key += mix(std::min(number[a], number[b]), std::max(number[a], number[b]));
  }
  return key;
}

}  // namespace udg
