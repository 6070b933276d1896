#include "algorithms/max_flow.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "base/random.hpp"

namespace minmove {
namespace {

struct FlowArc {
  int from;
  int to;
  MaxFlow::Flow capacity;
};

MaxFlow::Flow capacity_leaving(const std::vector<FlowArc>& arcs, unsigned side) {
  MaxFlow::Flow total = 0;
  for (const FlowArc& arc : arcs) {
    if ((side >> arc.from & 1U) > (side >> arc.to & 1U)) total += arc.capacity;
  }
  return total;
}

TEST(MaxFlow, EqualsTheLeastCutAsArcsAreAdded) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const int nodes = 2 + random.below(7);
    MaxFlow network(nodes);
    std::vector<FlowArc> arcs;
    for (int batch = 0; batch < 3; ++batch) {
      for (int i = random.below(12); i > 0; --i) {
        arcs.push_back({random.below(nodes), random.below(nodes), random.below(6)});
        network.add_arc(arcs.back().from, arcs.back().to, arcs.back().capacity);
      }
      MaxFlow::Flow least = MaxFlow::kUnlimited;
      for (unsigned side = 1; side < 1U << nodes; side += 4) {
        least = std::min(least, capacity_leaving(arcs, side));
      }
      ASSERT_EQ(network.solve(0, 1), least);
      unsigned side = 0;
      for (int v = 0; v < nodes; ++v) side |= network.on_source_side(v) ? 1U << v : 0;
      ASSERT_EQ(capacity_leaving(arcs, side), least);
    }
  }
}

TEST(MaxFlow, EndsEarlyWhenAsked) {
  MaxFlow network(2);
  const int arc = network.add_arc(0, 1, MaxFlow::kUnlimited);
  EXPECT_EQ(network.solve(0, 1, 5), 5);
  EXPECT_EQ(network.flow(arc), 5);
  EXPECT_FALSE(network.solve(0, 1, 9, [] { return true; }));
}

}  // namespace
}  // namespace minmove
