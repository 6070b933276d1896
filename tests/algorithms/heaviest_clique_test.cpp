#include "algorithms/heaviest_clique.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"

namespace minmove {
namespace {

struct WeightedGraph {
  Adjacency graph;
  std::vector<std::int64_t> weights;
};

WeightedGraph random_weighted_graph(Random& random, Vertex n, double density, int most_weight) {
  std::vector<Edge> edges;
  std::vector<std::int64_t> weights;
  for (Vertex v = 0; v < n; ++v) {
    weights.push_back(1 + random.below(most_weight));
    for (Vertex u = 0; u < v; ++u) {
      if (random.chance(density)) edges.push_back({u, v});
    }
  }
  return {Adjacency(n, edges), weights};
}

std::int64_t heaviest_of_all_cliques(const WeightedGraph& input, std::vector<int> open) {
  std::int64_t best = 0;
  while (!open.empty()) {
    const int v = open.back();
    open.pop_back();
    std::vector<int> linked = open;
    std::erase_if(linked, [&](int u) { return !input.graph.adjacent(u, v); });
    best = std::max(best, input.weights[v] + heaviest_of_all_cliques(input, linked));
  }
  return best;
}

CliqueQuery checking_query(const WeightedGraph& input, std::int64_t& heaviest) {
  CliqueQuery query;
  query.found = [&](std::span<const int> clique, std::int64_t weight) {
    EXPECT_GT(weight, heaviest);
    heaviest = weight;
    for (const int v : clique) {
      weight -= input.weights[v];
      for (const int u : clique) EXPECT_TRUE(u == v || input.graph.adjacent(u, v));
    }
    EXPECT_EQ(weight, 0);
  };
  return query;
}

TEST(HeaviestClique, AgreesWithListingAllCliques) {
  Random random(1);
  for (int round = 0; round < 400; ++round) {
    const bool sparse = round % 4 == 0;
    const Vertex n = sparse ? 200 : random.below(24);
    const auto input =
        random_weighted_graph(random, n, random.real() * (sparse ? 0.05 : 0.9), 1 + round % 9);
    BitGraph bits(n);
    for (Vertex v = 0; v < n; ++v) {
      for (const Vertex u : input.graph.neighbours(v)) bits.add_edge(u, v);
    }
    const BitSet all = bits.all();
    const std::int64_t optimum = heaviest_of_all_cliques(input, all.members());
    for (const bool on_bits : {false, true}) {
      std::int64_t found = 0;
      const CliqueQuery query = checking_query(input, found);
      const CliqueOutcome outcome = on_bits ? heaviest_clique(bits, all, input.weights, query)
                                            : heaviest_clique(input.graph, input.weights, query);
      ASSERT_EQ(found, optimum);
      ASSERT_EQ(outcome.bound, optimum);
    }
  }
}

TEST(HeaviestClique, KeepsItsBoundWithThreadsFloorsAndLimits) {
  Random random(2);
  const auto input = random_weighted_graph(random, 110, 0.85, 3);
  std::int64_t optimum = 0;
  EXPECT_GT(heaviest_clique(input.graph, input.weights, checking_query(input, optimum)).nodes,
            4000);

  std::int64_t found = 0;
  CliqueQuery query = checking_query(input, found);
  query.threads = 3;
  EXPECT_EQ(heaviest_clique(input.graph, input.weights, query).bound, optimum);
  EXPECT_EQ(found, optimum);

  query.floor = optimum + 1;
  EXPECT_EQ(heaviest_clique(input.graph, input.weights, query).bound, optimum + 1);

  query.floor = found = 0;
  query.most_nodes = 10;
  EXPECT_GT(heaviest_clique(input.graph, input.weights, query).bound, optimum);
}

}  // namespace
}  // namespace minmove
