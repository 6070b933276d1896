#include "goals/connected/trees/ball_matching.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "algorithms/assignment.hpp"
#include "base/random.hpp"

namespace minmove::connected::trees {
namespace {

TEST(BallMatching, SucceedsExactlyFromTheBottleneckOn) {
  Random random(3);
  for (int round = 0; round < 400; ++round) {
    const int size = 1 + random.below(40), window = 1 + random.below(8);
    std::vector<int> parent{-1};
    std::vector<Length> depth{0};
    for (int v = 1; v < size; ++v) {
      parent.push_back(v - 1 - random.below(std::min(v, window)));
      depth.push_back(depth[parent[v]] + random.below(6));
    }
    std::vector<BallMatching::Pebble> pebbles(size + random.below(5));
    DistanceTable distances{parent.size(), pebbles.size(),
                            std::vector<Length>(size * pebbles.size())};
    for (int p = 0; p < std::ssize(pebbles); ++p) {
      const int node = random.below(size);
      pebbles[p] = {node, depth[node] + random.below(4)};
      for (int v = 0; v < size; ++v) {
        int a = v, b = node;
        while (a != b) a > b ? a = parent[a] : b = parent[b];
        distances.entries[v * pebbles.size() + p] = pebbles[p].depth + depth[v] - 2 * depth[a];
      }
    }
    std::vector<int> nodes(size);
    std::iota(nodes.begin(), nodes.end(), 0);
    std::sort(nodes.begin(), nodes.end(), [&](int a, int b) { return depth[a] > depth[b]; });

    const Length radius = bottleneck_assignment(distances)->cost;
    const BallMatching matching(parent, depth, pebbles);
    const StopCheck never = [] { return false; };
    ASSERT_FALSE(matching.match(nodes, radius - 1, never)) << "round " << round;
    const auto node_of = matching.match(nodes, radius, never);
    ASSERT_TRUE(node_of) << "round " << round;
    for (int p = 0; p < std::ssize(pebbles); ++p) {
      ASSERT_TRUE((*node_of)[p] < 0 || distances.at((*node_of)[p], p) <= radius);
    }
  }
}

}  // namespace
}  // namespace minmove::connected::trees
