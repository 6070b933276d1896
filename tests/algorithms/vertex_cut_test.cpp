#include "algorithms/vertex_cut.hpp"

#include <gtest/gtest.h>

#include "algorithms/max_flow.hpp"
#include "base/random.hpp"

namespace minmove {
namespace {

// Vertex 0 is the source and vertex 1 the target.
Length weight_by_plain_flow(const Adjacency& graph, const std::vector<Length>& weights,
                            Vertex with_sources, Vertex with_targets) {
  MaxFlow network(2 * graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v > 1) network.add_arc(2 * v, 2 * v + 1, weights[v]);
    for (const Vertex u : graph.neighbours(v)) {
      network.add_arc(2 * v + 1, 2 * u, MaxFlow::kUnlimited);
    }
  }
  if (with_sources > 1) network.add_arc(1, 2 * with_sources, MaxFlow::kUnlimited);
  if (with_targets > 1) network.add_arc(2 * with_targets + 1, 2, MaxFlow::kUnlimited);
  return network.solve(1, 2).value_or(-1);
}

Adjacency graph_with_parted_terminals(Random& random) {
  const Vertex count = 3 + random.below(30);
  std::vector<Edge> edges;
  for (int i = random.below(4 * count); i > 0; --i) {
    edges.push_back({random.below(count), 2 + random.below(count - 2)});
  }
  return {count, edges};
}

TEST(VertexCut, FollowsChangingWeightsAndPins) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const Adjacency graph = graph_with_parted_terminals(random);
    const Vertex count = graph.vertex_count();
    const Length unit = round % 2 == 0 ? 1 : VertexCutFinder::kMostWeight / 8 / count;
    VertexCutFinder finder(graph, std::vector<Vertex>{0}, std::vector<Vertex>{1});
    std::vector<Length> weights(count);
    for (int change = 0; change < 30; ++change) {
      for (Vertex v = 2; v < count; ++v) {
        if (random.chance(0.5)) finder.set_weight(v, weights[v] = unit * random.below(8));
      }
      const Vertex with_sources = random.below(count);
      const Vertex with_targets = random.below(count);
      finder.clear_pins();
      if (with_sources > 1) finder.pin_to_sources(with_sources);
      if (with_targets > 1) finder.pin_to_targets(with_targets);
      ASSERT_TRUE(finder.solve());
      Length weight = 0;
      for (Vertex v = 0; v < count; ++v) {
        weight += finder.in_cut(v) ? weights[v] : 0;
        if (finder.in_cut(v) || finder.beyond_cut(v)) continue;
        for (const Vertex u : graph.neighbours(v)) ASSERT_FALSE(finder.beyond_cut(u));
      }
      ASSERT_EQ(weight, weight_by_plain_flow(graph, weights, with_sources, with_targets));
    }
  }
}

}  // namespace
}  // namespace minmove
