#include "goals/independent/clique_partition.hpp"

#include <algorithm>
#include <iterator>

namespace minmove::independent {

std::optional<std::vector<std::vector<Vertex>>> partition_into_cliques(
    std::span<const Vertex> sites, LinkFinder& links, const StopCheck& stop) {
  std::vector<bool> left(sites.empty() ? 0 : sites.back() + 1);
  for (const Vertex v : sites) left[v] = true;
  std::vector<std::vector<Vertex>> cliques;
  std::vector<Vertex> candidates;
  std::vector<Vertex> common;
  for (const Vertex first : sites) {
    if (!left[first]) continue;
    std::vector<Vertex>& clique = cliques.emplace_back(1, first);
    candidates.clear();
    for (const Vertex v : links.of(first)) {
      if (v <= sites.back() && left[v]) candidates.push_back(v);
    }
    while (!candidates.empty()) {
      if (stop && stop()) return std::nullopt;
      const auto linked = links.of(clique.emplace_back(candidates.front()));
      common.clear();
      std::set_intersection(candidates.begin(), candidates.end(), linked.begin(), linked.end(),
                            std::back_inserter(common));
      candidates.swap(common);
    }
    for (const Vertex v : clique) left[v] = false;
  }
  return cliques;
}

}  // namespace minmove::independent
