#include "udg/io/read/verify.hpp"

#include "support/catch.hpp"
#include "udg/io/read/expressions.hpp"

namespace udg::test::verifying {

input_graph rhombus() {
  return {parse_points({{"0", "0"}, {"1", "0"}, {"1/2", "sqrt(3)/2"}, {"3/2", "sqrt(3)/2"}})};
}

TEST_CASE("verify counts the edges, and lists them only on request") {
  const verification counted = verify(rhombus(), {.book_count = [](std::size_t n) { return n; }});
  CHECK(counted.failure.empty());
  CHECK(counted.count.value().edges == 5);
  CHECK(counted.book_count == 4U);
  CHECK(counted.edges.edges.empty());
  CHECK(verify(rhombus(), {.lists_edges = true}).edges == check(rhombus()).edges);
  CHECK(fails_with<input_error>([] { verify({abstract_graph{3}}); }, "no coordinates"));
}

TEST_CASE("verify returns a false claim or a broken constraint as a failure") {
  input_graph listing = rhombus();
  listing.listed = listed_edges{{{0, 1}, {0, 3}}, {"a", "b", "c", "d"}};
  const verification wrong = verify(listing);
  CHECK(!wrong.count);
  CHECK(wrong.wrong_edges == std::vector<edge>{{0, 3}});
  CHECK(wrong.failure.starts_with("wrong edges: 1 of the 2 listed"));

  const constraint_list triangle_free = constraint_list::from_text("triangle-free");
  input_graph claiming = rhombus();
  claiming.annotation.question.constraint = triangle_free;
  CHECK(verify(claiming).failure.starts_with("broken constraint"));
  CHECK(verify(rhombus(), {.constraints = triangle_free}).failure.starts_with("broken constraint"));
}

TEST_CASE("verify advises another unit if the claimed edges are all missing") {
  const input_graph doubled{.content = parse_points({{"0", "0"}, {"2", "0"}, {"4", "0"}}),
                            .claimed_edges = 2};
  CHECK(verify(doubled).advice.empty());
  CHECK(verify(doubled, {.better_unit = unit_search::if_no_edges})
            .advice.ends_with("is 2, with 2 pairs; --unit auto takes it."));
}

TEST_CASE("a graph's own tolerance holds, unless a call gives another") {
  const input_graph near{.content = plane_points{{{0, 0}, {1.001, 0}}}, .tolerance = 0.01};
  CHECK(check(near).edges.edges.size() == 1);
  CHECK(check_count(near).edges == 1);
  CHECK(check_count(near, 1e-9).edges == 0);
  const verification doubtful = verify(near, {.tolerance = 0.0009});
  CHECK(doubtful.count.value().edges == 0);
  CHECK(doubtful.failure.starts_with("the gap is ambiguous"));
}

}  // namespace udg::test::verifying
