#pragma once

// Reads and checks a proof's graphs.jsonl, a piece at a time.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/storage/checksum.hpp"
#include "udg/io/read/read.hpp"
#include "udg/io/storage/record_book.hpp"
#include "udg/proof/detail/audit.hpp"
#include "udg/proof/detail/graph_family.hpp"
#include "udg/random.hpp"

namespace udg::detail {

inline constexpr const char* list_name = "graphs.jsonl";

/// The first bytes of a list.
struct list_prefix {
  std::uint64_t bytes = 0;
  std::optional<std::uint64_t> checksum = 0;  // which version 1 of the checkpoint lacks

  void append(std::string_view lines) {
    bytes += lines.size();
    checksum = detail::checksum(lines, checksum.value());
  }
};

class damaged_list : public input_error {
 public:
  using input_error::input_error;
};

struct proof_list {
  /// Throws input_error unless the list begins with `stored`. Returns the part of that which holds
  /// the first `graphs` graphs.
  list_prefix check(const list_prefix& stored, std::uint64_t graphs = UINT64_MAX) const {
    list_prefix whole;
    list_prefix kept;
    for_each_piece(0, stored.bytes, [&](std::string_view lines) {
      std::size_t end = 0;
      for (; graphs > 0 && end < lines.size(); --graphs) end = lines.find('\n', end) + 1;
      whole.append(lines.substr(0, end));
      if (end > 0) kept = whole;
      whole.append(lines.substr(end));
    });
    if (stored.checksum && stored.checksum != whole.checksum) fail("its checksum is wrong");
    return kept;
  }

  /// Throws input_error unless each graph of the first `bytes` belongs in the list, and is there
  /// once. This does without a checksum, and tests a user's constraint.
  void audit(std::uint64_t bytes, const any_lattice& lattice, const proof_options& options,
             const std::vector<proven_size>& sizes) const {
    if (bytes == 0) return;
    const proving::graph_family asked(lattice, options);
    std::vector<std::uint64_t> digests;
    read(0, bytes, [&](const record& found, std::uint64_t) {
      const std::size_t n = found.vertices();
      const bool has_edges =
          options.all ? n - 1 < sizes.size() && found.edges() == sizes[n - 1].best.edges()
                      : n == options.max_vertices && found.edges() >= options.min_edges;
      if (!has_edges || found.lattice() != lattice || !proving::is_connected(found.points()))
        fail(fmt::format("a graph of {} points does not belong in it", n));
      if (!options.constraint.violation(found.points()).empty())
        throw input_error(
            "the constraint does not match the proof being resumed: it refuses a graph of {} "
            "points in {}",
            n, path.string());
      digests.push_back(
          digest_of(*proving::shapes_of(found.points(), asked.where.group()).begin()));
    });
    std::ranges::sort(digests);
    if (std::ranges::adjacent_find(digests) != digests.end())
      fail("it has a graph twice, or two copies of one");
  }

  /// Calls visit(graph, the offset of the next graph) for each graph between two offsets.
  void read(std::uint64_t from, std::uint64_t to,
            const std::function<void(const record&, std::uint64_t)>& visit) const {
    for_each_piece(from, to, [&](std::string_view lines) {
      std::vector<record> graphs;
      try {
        parse_graphs(std::string(lines), {},
                     [&](const input_graph& input) { graphs.push_back(to_record(input)); });
      } catch (const error& cause) {
        fail(cause.what());
      }
      if (std::ssize(graphs) != std::ranges::count(lines, '\n')) fail("a line is not one graph");
      std::size_t end = 0;
      for (const record& each : graphs) {
        throw_if_stopped();
        end = lines.find('\n', end) + 1;
        visit(each, from + end);
      }
      from += lines.size();
    });
  }

  [[noreturn]] void fail(std::string_view why) const {
    throw damaged_list("{} is damaged: {}", path.string(), why);
  }

  std::filesystem::path path;
  std::function<void()> throw_if_stopped;

 private:
  static std::uint64_t digest_of(const proving::shape& points) {
    std::uint64_t digest = 0;
    for (const lattice_vector& p : points) {
      for (const std::int64_t x : p) digest = mix(digest, static_cast<std::uint64_t>(x));
    }
    return digest;
  }

  /// A piece is whole lines.
  void for_each_piece(std::uint64_t from, std::uint64_t to,
                      const std::function<void(std::string_view)>& visit) const {
    if (from == to) return;
    std::ifstream in(path, std::ios::binary);
    in.seekg(static_cast<std::streamoff>(from));
    for (std::string piece; from < to; from += piece.size()) {
      throw_if_stopped();
      piece.resize(std::min<std::uint64_t>(to - from, 1 << 18));
      in.read(piece.data(), std::ssize(piece));
      if (std::string rest; in && !piece.ends_with('\n') && std::getline(in, rest))
        piece += rest + '\n';
      if (!in.good() || from + piece.size() > to) fail("its lines do not end where they did");
      visit(piece);
    }
  }
};

}  // namespace udg::detail
