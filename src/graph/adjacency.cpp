#include "graph/adjacency.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "minmove/error.hpp"

namespace minmove {

Adjacency::Adjacency(Vertex vertex_count, std::span<const Edge> edges,
                     std::span<const Length> lengths)
    : first_(static_cast<std::size_t>(vertex_count) + 2, 0) {
  if (edges.size() > std::numeric_limits<std::uint32_t>::max() / 2) {
    throw InputError("the graph has more than 2,147,483,647 edges");
  }
  // Counts stand two places on, so that filling shifts each start into its own place.
  for (const Edge& edge : edges) {
    if (edge.u == edge.v) continue;
    ++first_[edge.u + 2];
    ++first_[edge.v + 2];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  heads_.resize(first_.back());
  if (!lengths.empty()) lengths_.resize(heads_.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto [u, v] = edges[i];
    if (u == v) continue;
    const std::uint32_t forward = first_[u + 1]++;
    const std::uint32_t backward = first_[v + 1]++;
    heads_[forward] = v;
    heads_[backward] = u;
    if (!lengths.empty()) lengths_[forward] = lengths_[backward] = lengths[i];
  }
  first_.pop_back();
  merge_parallel_arcs();

  if (std::all_of(lengths_.begin(), lengths_.end(), [](Length length) { return length == 1; })) {
    lengths_ = std::vector<Length>();
    longest_edge_ = heads_.empty() ? 0 : 1;
    total_length_ = static_cast<Length>(edge_count());
  } else {
    longest_edge_ = *std::max_element(lengths_.begin(), lengths_.end());
    total_length_ = std::accumulate(lengths_.begin(), lengths_.end(), Length{0}) / 2;
  }
}

void Adjacency::merge_parallel_arcs() {
  std::vector<std::pair<Vertex, Length>> arcs;
  std::uint32_t kept = 0;
  for (Vertex v = 0; v < vertex_count(); ++v) {
    const std::uint32_t begin = std::exchange(first_[v], kept);
    const std::uint32_t end = first_[v + 1];
    const auto is_new = [&](Vertex head) { return kept == first_[v] || heads_[kept - 1] != head; };
    if (lengths_.empty()) {
      if (!std::is_sorted(heads_.begin() + begin, heads_.begin() + end)) {
        std::sort(heads_.begin() + begin, heads_.begin() + end);
      }
      for (std::uint32_t arc = begin; arc < end; ++arc) {
        if (is_new(heads_[arc])) heads_[kept++] = heads_[arc];
      }
      continue;
    }
    arcs.clear();
    for (std::uint32_t arc = begin; arc < end; ++arc) arcs.emplace_back(heads_[arc], lengths_[arc]);
    std::sort(arcs.begin(), arcs.end());
    for (const auto& [head, length] : arcs) {
      if (!is_new(head)) continue;
      heads_[kept] = head;
      lengths_[kept++] = length;
    }
  }
  first_.back() = kept;
  heads_.resize(kept);
  heads_.shrink_to_fit();
  if (!lengths_.empty()) lengths_.resize(kept);
  lengths_.shrink_to_fit();
}

bool Adjacency::adjacent(Vertex u, Vertex v) const {
  const auto around = neighbours(u);
  return std::binary_search(around.begin(), around.end(), v);
}

Length Adjacency::edge_length(Vertex u, Vertex v) const {
  const auto around = neighbours(u);
  const auto found = std::lower_bound(around.begin(), around.end(), v);
  if (found == around.end() || *found != v) return kInfinite;
  return length(first_[u] + static_cast<std::size_t>(found - around.begin()));
}

Adjacency Adjacency::induced(std::span<const Vertex> vertices) const {
  std::vector<Vertex> local(vertex_count(), kNoVertex);
  const auto count = static_cast<Vertex>(vertices.size());
  for (Vertex i = 0; i < count; ++i) local[vertices[i]] = i;
  std::vector<Edge> edges;
  std::vector<Length> lengths;
  for (Vertex i = 0; i < count; ++i) {
    for_each_arc(vertices[i], [&](Vertex v, Length length) {
      if (local[v] <= i) return;
      edges.push_back({i, local[v]});
      if (!unit_lengths()) lengths.push_back(length);
    });
  }
  return {count, edges, lengths};
}

}  // namespace minmove
