#include "goals/independent/clique_partition.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace minmove::independent {
namespace {

/// A ball of half the range is a clique. Takes the fullest of a few that hold `first`.
std::vector<Vertex> fullest_ball(Vertex first, Length radius, const std::vector<bool>& left,
                                 PathSearch& paths) {
  constexpr std::size_t kCentres = 6;
  const auto left_in_ball = [&](Vertex centre) {
    std::vector<Vertex> found;
    for (const Vertex v : paths.ball(centre, radius)) {
      if (left[v]) found.push_back(v);
    }
    return found;
  };
  const std::vector<Vertex> near = left_in_ball(first);
  std::vector<Vertex> best = near;
  for (std::size_t i = 0; i < kCentres; ++i) {
    std::vector<Vertex> ball =
        left_in_ball(near[near.size() - 1 - i * near.size() / (8 * kCentres)]);
    if (ball.size() > best.size()) best = std::move(ball);
  }
  return best;
}

std::vector<Vertex> greedy_clique(Vertex first, const std::vector<bool>& left, LinkFinder& links,
                                  const StopCheck& stop) {
  std::vector<Vertex> clique{first};
  std::vector<Vertex> candidates;
  for (const Vertex v : links.of(first)) {
    if (left[v]) candidates.push_back(v);
  }
  std::vector<Vertex> common;
  while (!candidates.empty() && !stop()) {
    const auto linked = links.of(clique.emplace_back(candidates.front()));
    common.clear();
    std::set_intersection(candidates.begin(), candidates.end(), linked.begin(), linked.end(),
                          std::back_inserter(common));
    candidates.swap(common);
  }
  return clique;
}

}  // namespace

std::optional<Adjacency> links_among(std::span<const Vertex> sites, LinkFinder& links,
                                     const StopCheck& stop, std::size_t most) {
  constexpr std::size_t kSample = 8;
  if (sites.size() * sites.size() > 2 * most) {
    std::size_t sampled = 0;
    for (std::size_t i = 0; i < kSample; ++i) {
      sampled += links.of(sites[i * sites.size() / kSample]).size();
    }
    if (sampled * sites.size() > 4 * most * kSample) return std::nullopt;
  }
  return links.among(sites, most, stop);
}

std::optional<std::vector<std::vector<Vertex>>> partition_into_cliques(
    std::span<const Vertex> sites, const Instance& instance, LinkFinder& links,
    const StopCheck& stop) {
  std::vector<bool> left(instance.vertex_count());
  for (const Vertex v : sites) left[v] = true;
  std::optional<PathSearch> paths;
  if (instance.links.kind() == LinkKind::range) paths.emplace(instance.travel);
  std::vector<std::vector<Vertex>> cliques;
  for (const Vertex first : sites) {
    if (!left[first]) continue;
    if (stop()) return std::nullopt;
    cliques.push_back(paths ? fullest_ball(first, instance.links.longest_span() / 2, left, *paths)
                            : greedy_clique(first, left, links, stop));
    for (const Vertex v : cliques.back()) left[v] = false;
  }
  return cliques;
}

}  // namespace minmove::independent
