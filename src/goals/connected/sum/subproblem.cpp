#include "goals/connected/sum/subproblem.hpp"

#include <algorithm>

namespace minmove::connected {
namespace {

/// The sites that the roots reach, in order of falling room, which it sets.
std::vector<int> sites_by_room(Subproblem& problem) {
  std::vector<std::vector<int>> with_room(problem.pebble_count);
  for (int v = 0; v < problem.site_count(); ++v) {
    Site& site = problem.sites[v];
    site.room = site.may_be_root ? problem.pebble_count - 1 : -1;
    if (site.may_be_root) with_room.back().push_back(v);
  }
  std::vector<int> order;
  for (int room = problem.pebble_count - 1; room >= 0; --room) {
    for (const int v : with_room[room]) {
      if (problem.sites[v].room != room) continue;
      order.push_back(v);
      for (int a = problem.first_arc[v]; a < problem.first_arc[v + 1]; ++a) {
        SizedArc& arc = problem.arcs[a];
        arc.most = std::min(arc.most, room);
        if (arc.most < arc.fewest || arc.most - 1 <= problem.sites[arc.head].room) continue;
        problem.sites[arc.head].room = arc.most - 1;
        with_room[arc.most - 1].push_back(arc.head);
      }
    }
  }
  return order;
}

/// Renumbers the sites in `order` and drops the others.
void keep_sites(Subproblem& problem, const std::vector<int>& order) {
  std::vector<int> renamed(problem.sites.size(), -1);
  for (int v = 0; v < std::ssize(order); ++v) renamed[order[v]] = v;
  Subproblem kept{problem.pebble_count, problem.distinct};
  kept.first_arc.push_back(0);
  for (const int v : order) {
    kept.sites.push_back(problem.sites[v]);
    for (int a = problem.first_arc[v]; a < problem.first_arc[v + 1]; ++a) {
      const SizedArc& arc = problem.arcs[a];
      if (arc.most < arc.fewest) continue;
      kept.arcs.push_back({renamed[v], renamed[arc.head], arc.fewest, arc.most});
    }
    kept.first_arc.push_back(static_cast<int>(kept.arcs.size()));
  }
  if (!problem.multipliers.empty()) {
    kept.multipliers.reserve(order.size() * (problem.row_width() + 1));
    for (const int v : order) {
      kept.multipliers.insert(kept.multipliers.end(), problem.potentials(v),
                              problem.potentials(v) + problem.row_width());
    }
    for (const int v : order) kept.multipliers.push_back(problem.toll(v));
  }
  problem = std::move(kept);
}

/// The most central fixed vertex, if any.
Vertex fixed_root(const Instance& instance, const std::vector<Cost>& centroid_bounds) {
  Vertex root = kNoVertex;
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    const Vertex v = instance.starts[pebble];
    if (!instance.is_fixed(pebble)) continue;
    if (root == kNoVertex || centroid_bounds[v] < centroid_bounds[root]) root = v;
  }
  return root;
}

}  // namespace

std::size_t Subproblem::state_count() const {
  std::size_t count = 0;
  for (const SizedArc& arc : arcs) count += arc.most - arc.fewest + 1;
  return count;
}

std::size_t Subproblem::bytes() const {
  return sites.size() * (sizeof(Site) + sizeof(int)) + arcs.capacity() * sizeof(SizedArc) +
         multipliers.size() * sizeof(float);
}

bool Subproblem::tighten() {
  const std::vector<int> order = sites_by_room(*this);
  const bool lost = std::any_of(sites.begin(), sites.end(),
                                [](const Site& site) { return site.required && site.room < 0; });
  keep_sites(*this, lost ? std::vector<int>() : order);
  return !sites.empty();
}

Subproblem whole_problem(const Instance& instance, const PriceTable& table, const Adjacency& links,
                         const std::vector<Cost>& centroid_bounds, Cost cutoff) {
  const int k = instance.pebble_count();
  const Vertex anchor = fixed_root(instance, centroid_bounds);
  Subproblem problem{k, instance.distinct};
  problem.first_arc.push_back(0);
  for (int v = 0; v < links.vertex_count(); ++v) {
    const Vertex vertex = table.vertices[v];
    problem.sites.push_back(
        {vertex, anchor == kNoVertex ? centroid_bounds[vertex] < cutoff : vertex == anchor});
    if (!instance.distinct) problem.arcs.push_back({v, v, 1, 1});
    for (const Vertex w : links.neighbours(v)) {
      if (table.vertices[w] == anchor) continue;
      problem.arcs.push_back(
          {v, w, instance.distinct ? 1 : 2, anchor == kNoVertex ? k / 2 : k - 1});
    }
    problem.first_arc.push_back(static_cast<int>(problem.arcs.size()));
  }
  problem.tighten();
  return problem;
}

}  // namespace minmove::connected
