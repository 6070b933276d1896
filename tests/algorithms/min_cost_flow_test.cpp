#include "algorithms/min_cost_flow.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "base/random.hpp"
#include "graph/shortest_paths.hpp"

namespace minmove {
namespace {

Length cheapest_delivery(const Adjacency& graph, std::span<const Vertex> sources, unsigned open) {
  if (sources.empty()) return 0;
  const std::vector<Length> distance = distances_from(graph, sources.first(1));
  Length best = kInfinite;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if ((open >> v & 1) == 0) continue;
    best = std::min(best,
                    distance[v] + cheapest_delivery(graph, sources.subspan(1), open ^ (1U << v)));
  }
  return best;
}

TEST(MinCostFlow, AgreesWithExhaustiveSearch) {
  Random random(4);
  for (int round = 0; round < 1500; ++round) {
    const Vertex count = 2 + random.below(8);
    std::vector<Edge> edges;
    std::vector<Length> lengths;
    for (int edge = 0; edge < 2 * count; ++edge) {
      edges.push_back({random.below(count), random.below(count)});
      lengths.push_back(random.below(6));
    }
    const Adjacency graph(count, edges, lengths);
    std::vector<Vertex> sources(1 + random.below(4));
    for (Vertex& source : sources) source = random.below(count);
    const unsigned sinks = random.below(1U << count);
    const Length optimum = cheapest_delivery(graph, sources, sinks);

    MinCostFlow flow(graph);
    unsigned open = sinks;
    const bool delivered = std::all_of(sources.begin(), sources.end(), [&](Vertex source) {
      const Vertex sink = flow.send(source, [&](Vertex v) { return (open >> v & 1) != 0; });
      if (sink != kNoVertex) open ^= 1U << sink;
      return sink != kNoVertex;
    });
    ASSERT_EQ(delivered, optimum < kInfinite);
    if (!delivered) continue;
    ASSERT_EQ(flow.cost(), optimum);
    const std::vector<Trip> trips = flow.take_trips(sources);
    Length total = 0;
    for (std::size_t unit = 0; unit < sources.size(); ++unit) {
      EXPECT_EQ(trips[unit].length, distances_from(graph, {&sources[unit], 1})[trips[unit].end]);
      total += trips[unit].length;
      open ^= 1U << trips[unit].end;
    }
    EXPECT_EQ(open, sinks);
    EXPECT_EQ(total, optimum);
  }
}

}  // namespace
}  // namespace minmove
