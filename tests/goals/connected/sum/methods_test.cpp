#include <gtest/gtest.h>

#include "support/oracle.hpp"

namespace minmove::connected {
namespace {

TEST(ConnectedSum, MatchesExhaustiveSearch) {
  testing::expect_exact("size-bound", Goal::connected, Measure::sum, 300);
}

TEST(ConnectedSum, SpreadsAHeapOfMoreThan64DistinctPebbles) {
  Problem problem;
  problem.graph = testing::grid_of(std::vector<std::string>(11, std::string(11, '.')));
  problem.starts.assign(66, problem.graph.vertex("5,5"));
  problem.distinct = true;
  const Result result = solve(problem, {.method = "size-bound"});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.cost, 4 * (1 + 4 + 9 + 16 + 25) + 5 * 6);
}

TEST(ConnectedSum, ThreadsAgreeAndOneThreadRepeats) {
  Problem problem;
  problem.graph = testing::grid_of(std::vector<std::string>(11, std::string(11, '.')));
  Random random(3);
  for (int i = 0; i < 19; ++i) problem.starts.push_back(random.below(121));
  const Result alone = solve(problem, {.threads = 1});
  EXPECT_EQ(alone.status, Status::optimal);
  EXPECT_EQ(solve(problem, {.threads = 1}).ends(), alone.ends());
  EXPECT_EQ(solve(problem, {.threads = 3}).lower_bound, alone.cost);
}

}  // namespace
}  // namespace minmove::connected
