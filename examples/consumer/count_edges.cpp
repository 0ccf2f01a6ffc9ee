// Counts the unit distances in any file that udg reads. For a file with the rows 0,0 and 1,0 and
// 1,1 it prints "3 points, 2 edges".

#include <udg/io/read/check.hpp>
#include <udg/io/read/read.hpp>

int main(int count, char** words) {
  udg::read_graphs(count > 1 ? words[1] : "-", {}, [](const udg::input_graph& input) {
    const udg::checked_count counted = udg::check_count(input);
    fmt::print("{} points, {} edges\n", counted.vertices, counted.edges);
  });
}
