#include "goals/connected/max/radius.hpp"

#include "goals/connected/max/staffing.hpp"

namespace minmove::connected::bottleneck {

Restriction Radius::unrestricted() const {
  Restriction restriction;
  for (Vertex site = 0; site < arena.graph().size(); ++site) {
    if (intersect(reach[site], reach[site])) restriction.sites.push_back(site);
  }
  return restriction;
}

std::optional<Tree> Radius::complete(Region& within, Tree tree) const {
  if (!distinct) return within.to_arena(tree);
  const auto pebbles = static_cast<std::size_t>(arena.pebble_count());
  Staffing staffing(within);
  staffing.assign(tree);
  std::vector<bool> is_tried(within.size(), false);
  for (const Vertex v : tree) is_tried[v] = true;
  for (std::size_t next = 0; next < tree.size() && tree.size() < pebbles; ++next) {
    for (const Vertex u : within.links().neighbours(tree[next])) {
      if (!is_tried[u] && staffing.add(u)) tree.push_back(u);
      is_tried[u] = true;
    }
  }
  if (tree.size() == pebbles) return within.to_arena(tree);

  // The available pebbles outnumber the sites of the tree that they reach, and reach none next to
  // it. So one of them ends on a site that was not tried.
  const Bits available = staffing.available();
  std::vector<Vertex> elsewhere;
  for (Vertex v = 0; v < within.size(); ++v) {
    if (!is_tried[v] && intersect(within.reach(v), available)) elsewhere.push_back(v);
  }
  Restriction restriction = within.restriction();
  restriction.groups.push_back(within.to_arena(elsewhere));
  within = region(std::move(restriction));
  return std::nullopt;
}

}  // namespace minmove::connected::bottleneck
