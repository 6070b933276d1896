#include "goals/clique/link_reach.hpp"

#include <algorithm>

#include "model/link_metric.hpp"

namespace minmove::clique {

LinkReach::LinkReach(const Instance& instance, std::span<const Vertex> vertices,
                     const StopCheck& stop)
    : instance_(instance) {
  if (instance.links.kind() == LinkKind::radio) gather_discs(vertices, stop);
}

void LinkReach::gather_discs(std::span<const Vertex> vertices, const StopCheck& stop) {
  LinkMetric metric(instance_);
  const double radius = vertices.size() <= 30000 ? 0.125 : 0.5;
  disc_of_.assign(instance_.vertex_count(), -1);
  std::vector<Vertex> centres;
  bool all_single = true;
  for (const Vertex v : vertices) {
    if (disc_of_[v] >= 0) continue;
    if (stop()) return;
    disc_of_[v] = static_cast<int>(centres.size());
    centres.push_back(v);
    for (const Vertex u : metric.within(v, radius)) {
      all_single = all_single && u == v;
      if (disc_of_[u] < 0) disc_of_[u] = disc_of_[v];
    }
  }
  std::vector<std::vector<int>> near(centres.size());
  for (const Vertex centre : centres) {
    if (stop()) return;
    for (const Vertex u : metric.within(centre, all_single ? 1 : 1 + 2 * radius)) {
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
