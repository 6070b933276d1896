#include "goals/connected/first_plan.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/oracle.hpp"

namespace minmove::connected {
namespace {

bool is_easy_to_decide(const Instance& instance) {
  std::set<Vertex> fixed;
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (!instance.reachable(instance.starts[pebble], instance.starts[0])) return false;
    if (instance.is_fixed(pebble)) fixed.insert(instance.starts[pebble]);
  }
  return fixed.size() <= 1;
}

TEST(FirstPlan, IsValidAndDecidesTheEasyCases) {
  Random random(1);
  for (int round = 0; round < 900; ++round) {
    const auto measure = static_cast<Measure>(round % 3);
    const Problem problem = testing::random_problem(random, Goal::connected, measure);
    if (!testing::exhaustive_optimum(problem)) continue;
    const Instance instance(problem);
    Search search(instance, {});
    const bool found = offer_first_plan(instance, search);
    EXPECT_TRUE(found || !is_easy_to_decide(instance)) << testing::show(problem);
    EXPECT_NE(search.finish().status, Status::infeasible) << testing::show(problem);
  }
}

TEST(FirstPlan, CountsTheRelaysBetweenTwoFixedPebbles) {
  Problem problem;
  problem.graph = testing::grid_of({"....."});
  problem.starts = {0, 4, 1, 1};
  problem.fixed = {0, 4};
  const Instance instance(problem);
  Search search(instance, {});
  EXPECT_FALSE(offer_first_plan(instance, search));
  EXPECT_EQ(search.finish().reason,
            "joining the fixed pebbles takes 3 relays, and only 2 pebbles can move");
}

TEST(FirstPlan, HasAHeapInFirstWhereRoutingIsSlow) {
  Problem problem;
  problem.graph = testing::grid_of(std::vector<std::string>(120, std::string(120, '.')));
  Random random(1);
  for (int i = 0; i < 800; ++i) problem.starts.push_back(random.below(120 * 120));
  const Instance instance(problem);
  Search search(instance, {});
  Plan heap;
  ASSERT_TRUE(offer_first_plan(instance, search, [&] { heap = search.best_plan(); }));
  ASSERT_FALSE(heap.ends.empty());
  EXPECT_EQ(heap.ends, std::vector<Vertex>(800, heap.ends[0]));
  EXPECT_LT(search.best_cost(), heap.cost);
}

}  // namespace
}  // namespace minmove::connected
