#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/min_heap.hpp"
#include "base/parallel.hpp"
#include "graph/adjacency.hpp"

namespace minmove {

struct Trip {
  Vertex end = kNoVertex;
  Length length = 0;  ///< Of some walk to the end.
};

/// Minimum-cost flow along the edges of an undirected graph, which have no capacities, to sinks
/// that take one unit each. Successive shortest paths with prices: after every unit the flow is the
/// cheapest from the sources so far to the sinks taken. A unit costs one Dijkstra search that ends
/// at the first open sink, so the time follows the crowded area and not the graph.
class MinCostFlow {
 public:
  explicit MinCostFlow(const Adjacency& graph);

  /// Sends one unit to the open sink that is cheapest after rerouting, and returns that sink;
  /// kNoVertex if there is none or if stopped. The caller closes the sink. It may close others too,
  /// but opens none.
  Vertex send(Vertex source, const std::function<bool(Vertex)>& is_open,
              const StopCheck& stop = {});

  Length cost() const { return cost_; }
  /// The vertices whose dual price is positive: one more unit could not stay there for free.
  std::span<const Vertex> priced() const { return priced_; }
  Length price(Vertex v) const { return nodes_[v].price; }

  /// Takes the flow apart into one trip for each unit, given the sources of the units sent.
  std::vector<Trip> take_trips(std::span<const Vertex> sources);

 private:
  struct Node {
    Length price = 0;
    Length distance = kInfinite;
    std::uint32_t arc_in = 0;
    Vertex parent = kNoVertex;
  };

  Vertex search(const std::function<bool(Vertex)>& is_open, const StopCheck& stop);
  void relax_arcs(Vertex u);
  void push_unit(Vertex tail, std::size_t arc, int amount);

  const Adjacency* graph_;
  std::vector<Node> nodes_;
  std::vector<int> flow_;  ///< By arc; the opposite arc holds the negative.
  std::vector<bool> taken_;
  std::vector<Vertex> priced_;
  std::vector<Vertex> seen_;
  std::vector<Vertex> level_;  ///< Waiting at the current distance; most arcs cost nothing more.
  MinHeap<Length, Vertex> heap_;
  Length cost_ = 0;
  std::uint32_t steps_ = 0;
};

}  // namespace minmove
