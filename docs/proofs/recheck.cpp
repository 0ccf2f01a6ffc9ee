// A second proof of the values of f(n), the greatest number of unit distances among n points of a
// lattice. This program shares no code with udg, and all its arithmetic is in integers.
//
//   g++ -std=c++20 -O3 -march=native recheck.cpp -o recheck
//   ./recheck moser 20             # prints "1 0", "2 1", "3 3", and so on to "20 54"
//   ./recheck moser 17 --count 41  # prints 1178
//
// 1. The lattices
//
// Let w = exp(i pi/3). For integers a, b, c and d, put
//
//   x = a^2 + ab + b^2,   y = c^2 + cd + d^2,   z = 2ac + ad + bc + 2bd.
//
// In `moser`, the point (a, b, c, d) is (a + bw) + (c + dw)(5 + i sqrt 11)/6. Its squared length is
// (Q - (ad - bc) sqrt 33)/6, where Q = 6x + 6y + 5z. So the unit vectors have Q = 6 and ad = bc.
// In `sqrt2`, the point is ((a + bw) + (c + dw) sqrt 2)/sqrt 7. Its squared length is
// (Q + z sqrt 2)/7, where Q = x + 2y. So the unit vectors have Q = 7 and z = 0.
//
// The number z is twice the inner product of a + bw and c + dw, whose squared lengths are x and y.
// Hence |z| <= x + y, and Q >= x + y in both lattices. Also x >= 3a^2/4, and the same holds for the
// other coordinates. So Q is positive definite, and different tuples are different points, since a
// vector of length 0 has Q = 0. Moreover, a vector with Q <= 7 has all its coordinates in [-3, 3].
// That box contains every unit vector.
//
// A symmetry is an integer matrix that preserves Q and maps unit vectors to unit vectors. The
// symmetries form a finite group. Their columns lie in the same box, as each basis vector has
// Q <= 7. A graph is a finite set of points, with an edge for each pair at distance 1. A copy of a
// graph is its image under a symmetry and a translation. Copies are isomorphic.
//
// 2. Connected graphs suffice
//
// Lemma 1. Every graph with n points and f(n) edges is connected.
//
// Proof. Suppose that a graph is the union of nonempty parts A and B with no edge between them.
// Order the tuples lexicographically, and take a unit vector u > 0. Translate B so that its least
// point is the greatest point of A plus u. The parts are still disjoint, and they keep their own
// edges. An edge now joins them, so the graph did not have the greatest number of edges. QED
//
// 3. The tree of connected graphs
//
// A vertex of a connected graph G is removable if it is not a cut vertex. Every connected graph has
// a removable vertex, such as a leaf of a spanning tree. Let d(G) be the least degree of a
// removable vertex. A single point counts as removable, and has d = 0.
//
// If G has k >= 2 points, we order its removable vertices v by four keys, each of which breaks the
// ties of the keys before it:
//
//   the least degree;
//   the greatest remoteness, which is Q(kv - the sum of the points of G);
//   the greatest spread, which is the sum of Q(v - p)^2 over the points p of G;
//   the least canonical form of G - v, which is a list that identifies G - v up to copies.
//
// The parent of G is G - v for a first vertex v in this order. (The two middle keys only make the
// slow last key rare.) All four keys are the same in every copy of G, so the parent is well defined
// up to copies. The connected graphs, up to copies, therefore form a tree whose root is the single
// point. A child G has one more point than its parent, and d(G) more edges.
//
// Lemma 2. Let P be connected, and let G be P with a new vertex v that has a neighbour in P. A
// removable vertex u of P is removable in G, unless u is the only neighbour of v.
//
// Proof. The graph P - u is connected, and v has a neighbour in P - u. QED
//
// Lemma 3. Let G be a child of P, with the new vertex v. Every removable vertex of P whose degree
// in P is below d(G) is a neighbour of v. Also d(G) <= d(P) + 1.
//
// Proof. Let u be removable in P. If u is not a neighbour of v, then Lemma 2 makes u removable in
// G, so its degree is at least d(G) in both graphs. For the second claim, take u of degree d(P). If
// u is removable in G, then d(G) <= d(P) + 1. Otherwise v has degree 1, and d(G) = 1. QED
//
// 4. A bound on the edges of a descendant
//
// Fix n, and suppose that f(1), ..., f(n - 1) are known. For D >= 2, let b(D) be the least b >= 3
// such that b >= n or D(b - 1) + 2 <= 2f(b).
//
// Lemma 4. Let P be a connected graph with k >= 1 points. Let H be a connected graph that consists
// of P and j >= 1 new points, where k + j <= n. Suppose that H has g more edges than P, and that
// d(H) = D >= 2. Write b = b(D). Let c = max(0, k + j - 2(b - 1)), but if j < b - 1 and P has fewer
// than c cut vertices, let c be their number instead. Let the shortfall s be the sum of
// max(0, D - degree in P) over the vertices of P. Then H has at most c cut vertices, and
//
//   2g >= Dj - (D - 2)c + s,   g >= Dj - (D - 2)c - f(j).
//
// Proof. Suppose that H has a cut vertex. Then H has at least two end blocks, which are blocks that
// contain just one cut vertex of H. Let an end block have m points, so that m < n. Its m - 1 other
// vertices are removable and have all their neighbours in the block. Their degrees are at least
// D >= 2, so m >= 3, and the cut vertex has at least two neighbours in the block. The sum of the
// degrees within the block gives D(m - 1) + 2 <= 2f(m), and hence m >= b. Two end blocks thus hold
// at least 2(b - 1) removable vertices, which leaves at most k + j - 2(b - 1) cut vertices.
//
// Now let u be a cut vertex of H that is not a cut vertex of P. Then P - u is connected or empty,
// so some component of H - u consists of new points. Every component of H - u contains all the
// removable vertices of some end block, so j >= b - 1. This proves the bound c.
//
// Every removable vertex of H has degree at least D, and every cut vertex has degree at least 2.
// So the degrees of H fall short of D by at most (D - 2)c in all. From P to H the sum of the
// degrees grows by 2g. To reach degree D, the new points need Dj and the points of P need s, which
// gives the first inequality. Finally, g is the sum of the degrees of the new points, less the
// number of edges among those points. That number is at most f(j), which gives the second
// inequality. QED
//
// Lemma 5. Let P have k points, and let t >= 1. Put D_0 = t - 1 and g_0 = 0. For j = 1, ..., n - k,
// let D_j be the greatest D <= min(D_(j-1) + 1, 24) such that D = 1 or both inequalities of Lemma 4
// hold with g = g_(j-1) + D. Put g_j = g_(j-1) + D_j. Let P, H_1, H_2, ... be a path down the tree
// with d(H_1) <= t. Then d(H_j) <= D_j, and H_j has at most g_j more edges than P.
//
// Proof. We use induction on j. Let D = d(H_j). Then D <= D_(j-1) + 1, by the assumption if j = 1
// and by Lemma 3 otherwise. Also D <= 24, as neither lattice has more unit vectors. The graph H_j
// has at most g_(j-1) + D more edges than P. If D >= 2, the inequalities of Lemma 4 hold for the
// true g, and so for every larger g. Hence D is among the numbers of which D_j is the greatest. QED
//
// 5. The walk, and the induction on n
//
// A goal is to have n points and at least e edges. The walk goes through the tree depth first. At a
// graph P it tries each degree t from d(P) + 1 down to 1, and each point outside P that has exactly
// t neighbours in P. It leaves out only the following.
//
//   (a) It leaves out the degree t and all lower degrees if Lemma 5 shows that they miss the goal.
//   (b) It leaves out a point that lacks a neighbour that Lemma 3 requires.
//   (c) It leaves out a graph whose new vertex is not first in the order of section 3.
//   (d) It leaves out a graph if Lemma 5 shows that all its descendants miss the goal.
//   (e) It leaves out a copy of a child of P that it has already visited.
//
// So the walk finds exactly one copy of each connected graph that meets the goal. It stores only
// the current path, and the points of the lattice that it has come near.
//
// To find f(n), we take a good graph with n points from a beam search, and count its edges from the
// equations of section 1. Call their number e. We then walk with the goal of e + 1 edges. If the
// walk finds a graph, we start again with that graph. Otherwise f(n) = e, by Lemma 1.
//
// 6. Splitting the work
//
// The walk numbers the graphs with min(n, 7) points as it reaches them. With `--part I PARTS`, it
// enters only those whose number is I modulo PARTS. The parts do not communicate. Each part takes
// the values that it has itself printed for f(1), ..., f(n - 1).
//
// Lemma 6. If all the parts print the same first n lines, then those lines are true.
//
// Proof. By induction, every part has the true values below n. Let the parts print e for size n.
// Each has then counted a graph with e edges, and has finished a walk with the goal of e + 1 edges
// without finding a graph. Those walks had the same goal and the same values of f, so they gave
// the same numbers to the same graphs. Together they make up one whole walk. QED
//
// The output of one part alone proves nothing. The parts can disagree only where the beam search
// has missed the best graph, and a wider beam is then the remedy. The following commands use two
// cores. They can be stopped and given again, and they then skip the parts that are finished. The
// last command prints one table if all 40 parts are there and agree.
//
//   seq 40 | xargs -P 2 -I @ sh -c '
//     test -e part@ || { ./recheck moser 28 --part @ 40 >unfinished@ && mv unfinished@ part@; }'
//   seq 40 | xargs -I @ cmp part1 part@ && cat part1

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <functional>
#include <iostream>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

constexpr int max_points = 63;  // A set of vertices fits in 64 bits.
constexpr int max_degree = 24;  // The constructor of a lattice refuses more unit vectors.

// ---- Lattices (section 1) ----

using point = std::array<int, 4>;
using points = std::vector<point>;
using matrix = std::array<point, 4>;  // The images of the four basis vectors.

constexpr matrix identity{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

point operator+(point p, point q) { return {p[0] + q[0], p[1] + q[1], p[2] + q[2], p[3] + q[3]}; }
point operator-(point p, point q) { return {p[0] - q[0], p[1] - q[1], p[2] - q[2], p[3] - q[3]}; }
point operator*(int t, point p) { return {t * p[0], t * p[1], t * p[2], t * p[3]}; }
point operator*(const matrix& m, point p) {
  return p[0] * m[0] + p[1] * m[1] + p[2] * m[2] + p[3] * m[3];
}

points without(points graph, int vertex) {
  graph.erase(graph.begin() + vertex);
  return graph;
}

// A point as one number in base 2^15, which sorts quickly. The code is linear. It is one-to-one on
// the coordinates that occur here, which are all far below 2^14 in absolute value.
std::int64_t code(point p) {
  constexpr std::int64_t base = 1 << 15;
  return ((p[0] * base + p[1]) * base + p[2]) * base + p[3];
}
using codes = std::vector<std::int64_t>;

class lattice {
 public:
  points units;
  std::vector<matrix> symmetries;

  explicit lattice(const std::string& name) : is_moser_(name == "moser") {
    if (!is_moser_ && name != "sqrt2")
      throw std::invalid_argument("the lattice must be moser or sqrt2, not '" + name + "'");
    std::array<points, 4> images;  // The vectors with the same Q as each basis vector.
    for (int index = 0; index < 7 * 7 * 7 * 7; ++index) {
      const point p{index % 7 - 3, index / 7 % 7 - 3, index / 49 % 7 - 3, index / 343 - 3};
      if (is_unit(p)) units.push_back(p);
      for (int i = 0; i < 4; ++i)
        if (form(p) == form(identity[i])) images[i].push_back(p);
    }
    if (std::ssize(units) > max_degree) throw std::logic_error("too many unit vectors");
    for (const point& a : images[0])
      for (const point& b : images[1])
        for (const point& c : images[2])
          for (const point& d : images[3])
            if (is_symmetry({a, b, c, d})) symmetries.push_back({a, b, c, d});
  }

  // The quadratic form Q.
  std::int64_t form(point p) const {
    const std::int64_t a = p[0], b = p[1], c = p[2], d = p[3];
    const std::int64_t x = a * a + a * b + b * b, y = c * c + c * d + d * d;
    return is_moser_ ? 6 * x + 6 * y + 5 * (2 * a * c + a * d + b * c + 2 * b * d) : x + 2 * y;
  }

  bool is_unit(point p) const {
    const auto [a, b, c, d] = p;
    return is_moser_ ? form(p) == 6 && a * d == b * c
                     : form(p) == 7 && 2 * a * c + a * d + b * c + 2 * b * d == 0;
  }

  // Counts the edges from the defining equations alone, and refuses a repeated point.
  int count_edges(const points& graph) const {
    int edges = 0;
    for (std::size_t i = 0; i < graph.size(); ++i)
      for (std::size_t j = 0; j < i; ++j) {
        if (graph[i] == graph[j]) throw std::logic_error("a graph has a repeated point");
        edges += is_unit(graph[i] - graph[j]);
      }
    return edges;
  }

  // The least of the sorted lists of codes of the copies whose least point is the origin. Two
  // graphs are copies of each other exactly when their canonical forms are equal.
  codes canonical_form(const points& graph) const {
    codes least, copy(graph.size());
    for (const matrix& m : symmetries) {
      const std::int64_t a = code(m[0]), b = code(m[1]), c = code(m[2]), d = code(m[3]);
      std::ranges::transform(graph, copy.begin(), [&](const point& p) {
        return p[0] * a + p[1] * b + p[2] * c + p[3] * d;  // This is code(m * p).
      });
      std::ranges::sort(copy);
      const std::int64_t first = copy.front();
      for (std::int64_t& each : copy) each -= first;
      if (least.empty() || copy < least) least = copy;
    }
    return least;
  }

 private:
  bool is_moser_;

  // A quadratic form is determined by its values at the sums of two basis vectors.
  bool is_symmetry(const matrix& m) const {
    for (int i = 0; i < 4; ++i)
      for (int j = 0; j <= i; ++j)
        if (form(m[i] + m[j]) != form(identity[i] + identity[j])) return false;
    return std::ranges::all_of(units, [&](point unit) { return is_unit(m * unit); });
  }
};

// ---- Good graphs, for the lower bounds (section 5) ----

// A beam search that keeps the best graphs seen of each size. The proof does not depend on the
// quality of these graphs, but a poor graph makes the walk longer.
class beam_search {
 public:
  beam_search(const lattice& plane, int largest_size) : plane_(plane), beams_(largest_size + 1) {
    offer(points(1));
    for (int n = 1; n < largest_size; ++n)
      for (const auto& [rank, graph] : beams_[n]) offer_larger(graph);
  }

  const points& best(int size) const { return beams_[size].rbegin()->second; }

 private:
  static constexpr std::size_t width = 100;

  const lattice& plane_;
  std::vector<std::map<std::pair<int, codes>, points>> beams_;  // Each is sorted by edges.

  void offer(const points& graph) {
    if (graph.size() >= beams_.size()) return;
    auto& beam = beams_[graph.size()];
    const int edges = plane_.count_edges(graph);
    if (beam.size() == width && edges <= beam.begin()->first.first) return;
    beam.insert({{edges, plane_.canonical_form(graph)}, graph});
    if (beam.size() > width) beam.erase(beam.begin());
  }

  // Offers the graph with one more point, and its Minkowski sums with unit triangles.
  void offer_larger(const points& graph) {
    std::map<point, int> degrees;
    for (const point& p : graph)
      for (const point& unit : plane_.units) ++degrees[p + unit];
    for (const point& p : graph) degrees.erase(p);
    for (const auto& [p, degree] : degrees)
      if (degree >= 2 || graph.size() < 10) {
        points larger = graph;
        larger.push_back(p);
        offer(larger);
      }
    if (graph.size() > 12) return;
    for (const point& u : plane_.units)
      for (const point& v : plane_.units)
        if (u < v && plane_.is_unit(u - v)) {
          std::set<point> sum;
          for (const point& p : graph) sum.insert({p, p + u, p + v});
          offer({sum.begin(), sum.end()});
        }
  }
};

// ---- The bound on a graph's descendants (section 4) ----

using vertex_set = std::uint64_t;  // Bit i stands for the vertex that was added i-th.

constexpr vertex_set only(int vertex) { return vertex_set{1} << vertex; }

// What the bound needs to know about a connected graph.
struct summary {
  int size = 0;
  int edges = 0;
  int last_degree = 0;  // The degree of the last vertex, which is d(G) in a graph of the tree.
  vertex_set cut_vertices = 0;
  // Entry t is the set of vertices whose degree is below t.
  std::array<vertex_set, max_degree + 2> degree_below{};

  vertex_set removable_below(int degree) const { return degree_below[degree] & ~cut_vertices; }
};

class goal {
 public:
  const int size, edges;

  // The table `f` holds f(0), ..., f(size - 1).
  goal(const std::vector<int>& f, int least_edges)
      : size(std::ssize(f)), edges(least_edges), f_(f) {
    for (int degree = 2; degree <= max_degree; ++degree) {
      int& b = least_block_[degree] = 3;
      while (b < size && degree * (b - 1) + 2 > 2 * f[b]) ++b;
    }
  }

  // Lemma 5. Returns false only if no descendant of the graph meets the goal, among those
  // descendants whose first new vertex has at most the given degree.
  bool may_be_met(const summary& graph, int first_degree) const {
    // The shortfall for the degree D is the sum of the sizes of degree_below[1], ..., [D].
    int degree = first_degree - 1, gain = 0, shortfall = 0;
    for (int t = 1; t <= degree; ++t) shortfall += std::popcount(graph.degree_below[t]);
    for (int added = 1; graph.size + added <= size; ++added) {
      if (degree < max_degree) shortfall += std::popcount(graph.degree_below[++degree]);
      while (!allows(graph, added, degree, gain + degree, shortfall))
        shortfall -= std::popcount(graph.degree_below[degree--]);
      gain += degree;
    }
    return graph.edges + gain >= edges;
  }

 private:
  std::vector<int> f_;
  std::array<int, max_degree + 1> least_block_{};  // The numbers b(D).

  // Lemma 4, with P = graph, j = added, D = degree, g = gain, s = shortfall and c = cuts.
  bool allows(const summary& graph, int added, int degree, int gain, int shortfall) const {
    if (degree <= 1) return true;
    const int b = least_block_[degree];
    int cuts = std::max(0, graph.size + added - 2 * (b - 1));
    if (added < b - 1) cuts = std::min(cuts, std::popcount(graph.cut_vertices));
    const int needed = degree * added - (degree - 2) * cuts;
    return 2 * gain >= needed + shortfall && gain >= needed - f_[added];
  }
};

// ---- The walk through the tree (sections 3, 5 and 6) ----

// A part enters the subtrees whose number is `index` modulo `count`.
struct part {
  int index = 0, count = 1;
};

class tree_walk {
 public:
  // The walk calls `found` for each graph that meets the goal, until `found` returns false.
  tree_walk(const lattice& plane, goal wanted, part share, std::function<bool(const points&)> found)
      : plane_(plane), goal_(std::move(wanted)), share_(share), found_(std::move(found)) {}

  void run() { visit(with_vertex(summary{}, 0), site_at({0, 0, 0, 0})); }

 private:
  // A point of the lattice, and its relation to the current graph.
  struct site {
    vertex_set neighbours = 0;
    bool is_vertex = false;
    point position{};
    std::vector<site*> around;  // The sites at distance 1. They are found when first needed.
  };

  static constexpr int split_size = 7;

  const lattice& plane_;
  const goal goal_;
  const part share_;
  const std::function<bool(const points&)> found_;
  bool stopped_ = false;
  std::int64_t subtrees_ = 0;
  std::map<point, site> sites_;
  std::vector<site*> vertices_;  // The current graph.
  // Entry t >= 1 lists the sites that have at least t neighbours in the current graph. Each list is
  // a stack, so pop_vertex() removes exactly the entries that push_vertex() added.
  std::array<std::vector<site*>, max_degree + 2> sites_by_degree_;

  site& site_at(point p) {
    site& result = sites_[p];
    result.position = p;
    return result;
  }

  void push_vertex(site& vertex) {
    if (vertex.around.empty())
      for (const point& unit : plane_.units)
        vertex.around.push_back(&site_at(vertex.position + unit));
    const vertex_set bit = only(std::ssize(vertices_));
    for (site* near : vertex.around)
      sites_by_degree_[std::popcount(near->neighbours |= bit)].push_back(near);
    vertex.is_vertex = true;
    vertices_.push_back(&vertex);
  }

  void pop_vertex() {
    site& vertex = *vertices_.back();
    vertices_.pop_back();
    vertex.is_vertex = false;
    const vertex_set bit = only(std::ssize(vertices_));
    for (site* near : vertex.around) {
      sites_by_degree_[std::popcount(near->neighbours)].pop_back();
      near->neighbours &= ~bit;
    }
  }

  // The points of the current graph, and one more.
  points points_with(const site& extra) const {
    points graph;
    for (const site* vertex : vertices_) graph.push_back(vertex->position);
    graph.push_back(extra.position);
    return graph;
  }

  // Whether `vertex` is a cut vertex once the current graph has a new vertex with these neighbours.
  bool is_cut_vertex(int vertex, vertex_set neighbours) const {
    // We search from the new vertex, and never go on from `vertex`.
    vertex_set reached = neighbours | only(vertex), expanded = only(vertex);
    while (reached != expanded) {
      const int next = std::countr_zero(reached & ~expanded);
      expanded |= only(next);
      reached |= vertices_[next]->neighbours;
    }
    return std::popcount(reached) < std::ssize(vertices_);
  }

  // The summary of the current graph with a new vertex that has these neighbours.
  summary with_vertex(const summary& parent, vertex_set neighbours) const {
    const int degree = std::popcount(neighbours);
    summary child{parent.size + 1, parent.edges + degree, degree};
    for (int t = 1; t < std::ssize(child.degree_below); ++t)
      child.degree_below[t] = parent.degree_below[t - 1] | (parent.degree_below[t] & ~neighbours) |
                              (degree < t ? only(parent.size) : 0);
    // By Lemma 2, no other vertex can be a cut vertex of the child.
    vertex_set suspects = parent.cut_vertices | (degree == 1 ? neighbours : 0);
    for (; suspects != 0; suspects &= suspects - 1)
      if (const int vertex = std::countr_zero(suspects); is_cut_vertex(vertex, neighbours))
        child.cut_vertices |= only(vertex);
    return child;
  }

  // The remoteness of a point, in a graph whose points have the given number and sum.
  std::int64_t remoteness(point p, int size, point sum) const {
    return plane_.form(size * p - sum);
  }

  // Whether the child's new vertex `last` is first in the order of section 3. The child's points
  // have the given sum.
  bool is_first(const summary& child, const site& last, point sum) const {
    if (child.removable_below(child.last_degree) != 0) return false;
    const std::int64_t own = remoteness(last.position, child.size, sum);
    vertex_set rivals = child.removable_below(child.last_degree + 1) & ~only(child.size - 1);
    for (; rivals != 0; rivals &= rivals - 1) {
      const int rival = std::countr_zero(rivals);
      const std::int64_t other = remoteness(vertices_[rival]->position, child.size, sum);
      if (other > own) return false;
      if (other == own && wins_tie(rival, last)) return false;
    }
    return true;
  }

  // The spread of a point, in the current graph with the vertex `last` added.
  std::int64_t spread(point p, const site& last) const {
    const auto square = [](std::int64_t x) { return x * x; };
    std::int64_t sum = square(plane_.form(p - last.position));
    for (const site* vertex : vertices_) sum += square(plane_.form(p - vertex->position));
    return sum;
  }

  // Whether a rival with the same degree and remoteness as `last` comes strictly before `last`.
  bool wins_tie(int rival, const site& last) const {
    const std::int64_t own = spread(last.position, last);
    const std::int64_t other = spread(vertices_[rival]->position, last);
    if (other != own) return other > own;
    const points child = points_with(last);
    return plane_.canonical_form(without(child, rival)) <
           plane_.canonical_form(without(child, std::ssize(vertices_)));
  }

  // Whether two children of the current graph are copies. The first test only saves time.
  bool give_copies(const site& one, const site& other) const {
    return spread(one.position, one) == spread(other.position, other) &&
           plane_.canonical_form(points_with(one)) == plane_.canonical_form(points_with(other));
  }

  // Walks the subtree of `graph`, which is the current graph with the vertex `last` added.
  void visit(const summary& graph, site& last) {
    if (graph.size == std::min(split_size, goal_.size) &&
        ++subtrees_ % share_.count != share_.index)
      return;
    if (graph.size == goal_.size) {
      if (graph.edges >= goal_.edges) stopped_ = !found_(points_with(last));
      return;
    }
    push_vertex(last);
    for (int degree = graph.last_degree + 1; degree >= 1; --degree) {
      if (!goal_.may_be_met(graph, degree)) break;  // Rule (a).
      visit_children(graph, degree);
    }
    pop_vertex();
  }

  // Visits those children of the current graph whose new vertex has the given degree.
  void visit_children(const summary& graph, int degree) {
    const vertex_set required = graph.removable_below(degree);
    point sum{};
    for (const site* vertex : vertices_) sum = sum + vertex->position;
    std::vector<std::pair<std::int64_t, const site*>> visited;  // Each site has its remoteness.
    // The list grows and shrinks again during a visit, which would invalidate an iterator.
    for (std::size_t i = 0; i < sites_by_degree_[degree].size() && !stopped_; ++i) {
      site& next = *sites_by_degree_[degree][i];
      if ((required & ~next.neighbours) != 0) continue;  // Rule (b).
      if (next.is_vertex || std::popcount(next.neighbours) != degree) continue;
      const summary child = with_vertex(graph, next.neighbours);
      if (!is_first(child, next, sum + next.position)) continue;  // Rule (c).
      if (!goal_.may_be_met(child, degree + 1)) continue;         // Rule (d).
      const std::int64_t own = remoteness(next.position, child.size, sum + next.position);
      const auto is_copy = [&](const std::pair<std::int64_t, const site*>& earlier) {
        return earlier.first == own && give_copies(*earlier.second, next);
      };
      if (std::ranges::any_of(visited, is_copy)) continue;  // Rule (e).
      visited.emplace_back(own, &next);
      visit(child, next);
    }
  }
};

// ---- The induction on n (section 5) ----

// Returns f(n), given f(0), ..., f(n - 1) and any graph with n points.
int next_value(const lattice& plane, const std::vector<int>& f, points best, part share) {
  for (;;) {
    const int edges = plane.count_edges(best);
    bool improved = false;
    tree_walk(plane, goal(f, edges + 1), share, [&](const points& graph) {
      best = graph;
      improved = true;
      return false;
    }).run();
    if (!improved) return edges;
    if (plane.count_edges(best) <= edges) throw std::logic_error("the walk miscounted edges");
  }
}

// ---- The command line ----

constexpr const char* usage =
    "usage: recheck moser|sqrt2 N [--count EDGES] [--part I PARTS]\n"
    "  Prints n and f(n) for each n from 1 to N.\n"
    "  --part I PARTS  does part I of the work, where I is from 1 to PARTS. A line is proved when\n"
    "                  every part has printed that line and the same lines before it.\n"
    "  --count EDGES   prints only the number of connected graphs with N points and at least\n"
    "                  EDGES edges, up to translations and symmetries. With --part, the counts of\n"
    "                  the parts add up to that number.\n";

int read_number(const std::string& text, const std::string& name, int least, int most) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || value < least || value > most)
    throw std::invalid_argument(name + " must be a whole number from " + std::to_string(least) +
                                " to " + std::to_string(most) + ", not '" + text + "'");
  return value;
}

void print_table(const lattice& plane, int size, part share) {
  const beam_search good(plane, size);
  std::vector<int> f{0};
  for (int n = 1; n <= size && std::cout; ++n) {
    f.push_back(next_value(plane, f, good.best(n), share));
    std::cout << n << ' ' << f[n] << std::endl;
  }
}

void print_count(const lattice& plane, int size, int least_edges, part share) {
  const beam_search good(plane, size);
  std::vector<int> f{0};
  for (int n = 1; n < size; ++n) f.push_back(next_value(plane, f, good.best(n), part{}));
  std::int64_t count = 0;
  tree_walk(plane, goal(f, least_edges), share, [&](const points&) {
    ++count;
    return true;
  }).run();
  std::cout << count << std::endl;
}

void run_command(const std::vector<std::string>& words) {
  if (words.size() < 2) throw std::invalid_argument("a lattice and a size are needed");
  const lattice plane(words[0]);
  const int size = read_number(words[1], "N", 1, max_points);
  std::optional<int> least_edges;
  std::optional<part> share;
  for (std::size_t i = 2; i < words.size();) {
    if (words[i] == "--count" && i + 1 < words.size() && !least_edges) {
      least_edges = read_number(words[i + 1], "EDGES", 0, max_points * max_degree / 2);
      i += 2;
    } else if (words[i] == "--part" && i + 2 < words.size() && !share) {
      const int count = read_number(words[i + 2], "PARTS", 1, 1'000'000);
      share = part{read_number(words[i + 1], "I", 1, count) % count, count};
      i += 3;
    } else {
      throw std::invalid_argument("the option '" + words[i] +
                                  "' is unknown, incomplete or repeated");
    }
  }
  if (least_edges) {
    print_count(plane, size, *least_edges, share.value_or(part{}));
  } else {
    print_table(plane, size, share.value_or(part{}));
  }
  if (!std::cout) throw std::runtime_error("the output could not be written");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    run_command({argv + 1, argv + argc});
    return 0;
  } catch (const std::invalid_argument& error) {
    std::cerr << "recheck: " << error.what() << '\n' << usage;
    return 2;
  } catch (const std::exception& error) {
    std::cerr << "recheck: " << error.what() << '\n';
    return 1;
  }
}
