#include "goals/connected/subset_recurrence.hpp"

#include <gtest/gtest.h>

#include "support/oracle.hpp"

namespace minmove::connected {
namespace {

TEST(SubsetRecurrence, MatchesExhaustiveSearch) {
  for (const Measure measure : {Measure::sum, Measure::max, Measure::num}) {
    testing::expect_exact("subset-recurrence", Goal::connected, measure, 200);
  }
}

TEST(SubsetRecurrence, BoundsPlansWithDistinctEnds) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    Problem problem = testing::random_problem(random, Goal::connected, Measure::sum);
    problem.distinct = true;
    const auto optimum = testing::exhaustive_optimum(problem);
    if (!optimum) continue;
    const Instance instance(problem);
    Search search(instance, {});
    solve_by_subsets(instance, search);
    EXPECT_LE(instance.to_units(search.bound()), *optimum + 1e-6) << testing::show(problem);
  }
}

Problem pebbles_along_a_path(int pebbles, int spacing) {
  const Vertex last = (pebbles - 1) * spacing;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < last; ++v) edges.push_back({v, v + 1});
  Problem problem;
  problem.graph = testing::graph_of(last + 1, edges);
  for (Vertex v = 0; v <= last; v += spacing) problem.starts.push_back(v);
  return problem;
}

TEST(SubsetRecurrence, SpansManyBlocksAtEachWidth) {
  for (const int spacing : {3, 40, 700}) {
    const Instance instance(pebbles_along_a_path(9, spacing));
    Search search(instance, {});
    ASSERT_TRUE(solve_by_subsets(instance, search));
    EXPECT_EQ(search.best_cost(), 20 * (spacing - 1));
    EXPECT_EQ(search.bound(), search.best_cost());
  }
}

TEST(SubsetRecurrence, DeclinesWhatExceedsItsBudget) {
  const Instance instance(pebbles_along_a_path(12, 10));
  Search search(instance, {});
  EXPECT_FALSE(solve_by_subsets(instance, search, 100'000));
  EXPECT_EQ(search.bound(), 0);
}

}  // namespace
}  // namespace minmove::connected
