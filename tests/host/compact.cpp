#include "io/formats/compact_line.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/graph/detail/ellipsoid.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/read/check.hpp"
#include "udg/io/read/read.hpp"
#include "udg/search/detail/core/record_state.hpp"

namespace udg::test {
namespace {

graph only_graph_of(const std::string& text) {
  std::vector<graph> found;
  parse_graphs(text, {}, [&](const input_graph& input) {
    check_count(input);
    found.push_back(std::get<graph>(input.content));
  });
  REQUIRE(found.size() == 1);
  return found[0];
}

std::string certificate_with(const std::string& runs, int n, int edges,
                             const char* step = "[1,0]") {
  return fmt::format(
      R"({{"version":1,"n":{},"edges":{},"lattice":"triangular","format":"compact","step":{},"runs":"{}"}})",
      n, edges, step, detail::to_base64(detail::deflated(runs)));
}

}  // namespace

TEST_CASE("runs keep a graph's points and count its edges, in memory, in a line and in a state") {
  random_stream random(21);
  std::vector<any_lattice> lattices = sample_lattices();
  for (const char* name : {"eisenstein:91", "eisenstein:7+4+9", "alpha:2"})
    lattices.push_back(lattice_by_name(name));
  for (const any_lattice& lattice : lattices) {
    for (const std::size_t n : {1, 2, 9, 40, 120}) {
      INFO(lattice.name() << ", n = " << n);
      const graph g = random_graph(lattice, n, random);
      const compact_graph runs(g);
      REQUIRE(runs.size() == n);
      CHECK(as_set(runs.expand()) == as_set(g));
      CHECK(count_edges(runs) == all_pairs(g).edges.size());
      CHECK(only_graph_of(to_compact_line(record(g))) == runs.expand());

      state_writer out;
      detail::write_records(out, {record(runs)}, {lattice});
      state_reader in(out.bytes());
      CHECK(detail::read_records(in, {lattice}).at(0).points() == runs.expand());
    }
  }
  CHECK_THROWS_AS(compact_graph(graph(moser_lattice{}, {{1, 0}, {0, 1}, {1, 0}})), check_error);
}

TEST_CASE("a large graph has the same count by runs as by its points") {
  random_stream random(22);
  for (const char* name : {"eisenstein:1729", "sqrt2", "zeta12:13", "eisenstein:7+4+9", "zeta24"}) {
    const any_lattice lattice = lattice_by_name(name);
    const detail::ellipsoid ball = detail::ellipsoid::ball(lattice);
    std::vector<lattice_vector> points =
        ball.points(lattice, ball.bound_for(1500)).expand().points();
    std::erase_if(points, [&](const lattice_vector&) { return random.percent(10); });
    const graph g = disguised(graph(lattice, points), lattice.isometries().back(), random);
    REQUIRE(g.size() > 1000);
    CHECK(count_edges(g) == to_abstract(g).edges.size());
  }
  const graph apart(zeta24_lattice{}, {{},
                                       zeta24_lattice::describe().units()[0],
                                       {9999, 9999, 9999, 9999, 9999, 9999, 9999, 9999}});
  CHECK(count_edges(compact_graph(apart)) == 1);
}

TEST_CASE("an ellipsoid holds the points within its bound, and within its cut") {
  const any_lattice lattice = make_zeta12_lattice(1);
  const detail::ellipsoid::matrix form{{{2, 1, 0, 0}, {1, 3, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
  const detail::ellipsoid::coordinates centre{0.3, -0.2, 0.45, 0.1};
  for (const double figure : {0, 4}) {
    detail::ellipsoid shape(identity_matrix(4), form, 4, centre);
    if (figure > 0) shape.cut_plane(2, figure);
    const double bound = shape.bound_for(300);
    vector_set expected;
    detail::for_each_in_box(4, 7, [&](const lattice_vector& v) {
      std::array<double, 4> x{};
      for (std::size_t i = 0; i < 4; ++i) x[i] = static_cast<double>(v[i]) - centre[i];
      const double layer = x[2] * x[2] + x[3] * x[3];
      if (2 * x[0] * x[0] + 2 * x[0] * x[1] + 3 * x[1] * x[1] + layer <= bound &&
          (figure == 0 || layer * std::numbers::pi <= figure))
        expected.insert(v * lattice.internals().change.to_given);
    });
    CHECK(as_set(shape.points(lattice, bound).expand()) == expected);
    CHECK((expected.size() >= 300 && expected.size() < 340));
  }
}

TEST_CASE("a compact certificate may have any step, and its runs in any order") {
  const vector_set rhombus{{0, 0}, {1, 0}, {0, 1}, {1, 1}};
  CHECK(as_set(only_graph_of(certificate_with("0 0 2 0 1 2", 4, 5))) == rhombus);
  CHECK(as_set(only_graph_of(certificate_with("0 1 2\n0 -1 2\n", 4, 5))) == rhombus);
  CHECK(as_set(only_graph_of(certificate_with("0 1 2 1 0 2", 4, 5, "[0,-1]"))) == rhombus);
}

TEST_CASE("a wrong compact certificate is refused with the cause") {
  const auto fails = [](const std::string& text, const char* cause) {
    return fails_with<error>([&] { only_graph_of(text); }, cause);
  };
  CHECK(fails(certificate_with("0 0 2 0 1 2", 4, 6), "claims 6"));
  CHECK(fails(certificate_with("0 0 2 1 0 2", 4, 3), "repeated point"));
  CHECK(fails(certificate_with("0 0 4", 4, 0, "[0,0]"), "repeated point"));
  CHECK(fails(certificate_with("0 0 2", 4, 1), "fewer than 4"));
  CHECK(fails(certificate_with("0 0 5", 4, 3), "more than 4"));
  CHECK(fails(certificate_with("0 0 4 0 1 1", 4, 3), "more than 4"));
  CHECK(fails(certificate_with("0 0 0", 4, 3), "length 0"));
  CHECK(fails(certificate_with("0 0.5 4", 4, 3), "whole numbers"));
  CHECK(fails(certificate_with("999999999 0 4", 4, 3), "overflow"));
  CHECK(fails(certificate_with("0 0 4", 4, 3, "[1]"), "step"));
  CHECK(fails(certificate_with("0 0 4", 2'000'001, 3), "limit"));
  CHECK(fails(certificate_with(std::string(100'000, ' '), 4, 3), "limit"));
  const std::string good = certificate_with("0 0 4", 4, 3);
  const auto changed = [&](const std::string& from, const char* to) {
    return std::string(good).replace(good.find(from), from.size(), to);
  };
  CHECK(fails(changed("\"version\":1", "\"version\":3"), "version 3"));
  CHECK(fails(changed("\"runs\":\"e", "\"runs\":\"f"), "damaged"));
  CHECK(fails(changed("\"runs\":\"e", "\"runs\":\"?"), "base 64"));
  CHECK(fails(changed("\"runs\"", "\"rungs\""), "needs \"runs\""));
}

TEST_CASE("base 64 is that of RFC 4648") {
  for (const auto& [bytes, text] :
       {std::pair("", ""), {"f", "Zg=="}, {"fo", "Zm8="}, {"foobar", "Zm9vYmFy"}}) {
    CHECK(detail::to_base64(bytes) == text);
    CHECK(detail::from_base64(text) == bytes);
  }
}

TEST_CASE("the short cut for our own lines reads what the general reader does") {
  random_stream random(23);
  for (const any_lattice& lattice : sample_lattices()) {
    const graph g = random_graph(lattice, 30, random);
    const std::string line = to_json_line(record(g));
    CHECK(only_graph_of(line) == g);
    CHECK(only_graph_of("{ " + line.substr(1)) == g);
  }
  const auto line = [](const char* rest) {
    return std::string(R"({"version":1,"n":2,"lattice":"triangular",)") + rest;
  };
  CHECK(
      fails_with<check_error>([&] { only_graph_of(line(R"("points":[[0,0]]})")); }, "point count"));
  CHECK(fails_with<input_error>([&] { only_graph_of(line(R"("points":[[0,0],[1,0,0]]})")); },
                                "line 1"));
}

}  // namespace udg::test
