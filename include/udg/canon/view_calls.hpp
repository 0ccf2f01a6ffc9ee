#pragma once

// A canonizer's view has several optional members, which docs/policies.md lists. The concepts here
// detect them, and the functions here let a kernel call any view in the same way.

#include <concepts>
#include <cstdint>

#include "udg/backend/detail/buffer.hpp"
#include "udg/canon/edit.hpp"

namespace udg {

/// What a canonizer's view may use besides the graph. It is the last argument of the view's
/// functions, and hash() and rewrite() may leave it out.
struct hash_tools {
  const lattice_view& lattice;
  /// Memory that only this team uses, with as many words as the view's scratch_words(n) asks for.
  /// The words have no particular value at first.
  std::uint64_t* scratch;
};

namespace detail {

template <class View>
concept hashes_alone = requires(const View& view, const backend_team& team, graph_view g) {
  { view.hash(team, g) } -> std::same_as<std::uint64_t>;
};

template <class View>
concept hashes_with_tools =
    requires(const View& view, const backend_team& team, graph_view g, const hash_tools& tools) {
      { view.hash(team, g, tools) } -> std::same_as<std::uint64_t>;
    };

template <class View>
concept rewrites_alone =
    requires(const View& view, const backend_team& team, graph_view g, packed_point* out) {
      { view.rewrite(team, g, out) } -> std::same_as<std::uint64_t>;
    };

template <class View>
concept rewrites_with_tools = requires(const View& view, const backend_team& team, graph_view g,
                                       packed_point* out, const hash_tools& tools) {
  { view.rewrite(team, g, out, tools) } -> std::same_as<std::uint64_t>;
};

/// A view that declares a state. The library's own views name their type in `promised_by_`. A view
/// that derives from one of them may hash in another way, so the state that it inherits is ignored.
template <class View>
concept has_hash_state =
    requires(const View& view) { view.state_words(); } &&
    (!requires { typename View::promised_by_; } || std::same_as<typename View::promised_by_, View>);

/// A view that declares a state, and has the start() and advance() that maintain the state.
template <class View>
concept keeps_hash_state =
    has_hash_state<View> &&
    requires(const View& view, const backend_team& team, graph_view g, const graph_edit& edit,
             const std::uint64_t* state, std::uint64_t* next, const hash_tools& tools) {
      { view.start(team, g, next, tools) } -> std::same_as<std::uint64_t>;
      { view.advance(team, edit, state, next, tools) } -> std::same_as<std::uint64_t>;
    };

/// A view whose state this kind of team maintains. A view with `state_is_for_threads_` has a state
/// that helps only the host's vector instructions. A warp leaves the words of such a state unset,
/// but they are still reserved, so that a beam takes the same memory on every backend.
template <class View, class Team>
concept uses_hash_state =
    keeps_hash_state<View> && (Team::width == 1 || !requires { View::state_is_for_threads_; });

template <std::copyable View>
UDG_KERNEL std::uint32_t state_words(const View& view) {
  static_assert(keeps_hash_state<View> || !has_hash_state<View>,
                "a canonizer's view with state_words() also needs start(team, graph, state, tools) "
                "and advance(team, edit, state, next, tools), each const and returning a uint64_t");
  if constexpr (keeps_hash_state<View>) {
    return view.state_words();
  } else {
    return 0;
  }
}

/// A view that can write the canonical form faster if it is given the graph's state.
template <class View, class Team>
concept rewrites_from_state =
    uses_hash_state<View, Team> &&
    requires(const View& view, const backend_team& team, graph_view g, std::uint64_t* words,
             const hash_tools& tools) { view.rewrite_known_(team, g, words, words, words, tools); };

template <class View>
concept wants_scratch = requires(const View& view) { view.scratch_words(1U); };

template <std::copyable View>
UDG_INLINE hash_tools tools_for(const View& view, const lattice_view& lattice,
                                std::uint32_t vertices, arena& scratch) {
  if constexpr (wants_scratch<View>) {
    return {lattice, scratch.take<std::uint64_t>(view.scratch_words(vertices))};
  } else {
    return {lattice, nullptr};
  }
}

/// Returns the graph's hash. It also writes the graph's state, if the view keeps one.
template <std::copyable View, kernel_team Team>
UDG_INLINE std::uint64_t hash_graph(const View& view, const Team& team, graph_view g,
                                    std::uint64_t* state, const hash_tools& tools) {
  if constexpr (uses_hash_state<View, Team>) {
    return view.start(team, g, state, tools);
  } else if constexpr (hashes_with_tools<View>) {
    return view.hash(team, g, tools);
  } else {
    return view.hash(team, g);
  }
}

/// Returns the hash of the edited graph. It also writes the new state, if the view keeps one.
template <std::copyable View, kernel_team Team>
UDG_INLINE std::uint64_t hash_edit(const View& view, const Team& team, const graph_edit& edit,
                                   const std::uint64_t* state, std::uint64_t* next,
                                   const hash_tools& tools) {
  if constexpr (uses_hash_state<View, Team>) {
    return view.advance(team, edit, state, next, tools);
  } else {
    return hash_graph(view, team, edit.result(team), next, tools);
  }
}

template <std::copyable View, kernel_team Team>
UDG_INLINE std::uint64_t rewrite_graph(const View& view, const Team& team, graph_view g,
                                       packed_point* out, const hash_tools& tools) {
  if constexpr (rewrites_with_tools<View>) {
    return view.rewrite(team, g, out, tools);
  } else {
    return view.rewrite(team, g, out);
  }
}

}  // namespace detail
}  // namespace udg
