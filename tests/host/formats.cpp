#include <unistd.h>

#include <filesystem>
#include <map>

#include "../fuzz/parsers.hpp"
#include "io/storage/file.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "udg/graph/spindle.hpp"
#include "udg/io/formats/csv.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/storage/database.hpp"

namespace udg::test {
namespace {

std::vector<input_graph> parse_all(const std::string& bytes, const read_options& options = {}) {
  std::vector<input_graph> all;
  parse_graphs(bytes, options, [&](const input_graph& input) { all.push_back(input); });
  return all;
}

std::filesystem::path scratch_directory(const std::string& name) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / fmt::format("udg-{}-{}", name, getpid());
  std::filesystem::remove_all(path);
  std::filesystem::create_directories(path);
  return path;
}

}  // namespace

TEST_CASE("every format reads back what it wrote") {
  random_stream random(13);
  for (const any_lattice& lattice : sample_lattices()) {
    for (const std::size_t n : {2, 4, 8, 16, 63, 70}) {
      const graph g = random_graph(lattice, n, random);
      const abstract_graph edges = all_pairs(g);
      INFO(lattice.name() << ", n = " << n);
      for (const std::string& bytes : {to_json_line(record(g)), to_csv(g), to_npy(g)}) {
        CHECK(std::get<graph>(parse_all(bytes, {lattice}).at(0).content) == g);
      }
      for (const std::string& bytes : {to_graph6(edges), to_sparse6(edges), to_dimacs(edges),
                                       to_csv(positions_of(g)), to_npy(positions_of(g))}) {
        CHECK(check(parse_all(bytes).at(0)).edges == edges);
      }
    }
  }
}

TEST_CASE("a triangle reads the same however it was saved") {
  using namespace std::string_literals;
  for (const std::string& text :
       {"0,0\n1,0\n0.5,0.866025"s, "\xef\xbb\xbfX,Y\r\n0,0\r\n1,0\r\n0.5,0.866025\r\n"s,
        "My points; 3 of them\n\nx;y\n0;0\n;\n1;0;\n0,5;0,866025;\n"s,
        "# comment\n 0  0 # origin\n1\t0\n0,5 0,866025\n"s,
        ",0,1\n0,0.0,0.0\n1,1.0,0.0\n2,0.5,0.866025\n"s, "1, 0, 0,\n2, 1, 0,\n3, 0.5, 0.866025,\n"s,
        "\"x\",\"y\"\n\"0\",\"0\"\n\"1\",\"0\"\n\"0,5\",\"0,866025\"\n"s,
        "name\ty\tx\tweight\nA\t0\t0\t7\nB\t0\t1\t7\nC\t8.66025E-01\t5E-01\t7\n"s,
        "```csv\n0,0\n1,0\n0.5,0.866\n```\n"s, "3\n(0, 0)\n(1, 0)\n(1/2, sqrt(3)/2)\n"s,
        "[[0.    0.   ]\n [1.    0.   ]\n [0.5   0.866025]]\n"s,
        "(* three *)\npoints = {{0, 0},\n {1, 0}, {0.5`20., Sqrt[3]/2}};\n"s,
        "// note\n{\"Points\": [{\"x\": 0, \"y\": 0}, [1, 0], [\"1/2\", \"sqrt(3)/2\"],],}"s,
        "a,b,c,d\n0,0,0,0\n1,0,0,0\n0,1,0,0\n"s,
        "0 0.0 0.0 0.0 0.0\n1 -1.0 0.0 0.0 0.0\n2 0.0 \u22121.0 0.0 0.0\n"s}) {
    INFO(text);
    const checked_graph result = check(parse_all(text, {moser_lattice::describe()}).at(0));
    CHECK(result.edges.vertices == 3);
    CHECK(result.edges.edges.size() == 3);
  }
}

TEST_CASE("a broken or ambiguous file names the line and the cause") {
  const std::map<std::string, std::string> cases{
      {"x,y\n0,0\n1,oops\n2,2\n", "line 3"},
      {"0,oops\n1,0\n2,2\n", "line 1"},
      {"0,0\n1\n2,2\n", "line 2"},
      {"x,y\n0,5,0,866\n1,5,0,866\n", "decimal commas"},
      {"0,0,0,0\n0,5,0,866\n", "Decimal commas"},
      {"x,y\n#DIV/0!,#N/A\n0,0\n1,0\n", "line 2"},
      {"0,1\n0.5,0.25\n1.5,0.25\n", "column names"},
      {"5,0,0\n9,1,2\n", "3 columns"},
      {"0,0\nnan,1\n2,2\n", "line 2"},
      {"0,0,0,0\n1,0,0,99999999999\n", "overflow"},
      {"{0, 0}\n{1, Sqrt[3}\n", "line 2"},
      {"{0, 0}\n{1, 0\n", "never closed"},
      {"{\"points\": [[0,0]]}\n{\"points\": [[0,0\n", "line 2"},
      {"{\"version\": 3, \"lattice\": \"moser\", \"points\": [[0,0,0,0]]}", "version 3"},
      {"[" + std::string(500, '[') + ",", "depth"},
      {"p edge 2 1\ne 1 3\n", "line 2"},
      {"Bww\n", "length"},
      {":~~~~~~~~\n", "limit"},
      {"", "no points"}};
  for (const auto& entry : cases) {
    INFO(entry.first);
    CHECK(fails_with<input_error>([&] { parse_all(entry.first); }, entry.second));
  }
}

TEST_CASE("the tolerance follows the digits given") {
  const auto tolerance = [](const std::string& text) {
    return check(parse_all(text).at(0)).numerical.value().tolerance;
  };
  CHECK(std::abs(tolerance("0,0\n0.5,0.866\n") - 1.5e-3) < 1e-9);
  CHECK(std::abs(tolerance("100,100\n100.5,100.866\n0.123456,0\n") - 1.5e-3) < 1e-9);
  CHECK(std::abs(tolerance("0,0\n5e-01,8.66025e-01\n") - 1.5e-6) < 1e-9);
  CHECK(tolerance("0,0\n0.5,0.8660254037844386\n") < 2e-9);
}

TEST_CASE("a database has no repeats, in little memory and across a kill") {
  const std::filesystem::path directory = scratch_directory("database");
  const any_lattice& lattice = sqrt2_lattice::describe();
  const auto numbered = [&](std::int64_t i) {
    return i % 2 == 0 ? graph(lattice, {{i, 1, 0, 0}}) : graph(lattice, {{}, {i, 0, 0, 0}});
  };
  random_stream random(14);
  std::set<std::int64_t> added;
  for (int process = 0; process < 2; ++process) {
    database_writer database(directory / "all.npz", lattice, 4096);
    for (int i = 0; i < 3000; ++i) {
      const std::int64_t number = *added.insert(random.below(2000)).first;
      database.add(number, numbered(number).coordinates());
    }
    database.flush();
    if (process == 0)
      detail::file(directory / "all.npz.spool/2.1", O_WRONLY | O_APPEND).write("torn");
    if (process == 1) CHECK(database.finish() == added.size());
  }
  std::multiset<std::int64_t> found;
  read_graphs(directory / "all.npz", {}, [&](const input_graph& input) {
    const auto& g = std::get<graph>(input.content);
    REQUIRE(g == numbered(*found.insert(g[g.size() - 1][0])));
  });
  CHECK(std::ranges::equal(found, added));
  std::filesystem::remove_all(directory);
}

TEST_CASE("a file is replaced whole or not at all, and any damage to a checkpoint shows") {
  const std::filesystem::path directory = scratch_directory("files");
  write_checkpoint(directory / "state", "some state");
  atomic_file(directory / "state").write(std::string(2'000'000, 'x'));
  CHECK(read_checkpoint(directory / "state") == "some state");
  const std::string bytes = read_whole_file(directory / "state", 1000);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    std::string changed = bytes;
    changed[i] ^= 4;
    CHECK(fails_with<input_error>([&] { checkpoint_state(changed); }, "damaged"));
    CHECK(fails_with<input_error>([&] { checkpoint_state(bytes.substr(0, i)); }, "damaged"));
  }
  const directory_lock lock(directory);
  CHECK(fails_with<system_error>([&] { directory_lock{directory}; }, "in use"));
  std::filesystem::remove_all(directory);
}

TEST_CASE("the fuzzer's inputs give a result or one of our errors") {
  std::size_t inputs = 0;
  for (const char* folder :
       {UDG_SOURCE_DIR "/tests/fuzz/corpus", UDG_SOURCE_DIR "/tests/data/inputs"}) {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      INFO(entry.path().string());
      CHECK_NOTHROW(run_parsers(read_whole_file(entry.path(), limits::lattice_file_bytes)));
      ++inputs;
    }
  }
  CHECK(inputs >= 10);
}

}  // namespace udg::test
