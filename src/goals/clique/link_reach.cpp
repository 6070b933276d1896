#include "goals/clique/link_reach.hpp"

#include <algorithm>

namespace minmove::clique {

LinkReach::LinkReach(const Instance& instance, std::span<const Vertex> vertices,
                     const StopCheck& stop)
    : instance_(instance) {
  if (instance.links.kind() == LinkKind::radio) gather_discs(vertices, stop);
}

void LinkReach::gather_discs(std::span<const Vertex> vertices, const StopCheck& stop) {
  const Graph& graph = instance_.graph;
  const SpatialIndex index(graph);
  const double radio = instance_.links.radio();
  const double radius = radio / (vertices.size() <= 30000 ? 8 : 2);
  disc_of_.assign(graph.vertex_count(), -1);
  std::vector<Vertex> centres;
  std::vector<Vertex> found;
  bool all_single = true;
  for (const Vertex v : vertices) {
    if (disc_of_[v] >= 0) continue;
    if (stop()) return;
    disc_of_[v] = static_cast<int>(centres.size());
    centres.push_back(v);
    found.clear();
    index.within(graph.position(v), radius, found);
    all_single = all_single && found.size() <= 1;
    for (const Vertex u : found) disc_of_[u] = disc_of_[u] < 0 ? disc_of_[v] : disc_of_[u];
  }
  // The margin covers rounding, here and in the links' own test.
  const double apart = (radio + (all_single ? 0 : 2 * radius)) * 1.00001 + 1e-6;
  std::vector<std::vector<int>> near(centres.size());
  for (const Vertex centre : centres) {
    if (stop()) return;
    found.clear();
    index.within(graph.position(centre), apart, found);
    for (const Vertex u : found) {
      if (disc_of_[u] >= 0 && centres[disc_of_[u]] == u)
        near[disc_of_[centre]].push_back(disc_of_[u]);
    }
  }
  discs_near_ = std::move(near);
}

std::vector<std::pair<int, Vertex>> LinkReach::lone_links(std::span<const Vertex> vertices) const {
  constexpr std::size_t kMostVertices = 200000;
  constexpr int kMostLinks = 6;
  std::vector<std::pair<int, Vertex>> pairs;
  const Adjacency* stored = instance_.links.stored();
  if (stored == nullptr || vertices.size() > kMostVertices) return pairs;
  for (int i = 0; i < std::ssize(vertices); ++i) {
    const std::span<const Vertex> around = stored->neighbours(vertices[i]);
    bool lone = std::ssize(around) <= kMostLinks;
    for (std::size_t a = 1; lone && a < around.size(); ++a) {
      for (const Vertex b : around.first(a)) lone = lone && !stored->adjacent(around[a], b);
    }
    for (const Vertex u : around.first(lone ? around.size() : 0)) pairs.emplace_back(i, u);
  }
  return pairs;
}

std::vector<Length> LinkReach::least_label(std::span<const Vertex> vertices,
                                           std::span<const Length> label) const {
  std::vector<Length> least;
  least.reserve(vertices.size());
  if (const Adjacency* stored = instance_.links.stored()) {
    for (const Vertex v : vertices) {
      Length value = label[v];
      for (const Vertex u : stored->neighbours(v)) value = std::min(value, label[u]);
      least.push_back(value);
    }
  } else if (!discs_near_.empty()) {
    std::vector<Length> within(discs_near_.size(), kInfinite);
    for (const Vertex v : vertices) within[disc_of_[v]] = std::min(within[disc_of_[v]], label[v]);
    std::vector<Length> around(within.size(), kInfinite);
    for (const Vertex v : vertices) {
      Length& value = around[disc_of_[v]];
      if (value == kInfinite) {
        for (const int disc : discs_near_[disc_of_[v]]) value = std::min(value, within[disc]);
      }
      least.push_back(value);
    }
  } else {
    const bool by_range = instance_.links.kind() == LinkKind::range;
    const Length longest = instance_.travel.total_length();
    const Length span = std::min(instance_.links.longest_span(), longest);
    for (const Vertex v : vertices) {
      least.push_back(!by_range ? -longest : label[v] < kInfinite ? label[v] - span : kInfinite);
    }
  }
  return least;
}

}  // namespace minmove::clique
