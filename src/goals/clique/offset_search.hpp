#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/min_heap.hpp"
#include "base/parallel.hpp"
#include "graph/adjacency.hpp"

namespace minmove::clique {

/// Shortest paths from sources that each start at a label of their own, which may be negative.
class OffsetSearch {
 public:
  using Source = std::pair<Length, Vertex>;

  OffsetSearch(const Adjacency& graph, StopCheck stop) : graph_(graph), stop_(std::move(stop)) {}

  /// Ends once the labels of `wanted` are exact, or all if it is empty. Others may be overstated,
  /// and kInfinite means unreached. Returns false if stopped.
  bool run(std::vector<Source> sources, std::span<const Vertex> wanted = {});
  const std::vector<Length>& labels() const { return labels_; }

 private:
  bool run_in_layers(std::vector<Source>& sources);
  bool run_with_heap(std::span<const Source> sources);
  bool all_exact_at(Length label);

  const Adjacency& graph_;
  StopCheck stop_;
  std::vector<Length> labels_;
  std::vector<Vertex> queue_;
  MinHeap<Length, Vertex> heap_;
  std::span<const Vertex> wanted_;
  std::size_t exact_ = 0;
};

}  // namespace minmove::clique
