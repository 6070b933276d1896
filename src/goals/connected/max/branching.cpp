#include "goals/connected/max/branching.hpp"

#include <algorithm>
#include <iterator>

namespace minmove::connected::bottleneck {

std::vector<int> hops_from(const Adjacency& links, std::span<const Vertex> sources) {
  const int unseen = links.vertex_count();
  std::vector<int> hops(links.vertex_count(), unseen);
  std::vector<Vertex> queue(sources.begin(), sources.end());
  for (const Vertex v : sources) hops[v] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Vertex u : links.neighbours(queue[next])) {
      if (hops[u] != unseen) continue;
      hops[u] = hops[queue[next]] + 1;
      queue.push_back(u);
    }
  }
  return hops;
}

std::vector<Vertex> sites_between(const Region& region, const Tree& a, const Tree& b) {
  Vertex farthest = kNoVertex;
  int gap = 0;
  for (const auto& [one, other] : {std::pair{&a, &b}, std::pair{&b, &a}}) {
    const std::vector<int> hops = hops_from(region.links(), *other);
    for (const Vertex v : *one) {
      if (hops[v] <= gap) continue;
      gap = hops[v];
      farthest = v;
    }
  }
  if (gap == 0) return {};
  const std::vector<int> hops = hops_from(region.links(), {&farthest, 1});
  std::vector<Vertex> sites;
  for (Vertex v = 0; v < region.size(); ++v) {
    if (2 * hops[v] < gap + 0) sites.push_back(v);
  }
  return sites;
}

std::vector<Vertex> unforced_site(const Region& region, const Tree& tree) {
  std::vector<bool> is_forced(region.size(), false);
  for (const auto& group : region.restriction().groups) {
    const std::vector<Vertex> members = region.from_arena(group);
    if (members.size() == 1) is_forced[members[0]] = true;
  }
  const std::vector<int> hops = hops_from(region.links(), tree);
  const auto rank = [&](Vertex v) { return std::pair{hops[v], count_bits(region.reach(v))}; };
  std::vector<Vertex> best;
  for (Vertex v = 0; v < region.size(); ++v) {
    if (!is_forced[v] && (best.empty() || rank(v) < rank(best[0]))) best.assign(1, v);
  }
  return best;
}

Restriction meeting(const Region& region, std::span<const Vertex> sites) {
  Restriction restriction = region.restriction();
  restriction.groups.push_back(region.to_arena(sites));
  return restriction;
}

Restriction avoiding(const Region& region, std::span<const Vertex> sites) {
  const std::vector<Vertex>& all = region.restriction().sites;
  const std::vector<Vertex> avoided = region.to_arena(sites);
  Restriction restriction{{}, region.restriction().groups};
  std::set_difference(all.begin(), all.end(), avoided.begin(), avoided.end(),
                      std::back_inserter(restriction.sites));
  return restriction;
}

}  // namespace minmove::connected::bottleneck
