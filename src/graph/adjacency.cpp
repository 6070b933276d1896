#include "graph/adjacency.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "graph/huge_pages.hpp"
#include "minmove/error.hpp"

namespace minmove {
namespace {

// How many edges ahead the passes over a list in random order fetch what they will touch.
constexpr std::size_t kEdgesAhead = 16;
constexpr std::uint32_t kFewArcs = 48;

// Sorts a few arcs by counting for each how many come before it: quadratic, but free of the
// unpredictable branches that make a comparison sort slower here. `lengths` may be null.
void sort_few_arcs(Vertex* heads, Length* lengths, std::uint32_t count) {
  Vertex old_heads[kFewArcs];
  Length old_lengths[kFewArcs];
  const std::uint32_t padded = (count + 7) / 8 * 8;
  std::fill_n(old_heads + padded - 8, 8, std::numeric_limits<Vertex>::max());
  std::copy_n(heads, count, old_heads);
  if (lengths != nullptr) std::copy_n(lengths, count, old_lengths);
  std::uint64_t taken = 0;
  for (std::uint32_t arc = 0; arc < count; ++arc) {
    std::uint32_t rank = 0;
    for (std::uint32_t other = 0; other < padded; ++other)
      rank += old_heads[other] < old_heads[arc] ? 1 : 0;
    while ((taken >> rank & 1) != 0) ++rank;
    taken |= std::uint64_t{1} << rank;
    heads[rank] = old_heads[arc];
    if (lengths != nullptr) lengths[rank] = old_lengths[arc];
  }
}

void sort_arcs(Vertex* heads, Length* lengths, std::uint32_t count) {
  if (std::is_sorted(heads, heads + count)) return;
  if (count <= kFewArcs) return sort_few_arcs(heads, lengths, count);
  if (lengths == nullptr) return std::sort(heads, heads + count);
  std::vector<std::pair<Vertex, Length>> arcs(count);
  for (std::uint32_t arc = 0; arc < count; ++arc) arcs[arc] = {heads[arc], lengths[arc]};
  std::sort(arcs.begin(), arcs.end());
  for (std::uint32_t arc = 0; arc < count; ++arc) std::tie(heads[arc], lengths[arc]) = arcs[arc];
}

}  // namespace

Adjacency::Adjacency(Vertex vertex_count, std::span<const Edge> edges,
                     std::span<const Length> lengths) {
  if (edges.size() > std::numeric_limits<std::uint32_t>::max() / 2) {
    throw InputError("the graph has more than 2,147,483,647 edges");
  }
  resize_in_huge_pages(first_, static_cast<std::size_t>(vertex_count) + 2);
  // Counts stand two places on, so that filling shifts each start into its own place.
  for (const Edge& edge : edges) {
    if (edge.u == edge.v) continue;
    ++first_[edge.u + 2];
    ++first_[edge.v + 2];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  resize_in_huge_pages(heads_, first_.back());
  if (!lengths.empty()) resize_in_huge_pages(lengths_, heads_.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (i + 2 * kEdgesAhead < edges.size()) {
      const Edge far = edges[i + 2 * kEdgesAhead];
      const Edge near = edges[i + kEdgesAhead];
      for (const Vertex end : {far.u, far.v}) __builtin_prefetch(&first_[end + 1]);
      for (const Vertex end : {near.u, near.v}) {
        __builtin_prefetch(heads_.data() + first_[end + 1]);
        if (!lengths.empty()) __builtin_prefetch(lengths_.data() + first_[end + 1]);
      }
    }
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
  const bool has_lengths = !lengths_.empty();
  std::uint32_t kept = 0;
  for (Vertex v = 0; v < vertex_count(); ++v) {
    const std::uint32_t begin = std::exchange(first_[v], kept);
    const std::uint32_t end = first_[v + 1];
    sort_arcs(heads_.data() + begin, has_lengths ? lengths_.data() + begin : nullptr, end - begin);
    for (std::uint32_t arc = begin; arc < end; ++arc) {
      if (arc == begin || heads_[kept - 1] != heads_[arc]) {
        if (has_lengths) lengths_[kept] = lengths_[arc];
        heads_[kept++] = heads_[arc];
      } else if (has_lengths) {
        lengths_[kept - 1] = std::min(lengths_[kept - 1], lengths_[arc]);
      }
    }
  }
  first_.back() = kept;
  const bool worth_a_copy = kept < heads_.size() / 4 * 3;
  heads_.resize(kept);
  if (has_lengths) lengths_.resize(kept);
  if (worth_a_copy) {
    heads_.shrink_to_fit();
    lengths_.shrink_to_fit();
  }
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
