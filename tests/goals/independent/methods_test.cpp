#include <gtest/gtest.h>

#include "crowded_problems.hpp"
#include "goals/independent/first_plan.hpp"
#include "goals/independent/keep_program.hpp"
#include "goals/independent/partition_bound.hpp"

namespace minmove::independent {
namespace {

using namespace minmove::testing;

Result solve_by(const Problem& problem, std::string_view method) {
  Options options;
  options.method = method;
  options.threads = 1;
  return solve(problem, options);
}

/// What a method holds when it starts.
struct Solving {
  explicit Solving(const Problem& problem) : instance(problem) {}

  Instance instance;
  Options options;
  Search search{instance, options};
  LinkFinder links{instance.links};
  std::optional<Crowd> crowd = Crowd::of(instance, links, search);
};

void expect_exact_when_crowded(std::string_view method, Measure measure, int count) {
  for (int seed = 0; seed < count; ++seed) {
    Random random(seed);
    const Problem problem = crowded_problem(random, measure);
    SCOPED_TRACE(concat("seed ", seed, ": ", show(problem)));
    const Instance instance(problem);
    const Cost optimum = optimum_over_maximal_sets(instance);
    const Result result = solve_by(problem, method);
    ASSERT_EQ(result.status, optimum < kInfinite ? Status::optimal : Status::infeasible);
    if (optimum == kInfinite) continue;
    ASSERT_EQ(result.cost, instance.to_units(optimum));
  }
}

TEST(IndependentSum, IsExact) {
  expect_exact("independent-clusters", Goal::independent, Measure::sum, 600);
  expect_exact_when_crowded("independent-clusters", Measure::sum, 70);
}

TEST(IndependentMax, IsExact) {
  expect_exact("independent-threshold", Goal::independent, Measure::max, 600);
  expect_exact_when_crowded("independent-threshold", Measure::max, 30);
}

TEST(IndependentNum, IsExact) {
  expect_exact("independent-keep-most", Goal::independent, Measure::num, 600);
  expect_exact_when_crowded("independent-keep-most", Measure::num, 20);
}

TEST(IndependentMax, ThePapersMethodIsWithinOneLink) {
  expect_within("independent-max-plus-one", Goal::independent, Measure::max, 800, {},
                [](const Problem& problem, double optimum) {
                  const Instance instance(problem);
                  return optimum + instance.to_units(instance.links.longest_span());
                });
}

TEST(IndependentMax, ThePapersMethodTurnsItsGuaranteeIntoABound) {
  Problem problem;
  problem.graph = grid_of({".......", ".......", "......."});
  problem.goal = Goal::independent;
  problem.minimize = Measure::max;
  problem.starts.assign(9, 0);
  const Result result = solve_by(problem, "paper");
  EXPECT_EQ(result.guarantee, "at most optimum + 1");
  EXPECT_EQ(result.cost, 6);
  EXPECT_EQ(result.lower_bound, 5);
}

TEST(Independent, ExplainsALackOfRoom) {
  Problem problem;
  problem.graph = grid_of({"...", "...", "..."});
  problem.goal = Goal::independent;
  problem.starts.assign(6, 4);
  EXPECT_EQ(solve_by(problem, "auto").reason,
            "the vertices in reach of 6 pebbles hold at most 5 with no two linked");
}

TEST(Independent, AFullComponentLeavesTheOthersSettled) {
  Problem problem;
  problem.graph = grid_of({"...#....."});
  problem.goal = Goal::independent;
  problem.starts = {1, 1, 5, 5};
  const Instance instance(problem);
  const Options options;
  Search search(instance, options);
  LinkFinder links(instance.links);
  std::vector<Trip> trips(4);
  EXPECT_FALSE(
      settle_nearest(*Crowd::of(instance, links, search), links, trips, search.stop_check()));
  EXPECT_EQ(trips[3].length, 2);
}

TEST(KeepProgram, FindsTheOptimumByItself) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Solving solving(crowded_problem(random, Measure::num));
    auto& [instance, options, search, links, crowd] = solving;
    KeepProgram program(*crowd, search);
    while (program.advance() && !search.stopped()) {
    }
    ASSERT_EQ(search.best_cost(), optimum_over_maximal_sets(instance)) << seed;
  }
}

TEST(PartitionBound, HoldsOnAnyRegion) {
  int positive = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Solving solving(crowded_problem(random, Measure::sum));
    auto& [instance, options, search, links, crowd] = solving;
    std::vector<int> movers;
    for (int mover = 0; mover < crowd->size(); ++mover) movers.push_back(mover);
    std::vector<Vertex> vertices;
    for (Vertex v = 0; v < instance.vertex_count(); ++v) {
      const bool start = std::count(instance.starts.begin(), instance.starts.end(), v) > 0;
      if (start || random.chance(0.8)) vertices.push_back(v);
    }
    const Cost bound =
        partition_bound(Region(*crowd, movers, vertices), instance, links, search.stop_check());
    ASSERT_LE(bound, optimum_over_maximal_sets(instance)) << seed;
    positive += bound > 0 ? 1 : 0;
  }
  EXPECT_GT(positive, 40);
}

}  // namespace
}  // namespace minmove::independent
