// The reductions from 3-SAT of Bilò, Gualà, Leucci and Proietti. Both give bipartite graphs.
#include <array>
#include <cstdlib>

#include "base/text.hpp"
#include "formats/input/limits.hpp"
#include "minmove/error.hpp"
#include "minmove/generate.hpp"

namespace minmove {
namespace {

using Triple = std::array<int, 3>;

/// Short clauses repeat their literals.
std::vector<Triple> triples_of(const Formula& formula) {
  if (formula.variables < 1) throw InputError("the formula has no variables");
  std::vector<Triple> triples;
  for (const std::vector<int>& clause : formula.clauses) {
    const std::string name = concat("clause ", triples.size() + 1);
    if (clause.empty() || clause.size() > 3) {
      throw InputError(concat(name, " has ", clause.size(), " literals; 3-SAT takes 1 to 3"));
    }
    for (const int literal : clause) {
      if (literal != 0 && literal >= -formula.variables && literal <= formula.variables) continue;
      throw InputError(concat(name, " has the literal ", literal, ", which names no variable"));
    }
    triples.push_back({clause.front(), clause[clause.size() / 2], clause.back()});
  }
  return triples;
}

void require_room_for(double vertices) {
  if (vertices <= formats::kMostVertices) return;
  throw InputError(concat("the formula is too large: its graph would have more than ",
                          formats::kMostVertices, " vertices"));
}

class Gadgets {
 public:
  template <class... Parts>
  Vertex vertex(const Parts&... name) {
    return builder_.vertex(concat(name...));
  }
  template <class... Parts>
  Vertex pebble(const Parts&... name) {
    return starts_.emplace_back(vertex(name...));
  }
  Vertex literal(int literal) { return vertex(literal > 0 ? "x" : "not-x", std::abs(literal)); }

  /// A path of so many edges.
  void join(Vertex from, Vertex to, int edges = 1) {
    for (int i = 1; i < edges; ++i) {
      const Vertex next = vertex('p', builder_.vertex_count());
      builder_.add_edge(from, next);
      from = next;
    }
    builder_.add_edge(from, to);
  }

  Problem problem() {
    Problem problem;
    problem.graph = builder_.build();
    problem.starts = std::move(starts_);
    return problem;
  }

 private:
  GraphBuilder builder_;
  std::vector<Vertex> starts_;
};

/// Each variable and clause is a star with pebbles on its centre and on one leaf. The one on the
/// centre must step to a value or to a literal, and a literal is adjacent to the value that
/// falsifies it.
Problem independent_gadgets(int variables, const std::vector<Triple>& clauses) {
  require_room_for(4.0 * variables + 5.0 * static_cast<double>(clauses.size()));
  Gadgets g;
  for (int i = 1; i <= variables; ++i) {
    const Vertex centre = g.pebble('v', i);
    for (const Vertex leaf : {g.pebble('u', i), g.literal(i), g.literal(-i)}) g.join(centre, leaf);
  }
  for (std::size_t j = 1; j <= clauses.size(); ++j) {
    const Vertex centre = g.pebble('z', j);
    g.join(centre, g.pebble('w', j));
    for (int i = 0; i < 3; ++i) {
      const Vertex place = g.vertex('c', j, '-', i + 1);
      g.join(centre, place);
      g.join(place, g.literal(-clauses[j - 1][i]));
    }
  }
  return g.problem();
}

/// Long paths lead from s through a value and a literal of it to t. A variable's pebble blocks one
/// of its two values, and a clause's pebbles two of its three literals.
Problem cut_gadgets(int variables, const std::vector<Triple>& clauses) {
  const auto m = static_cast<double>(clauses.size());
  require_room_for((variables + 2 * m + 2) * (2.0 * variables + 6 * m) + 2);
  const int too_far = variables + 2 * static_cast<int>(clauses.size()) + 1;
  Gadgets g;
  const Vertex source = g.vertex('s'), target = g.vertex('t');
  for (int i = 1; i <= variables; ++i) {
    const Vertex middle = g.pebble('u', i);
    for (const Vertex value : {g.literal(i), g.literal(-i)}) {
      g.join(middle, value);
      g.join(source, value, too_far);
    }
  }
  for (std::size_t j = 1; j <= clauses.size(); ++j) {
    const std::array guards{g.pebble('v', j), g.pebble('w', j)};
    for (int i = 0; i < 3; ++i) {
      const Vertex place = g.vertex('c', j, '-', i + 1);
      if (i > 0) g.join(guards[i - 1], place);
      if (i < 2) g.join(guards[i], place);
      g.join(g.literal(clauses[j - 1][i]), place, too_far);
      g.join(place, target, too_far);
    }
  }
  Problem problem = g.problem();
  problem.sources = {source};
  problem.targets = {target};
  return problem;
}

}  // namespace

Reduction reduce_satisfiability(const Formula& formula, Goal goal, Measure minimize) {
  if ((goal != Goal::independent && goal != Goal::cut) || minimize == Measure::num) {
    throw InputError("3-SAT reduces to the goal independent or cut, under max or sum");
  }
  const std::vector<Triple> clauses = triples_of(formula);
  Reduction reduction;
  reduction.problem = goal == Goal::cut ? cut_gadgets(formula.variables, clauses)
                                        : independent_gadgets(formula.variables, clauses);
  reduction.problem.goal = goal;
  reduction.problem.minimize = minimize;
  const std::size_t steps = reduction.problem.starts.size() / (goal == Goal::cut ? 1 : 2);
  reduction.threshold = minimize == Measure::max ? 1 : static_cast<double>(steps);
  reduction.claim =
      concat("the formula is satisfiable exactly if some plan costs at most ", reduction.threshold);
  return reduction;
}

}  // namespace minmove
