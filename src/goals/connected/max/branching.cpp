#include "goals/connected/max/branching.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "goals/connected/max/staffing.hpp"

namespace minmove::connected::bottleneck {
namespace {

constexpr std::size_t kBranchingCandidates = 40;

/// A sample of the sites whose pebbles are overworked in the trees with the greatest shares.
std::vector<Vertex> crowded_sites(const Region& region, const std::vector<Share>& mix,
                                  Random& random) {
  std::vector<Vertex> crowded;
  Staffing staffing(region);
  for (const Share& share : mix) {
    if (3 * share.amount < mix[0].amount) break;
    staffing.assign(share.tree);
    for (const Vertex v : share.tree) {
      if (is_subset(region.reach(v), staffing.overworked())) crowded.push_back(v);
    }
  }
  random.shuffle(crowded);
  crowded.resize(std::min(crowded.size(), kBranchingCandidates));
  return crowded;
}

}  // namespace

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

int farthest_group(const Region& region, std::span<const Vertex> sites, const Bits& groups) {
  const std::vector<int> hops = hops_from(region.links(), sites);
  std::vector<std::pair<int, Vertex>> order;
  for (Vertex v = 0; v < region.size(); ++v) order.emplace_back(hops[v], v);
  std::sort(order.begin(), order.end());
  Bits missed = groups;
  int last = 0;
  for (const auto& [distance, v] : order) {
    if (const int group = first_common_bit(missed, region.groups(v)); group >= 0) last = group;
    remove_bits(missed, region.groups(v));
  }
  return last;
}

std::vector<Vertex> dividing_sites(const Region& region, const std::vector<Share>& mix,
                                   Random& random) {
  std::vector<Vertex> best;
  double best_score = 0;
  for (const Vertex centre : crowded_sites(region, mix, random)) {
    const std::vector<int> hops = hops_from(region.links(), {&centre, 1});
    std::vector<std::pair<int, double>> nearest_first;
    for (const Share& share : mix) {
      int gap = region.size();
      for (const Vertex v : share.tree) gap = std::min(gap, hops[v]);
      nearest_first.emplace_back(gap, share.amount);
    }
    std::sort(nearest_first.begin(), nearest_first.end());
    for (std::size_t i = 1; i < mix.size(); ++i) {
      const int limit = (nearest_first[i - 1].first + nearest_first[i].first + 1) / 2;
      // How far the trees must move in each half of the branching.
      double out = 0;
      double in = 0;
      for (const auto& [gap, amount] : nearest_first) {
        (gap < limit ? out : in) += amount * std::sqrt(gap < limit ? limit - gap : gap - limit + 1);
      }
      if (out * in <= best_score) continue;
      best_score = out * in;
      best.clear();
      for (Vertex v = 0; v < region.size(); ++v) {
        if (hops[v] < limit) best.push_back(v);
      }
    }
  }
  return best;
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
