#include "algorithms/bipartite_matching.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "base/random.hpp"

namespace minmove {
namespace {

int most_pairs(const BipartiteGraph& graph, int left, unsigned taken) {
  if (left == graph.left_count()) return 0;
  int best = most_pairs(graph, left + 1, taken);
  for (const int right : graph.neighbours(left)) {
    if ((taken >> right & 1) != 0) continue;
    best = std::max(best, 1 + most_pairs(graph, left + 1, taken | 1U << right));
  }
  return best;
}

void expect_short_by(const BipartiteGraph& graph, const HallViolator& violator, int missing) {
  std::set<int> reached;
  for (const int left : violator.left) {
    reached.insert(graph.neighbours(left).begin(), graph.neighbours(left).end());
  }
  EXPECT_EQ(reached, std::set<int>(violator.right.begin(), violator.right.end()));
  EXPECT_EQ(std::set<int>(violator.left.begin(), violator.left.end()).size(),
            reached.size() + missing);
}

TEST(BipartiteMatching, AgreesWithExhaustiveSearchFromAnyStart) {
  Random random(1);
  for (int round = 0; round < 1000; ++round) {
    BipartiteGraph graph(1 + random.below(7));
    std::vector<int> start;
    for (int left = random.below(8); left > 0; --left) {
      graph.add_left();
      start.push_back(random.below(graph.right_count() + 1) - 1);
      for (int right = 0; right < graph.right_count(); ++right) {
        if (random.chance(0.35)) graph.add_edge(right);
      }
    }
    const Matching matching = maximum_matching(graph, start);
    ASSERT_EQ(matching.size, most_pairs(graph, 0, 0));
    expect_short_by(graph, worst_hall_violator(graph, matching),
                    graph.left_count() - matching.size);
    for (int left = 0; left < graph.left_count(); ++left) {
      const int right = matching.right_of_left[left];
      if (right == kUnmatched) {
        expect_short_by(graph, hall_violator(graph, matching, left), 1);
        continue;
      }
      EXPECT_EQ(matching.left_of_right[right], left);
      EXPECT_EQ(std::count(graph.neighbours(left).begin(), graph.neighbours(left).end(), right), 1);
    }
  }
}

TEST(BipartiteMatching, FollowsAnAugmentingPathAsLongAsTheGraph) {
  const int count = 300'000;
  BipartiteGraph graph(count);
  for (int left = 0; left < count; ++left) {
    graph.add_left();
    if (left + 1 < count) graph.add_edge(left + 1);
    graph.add_edge(left);
  }
  EXPECT_TRUE(maximum_matching(graph).covers_left());
  EXPECT_FALSE(maximum_matching(graph, {}, [] { return true; }).covers_left());
}

}  // namespace
}  // namespace minmove
