#include <gtest/gtest.h>

#include <algorithm>

#include "goals/connected/num/coarse_bound.hpp"
#include "goals/connected/num/prize_subproblem.hpp"
#include "support/oracle.hpp"

namespace minmove::connected {
namespace {

using testing::show;

/// Tries every connected set of at most as many places as there are pebbles, each once.
void try_connected_sets(const NumTask& task, std::vector<Vertex>& set, std::vector<Vertex> rim,
                        std::vector<char> seen) {
  const Ground& ground = task.ground;
  if (std::ranges::all_of(ground.fixed, [&](Vertex v) { return std::ranges::count(set, v) > 0; })) {
    int stay = 0;
    for (const Vertex v : set) stay += ground.stayers[v];
    if (task.pebbles() - stay < task.search.best_cost())
      ground.offer(task.instance, task.search, set, "all sets");
  }
  if (std::ssize(set) == task.pebbles()) return;
  for (const Vertex v : ground.links.neighbours(set.back())) {
    if (v > set.front() && !std::exchange(seen[v], true)) rim.push_back(v);
  }
  while (!rim.empty()) {
    set.push_back(rim.back());
    rim.pop_back();
    try_connected_sets(task, set, rim, seen);
    set.pop_back();
  }
}

Cost fewest_moves_of_all_sets(const Instance& instance, const Ground& ground) {
  Search search(instance, {});
  for (Vertex v = 0; v < ground.links.vertex_count(); ++v) {
    std::vector<Vertex> set{v};
    try_connected_sets({instance, ground, search}, set, {},
                       std::vector<char>(ground.vertices.size()));
  }
  return search.best_cost();
}

/// A floor plan too large for trying every plan, with walls that radio links may cross.
Problem middling_num_problem(Random& random) {
  const bool radio = random.chance(0.3);
  std::vector<std::string> rows(radio ? 4 : 6, std::string(5 + random.below(3), '.'));
  for (std::string& row : rows) {
    for (char& cell : row) cell = random.chance(radio ? 0.35 : 0.12) ? '#' : '.';
  }
  rows[0][0] = '.';
  Problem problem;
  problem.minimize = Measure::num;
  problem.graph = testing::grid_of(rows);
  if (radio) problem.radio = 1.5;
  const Vertex n = problem.graph.vertex_count();
  for (int left = 5 + random.below(5); left > 0; --left) problem.starts.push_back(random.below(n));
  problem.distinct = random.chance(0.3);
  while (random.chance(0.3))
    problem.fixed.push_back(problem.starts[random.below(problem.starts.size())]);
  return problem;
}

/// Settles the question by reductions and branching, as the search does.
bool survives(const NumTask& task, PrizeGraph graph, int moves, Random& random) {
  std::vector<double> worth(task.ground.teams.size());
  for (double& places : worth) places = 0.2 + 2 * random.real();
  PrizeSubproblem part(task, std::move(graph), worth, random.next());
  if (part.tighten(moves) > moves) return false;
  const PrizeGraph& left = part.graph();
  const Vertex free =
      static_cast<Vertex>(std::ranges::find(left.is_required, 0) - left.is_required.begin());
  if (free == left.node_count()) {
    part.choose_branch();
    return task.search.best_cost() <= moves;
  }
  std::vector<Fate> fates(left.node_count(), Fate::kept);
  return std::ranges::any_of(std::vector{Fate::required, Fate::dropped}, [&](Fate fate) {
    fates[free] = fate;
    return survives(task, with_fates(left, fates), moves, random);
  });
}

TEST(ConnectedNum, IsExactOnTinyProblems) {
  testing::expect_exact(std::string(kBranchingName), Goal::connected, Measure::num, 1500);
}

TEST(ConnectedNum, AgreesWithTryingEveryConnectedSet) {
  Random random(1);
  for (int round = 0; round < 80; ++round) {
    const Problem problem = middling_num_problem(random);
    Options options;
    options.method = kBranchingName;
    options.threads = 1 + round % 2;
    const Result result = solve(problem, options);
    const Instance instance(problem);
    Search search(instance, {});
    const Ground ground = Ground::survey(instance, search).value();
    const auto stacked = [&](Vertex v) { return std::ranges::count(problem.starts, v) > 1; };
    if (problem.distinct && std::ranges::any_of(problem.fixed, stacked)) continue;
    const Cost optimum = fewest_moves_of_all_sets(instance, ground);
    ASSERT_EQ(result.status, optimum < kInfinite ? Status::optimal : Status::infeasible)
        << show(problem);
    if (optimum == kInfinite) continue;
    ASSERT_EQ(result.cost, optimum) << show(problem);

    // Without a heuristic's plan to hide behind, the reductions must keep an optimal one.
    const StopCheck stop = search.stop_check();
    const PrizeGraph graph = simplified(prize_graph(instance, ground, stop), stop);
    ASSERT_TRUE(survives({instance, ground, search}, graph, static_cast<int>(optimum), random))
        << show(problem);
  }
}

TEST(ConnectedNum, CoarseBoundStaysBelowTheOptimum) {
  Random random(3);
  double bounds = 0;
  double optima = 0;
  for (int round = 0; round < 20; ++round) {
    Problem problem;
    problem.minimize = Measure::num;
    problem.graph = testing::grid_of(std::vector(8, std::string(80, '.')));
    (round % 2 == 0 ? problem.range : problem.radio) = 3 + 2 * random.real();
    for (int i = 0; i < 12; ++i)
      problem.starts.push_back(random.below(problem.graph.vertex_count()));
    if (round % 3 == 0) problem.fixed = {problem.starts[0]};
    const Result result = solve(problem);
    ASSERT_EQ(result.status, Status::optimal);
    const Instance instance(problem);
    Search search(instance, {});
    raise_coarse_bound({instance, Ground::survey(instance, search).value(), search});
    ASSERT_LE(search.bound(), result.cost.value()) << show(problem);
    bounds += static_cast<double>(search.bound());
    optima += result.cost.value();
  }
  EXPECT_GT(bounds, 0.6 * optima);
}

TEST(TreeKnapsack, ListsTheBestSubtreeForEachCost) {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    const int n = 1 + random.below(10);
    PrizeGraph graph;
    std::vector<TreeKnapsack::Item> tree;
    for (Vertex v = 0; v < n; ++v) {
      graph.prize.push_back(random.chance(0.5) ? 1 + random.below(3) : 0);
      graph.cost.push_back(graph.prize.back() > 0 ? 0 : 1 + random.below(3));
      graph.is_required.push_back(round % 2 == 0 && (v == 0 || random.chance(0.15)));
      tree.push_back({v, v == 0 ? -1 : random.below(v), graph.is_required.back() != 0});
    }
    const auto value_of = [&](unsigned set) {
      std::pair<int, int> cost_and_prize;
      int tops = 0;
      for (Vertex v = 0; v < n; ++v) {
        if ((set >> v & 1) == 0) {
          tops += tree[v].required ? 2 : 0;
          continue;
        }
        tops += v == 0 || (set >> tree[v].parent & 1) == 0 ? 1 : 0;
        cost_and_prize.first += graph.cost[v];
        cost_and_prize.second += graph.prize[v];
      }
      return tops == 1 ? cost_and_prize : std::pair(0, 0);
    };
    const int budget = random.below(10);
    TreeKnapsack knapsack;
    const auto& subtrees = knapsack.solve(graph, tree, budget);
    for (const auto& subtree : subtrees) {
      unsigned set = 0;
      for (const Vertex v : knapsack.nodes_of(subtree)) set |= 1U << v;
      ASSERT_EQ(value_of(set), std::pair(subtree.cost, subtree.prize));
    }
    for (unsigned set = 1; set < 1U << n; ++set) {
      const std::pair<int, int> value = value_of(set);
      if (value.first > budget || value.second == 0) continue;
      ASSERT_TRUE(std::ranges::any_of(subtrees, [&](const auto& subtree) {
        return subtree.cost <= value.first && subtree.prize >= value.second;
      }));
    }
  }
}

}  // namespace
}  // namespace minmove::connected
