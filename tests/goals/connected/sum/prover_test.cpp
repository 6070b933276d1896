#include "goals/connected/sum/prover.hpp"

#include <gtest/gtest.h>

#include "goals/connected/first_plan.hpp"
#include "goals/connected/subset_recurrence.hpp"
#include "goals/connected/sum/median_bound.hpp"
#include "support/oracle.hpp"

namespace minmove::connected {
namespace {

/// Branch and bound without the local search, so that it has to find the optimum itself.
Result prove_alone(const Problem& problem, bool first_plan, bool finish_by_subsets) {
  const Instance instance(problem);
  Search search(instance, {});
  std::vector<Cost> bounds(instance.vertex_count(), 0);
  if (first_plan) {
    offer_first_plan(instance, search);
    bounds = centroid_bounds(instance, search);
  }
  if (std::optional<PriceTable> table = price_table(instance, search, bounds)) {
    const Adjacency links = *LinkFinder(instance.links).among(table->vertices);
    const std::unique_ptr<OpenNodes> nodes = start_proof(instance, search, *table, links, bounds);
    Prover prover(instance, search, *table, *nodes, finish_by_subsets);
    while (!search.stopped()) prover.advance();
  }
  return search.finish();
}

void expect_prover_exact(bool first_plan, bool finish_by_subsets, int count) {
  Random random(2 * first_plan + finish_by_subsets);
  for (int round = 0; round < count; ++round) {
    const Problem problem = testing::random_problem(random, Goal::connected, Measure::sum);
    const std::optional<double> optimum = testing::exhaustive_optimum(problem);
    const Result result = prove_alone(problem, first_plan && optimum, finish_by_subsets);
    ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible)
        << testing::show(problem);
    ASSERT_NEAR(result.cost.value_or(0), optimum.value_or(0), 1e-6) << testing::show(problem);
  }
}

TEST(Prover, IsExactByBranchingAlone) {
  expect_prover_exact(false, false, 100);
  expect_prover_exact(true, false, 100);
}

TEST(Prover, IsExactWhenFinishingBySubsets) {
  expect_prover_exact(false, true, 100);
  expect_prover_exact(true, true, 100);
}

Problem pebbles_on_a_lattice(Random& random, int side, int pebbles, int longest_edge) {
  GraphBuilder builder;
  builder.add_numbered_vertices(side * side);
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) builder.add_edge(v, v - 1, 1 + random.below(longest_edge));
    if (v >= side && (v % side == 0 || random.chance(0.6))) {
      builder.add_edge(v, v - side, 1 + random.below(longest_edge));
    }
  }
  Problem problem;
  problem.graph = builder.build();
  for (int i = 0; i < pebbles; ++i) problem.starts.push_back(random.below(side * side));
  return problem;
}

TEST(Prover, AgreesWithTheSubsetRecurrenceOnDeeperTrees) {
  Random random(7);
  for (int round = 0; round < 8; ++round) {
    const bool by_subsets = round % 4 < 2;
    const int longest_edge = round % 2 == 0 ? 1 : 1000;
    Problem problem = by_subsets ? pebbles_on_a_lattice(random, 7, 8 + round % 5, longest_edge)
                                 : pebbles_on_a_lattice(random, 5, 8, longest_edge);
    if (round % 3 == 0) problem.fixed = {problem.starts.front()};
    const Instance instance(problem);
    Search reference(instance, {});
    ASSERT_TRUE(solve_by_subsets(instance, reference));
    const Result result = prove_alone(problem, true, by_subsets);
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.cost, reference.finish().cost) << testing::show(problem);
  }
}

}  // namespace
}  // namespace minmove::connected
