#include "goals/cut/priced_cuts.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "floor_plans.hpp"
#include "goals/cut/flow_oracle.hpp"

namespace minmove::cut {
namespace {

class PricedCuts : public ::testing::TestWithParam<Measure> {};

Options on_threads(int threads) {
  Options options;
  options.threads = threads;
  return options;
}

// The problem must have a plan.
Result solve_by_flows_without_table(const Problem& problem) {
  const Instance instance(problem);
  Search search(instance, on_threads(1));
  Survey found = survey(instance, search, kPricedCuts, FirstCut::smallest).value_or(Survey());
  for (std::size_t i = 0; i < found.parts.size(); ++i) {
    found.oracles[i] = flow_oracles(found.parts[i]);
  }
  Ledger ledger(instance, found.parts, instance.measure, search, kPricedCuts);
  search_parts(found, instance.measure, ledger, search, 0);
  return search.finish();
}

void expect_both_ways_prove(const Problem& problem, std::optional<double> optimum) {
  const Result result = solve(problem, on_threads(1));
  ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible)
      << testing::show(problem);
  if (!optimum) return;
  const Result other = solve_by_flows_without_table(problem);
  ASSERT_EQ(other.status, Status::optimal) << testing::show(problem);
  ASSERT_NEAR(result.cost.value_or(-1), *optimum, 1e-6 * *optimum) << testing::show(problem);
  ASSERT_NEAR(other.cost.value_or(-1), *optimum, 1e-6 * *optimum) << testing::show(problem);
}

TEST_P(PricedCuts, MatchesExhaustiveSearch) {
  testing::expect_exact(std::string(kPricedCuts), Goal::cut, GetParam(), 400);
}

TEST_P(PricedCuts, MatchesExhaustiveSearchOnFloorPlans) {
  Random random(1);
  for (int round = 0; round < 60; ++round) {
    const Problem problem = random_floor_plan(random, 6, 3, 4, GetParam());
    expect_both_ways_prove(problem, testing::exhaustive_optimum(problem));
  }
}

// Too big for exhaustive search, and big enough to branch.
TEST_P(PricedCuts, PathsAndFlowsProveTheSameOptimum) {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    const Problem problem = random_floor_plan(random, 12, 8, 6 + random.below(5), GetParam());
    expect_both_ways_prove(problem, solve(problem, on_threads(3)).cost);
  }
}

// Long edges leave too few bits for exact prices, so the proof has to come from branching.
TEST_P(PricedCuts, StaysExactWithLengthsOfAnyMagnitude) {
  Random random(3);
  for (int round = 0; round < 60; ++round) {
    Problem problem = random_floor_plan(random, 5, 3, 4, GetParam());
    const double scale = round % 2 == 0 ? 9 : 1e14;
    GraphBuilder builder;
    builder.add_numbered_vertices(problem.graph.vertex_count());
    for (Vertex v = 0; v < problem.graph.vertex_count(); ++v) {
      for (const Vertex u : problem.graph.neighbours(v)) {
        if (u < v) builder.add_edge(u, v, std::floor(scale * random.real()));
      }
    }
    problem.graph = builder.build();
    expect_both_ways_prove(problem, testing::exhaustive_optimum(problem));
  }
}

// Big enough for a ring as the first cut and for one shared search; the gap ends it there.
TEST_P(PricedCuts, StartsWithAValidPlanOnABigFloor) {
  constexpr int kWidth = 2100;
  constexpr int kHeight = 100;
  Problem problem;
  problem.graph = testing::grid_of(std::vector<std::string>(kHeight, std::string(kWidth, '.')));
  problem.goal = Goal::cut;
  problem.minimize = GetParam();
  for (int row = 0; row < kHeight; ++row) {
    problem.sources.push_back(row * kWidth);
    problem.targets.push_back(row * kWidth + kWidth - 1);
    problem.starts.push_back(row * kWidth + 400 + row % 2 * 5);
  }
  Options options = on_threads(1);
  options.gap = 1;
  const Result result = solve(problem, options);
  ASSERT_EQ(result.status, Status::feasible);
  for (const Move& move : result.moves) EXPECT_EQ(move.to % kWidth, 1);
}

INSTANTIATE_TEST_SUITE_P(Measures, PricedCuts,
                         ::testing::Values(Measure::sum, Measure::max, Measure::num),
                         [](const auto& test) { return std::string(to_string(test.param)); });

TEST(CutSurvey, ExplainsWhyThereIsNoPlan) {
  Problem problem;
  problem.graph = testing::graph_of(5, {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 4}, {3, 4}});
  problem.goal = Goal::cut;
  problem.sources = {0};
  problem.targets = {4};
  problem.starts = {0, 1};
  EXPECT_EQ(solve(problem).reason, "the smallest cut has 3 vertices, and there are 2 pebbles");
  problem.fixed = {1};
  EXPECT_EQ(solve(problem).reason,
            "the smallest cut has 2 vertices without a fixed pebble, and there is 1 pebble free to "
            "move");
  problem.avoid = {2};
  EXPECT_EQ(solve(problem).reason,
            "a path from a source to a target runs over avoided vertices only");
  problem.targets = {3};
  EXPECT_EQ(solve(problem).reason,
            "source 0 and target 3 are adjacent, so no pebble can stand between them");
}

}  // namespace
}  // namespace minmove::cut
