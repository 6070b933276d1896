// The reductions to the clique goal of Bilò, Gualà, Leucci and Proietti.
#include "base/text.hpp"
#include "graph/graph_data.hpp"
#include "minmove/error.hpp"
#include "minmove/generate.hpp"

namespace minmove {
namespace {

/// Gives the builder the graph's vertices, and the problem a pebble on each.
Problem pebble_on_each_vertex(const Graph& graph, Measure minimize, GraphBuilder& builder) {
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
  Problem problem;
  problem.goal = Goal::clique;
  problem.minimize = minimize;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    problem.starts.push_back(builder.vertex(graph.name(v)));
  }
  return problem;
}

}  // namespace

Reduction reduce_dominating_clique(const Graph& graph) {
  GraphBuilder builder;
  Problem problem = pebble_on_each_vertex(graph, Measure::max, builder);
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) builder.add_edge(u, v);
    }
  }
  problem.graph = builder.build();
  return {std::move(problem), 1,
          "the graph has a dominating clique exactly if some plan costs at most 1"};
}

// The pebbles that stay are a clique of the complement, and the others step onto a hub.
Reduction reduce_vertex_cover(const Graph& graph, Measure minimize) {
  constexpr Vertex kMostComplemented = 10'000;
  if (minimize == Measure::max) throw InputError("vertex cover reduces to num or sum, not to max");
  if (graph.vertex_count() > kMostComplemented) {
    throw InputError(concat("the graph has more than ", kMostComplemented,
                            " vertices, so its complement is too large"));
  }
  GraphBuilder builder;
  Problem problem = pebble_on_each_vertex(graph, minimize, builder);
  std::string hub_name = "hub";
  while (builder.find(hub_name)) hub_name += '+';
  const Vertex hub = builder.vertex(hub_name);
  for (Vertex u = 0; u < hub; ++u) {
    builder.add_edge(u, hub);
    for (Vertex v = u + 1; v < hub; ++v) {
      if (!graph.data().adjacency.adjacent(u, v)) builder.add_edge(u, v);
    }
  }
  problem.graph = builder.build();
  return {std::move(problem), 0, "the optimum is the size of a smallest vertex cover of the graph"};
}

}  // namespace minmove
