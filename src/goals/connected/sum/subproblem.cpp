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

bool mark_roots(const Instance& instance, const PriceTable& table,
                const std::vector<Cost>& centroid_bounds, Cost cutoff, Subproblem& problem) {
  for (const Vertex v : table.vertices) {
    problem.sites.push_back({v, !instance.has_fixed() && centroid_bounds[v] < cutoff});
  }
  int root = -1;
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (!instance.is_fixed(pebble)) continue;
    if (!table.has(instance.starts[pebble])) return false;
    const int site = table.row_of[instance.starts[pebble]];
    problem.sites[site].required = true;
    if (root < 0 || centroid_bounds[table.vertices[site]] < centroid_bounds[table.vertices[root]]) {
      root = site;
    }
  }
  if (root >= 0) problem.sites[root].may_be_root = true;
  return true;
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

std::optional<Subproblem> whole_problem(const Instance& instance, Search& search,
                                        const PriceTable& table,
                                        const std::vector<Cost>& centroid_bounds) {
  constexpr std::size_t kMostLinks = 2'000'000;
  const int k = instance.pebble_count();
  Subproblem problem{k, instance.distinct};
  if (!mark_roots(instance, table, centroid_bounds, search.best_cost(), problem)) {
    return Subproblem();
  }
  const std::optional<Adjacency> links =
      LinkFinder(instance.links).among(table.vertices, kMostLinks, search.stop_check());
  if (!links) return std::nullopt;
  const int largest_branch = instance.has_fixed() ? k - 1 : k / 2;
  problem.first_arc.push_back(0);
  for (int v = 0; v < problem.site_count(); ++v) {
    if (!instance.distinct) problem.arcs.push_back({v, v, 1, 1});
    for (const Vertex w : links->neighbours(v)) {
      if (instance.has_fixed() && problem.sites[w].may_be_root) continue;
      problem.arcs.push_back({v, w, 1, largest_branch});
    }
    problem.first_arc.push_back(static_cast<int>(problem.arcs.size()));
  }
  problem.tighten();
  return problem;
}

}  // namespace minmove::connected
