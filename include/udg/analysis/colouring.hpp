#pragma once

// Proper colourings of any graph. A question that greedy methods leave open goes to the SAT solver
// CaDiCaL, and throws input_error in a build without it. Every colouring that is returned has been
// checked against the edges.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "udg/graph/abstract_graph.hpp"
#include "udg/graph/graph.hpp"

namespace udg {

/// Says when a call gives up. By default it never does.
struct colouring_options {
  std::optional<double> time{};  ///< in seconds, for the whole call
  /// The call ends soon after this returns false. It is asked very often, so it must be cheap.
  std::function<bool()> go_on{};
  /// Limits the solver's conflicts in each question. Unlike a time, this ends at the same point on
  /// every machine.
  std::optional<std::uint64_t> conflicts{};
};

/// The solver needs about 150 bytes for each edge and colour. A question with more such pairs than
/// this is left undecided.
inline constexpr std::size_t most_colouring_clauses = 40'000'000;

/// The chromatic number is at least `lower` and at most `upper`.
struct chromatic_bounds {
  std::size_t lower = 0;
  std::size_t upper = 0;
  std::vector<std::uint32_t> colouring{};  ///< with `upper` colours, numbered from 0

  bool is_exact() const { return lower == upper; }
};

/// If the options end the call early, this returns the bounds that it has by then. Each of these
/// functions throws input_error for a loop, or for an edge to a vertex that does not exist.
chromatic_bounds chromatic_number(const abstract_graph& g, const colouring_options& options = {});

/// Does the same for the graph `g` of these points. For a large graph it first looks for a periodic
/// colouring of their lattice, which is far quicker than the solver.
chromatic_bounds chromatic_number(const abstract_graph& g, const graph& points,
                                  const colouring_options& options = {});

enum class colourability : std::uint8_t { yes, no, undecided };

struct colouring_answer {
  colourability verdict = colourability::undecided;
  std::vector<std::uint32_t> colouring{};  ///< empty unless the verdict is yes
};

/// Asks a fresh solver whether so many colours suffice.
colouring_answer find_colouring(const abstract_graph& g, std::size_t colours,
                                const colouring_options& options = {});

/// Asks the same. If the answer is no, this writes the solver's DRAT proof to `proof`, and the
/// formula that it refutes to formula_path_of(proof). Each file appears whole or not at all. Unless
/// `replaces` is true, a file that exists is kept, and input_error is thrown.
colourability prove_uncolourable(const abstract_graph& g, std::size_t colours,
                                 const std::filesystem::path& proof,
                                 const colouring_options& options = {}, bool replaces = true);

/// The same path with the extension .cnf. Throws input_error if `proof` already has that extension.
std::filesystem::path formula_path_of(const std::filesystem::path& proof);

/// Whether each vertex has a colour, and no edge has one colour at both ends.
bool is_proper_colouring(const abstract_graph& g, const std::vector<std::uint32_t>& colouring);

}  // namespace udg
