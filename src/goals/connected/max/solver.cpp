#include "goals/connected/max/solver.hpp"

#include <algorithm>
#include <numeric>

#include "goals/connected/first_plan.hpp"
#include "goals/connected/max/arena.hpp"
#include "goals/connected/max/dense_links.hpp"
#include "goals/connected/max/first_bounds.hpp"
#include "goals/connected/max/outline.hpp"
#include "goals/connected/max/radius_search.hpp"

namespace minmove::connected::bottleneck {
namespace {

/// Below this many pairs of a pebble and a vertex, measuring them all is quicker than an outline.
constexpr std::int64_t kFewDistances = 1'000'000;
constexpr std::int64_t kStepsPerDistance = 10;

Cost greatest_open_radius(const Instance& instance, const Search& search) {
  return std::min(search.best_cost() - 1, instance.travel.total_length());
}

bool is_settled(const Instance& instance, Search& search) {
  return search.bound() > greatest_open_radius(instance, search) || search.stopped();
}

/// Searches the sites that the outline leaves for the greatest radius at which they fit in memory.
bool search_within_outline(const Instance& instance, const SiteGraph& graph, Outline& outline,
                           Search& search) {
  for (Cost radius = greatest_open_radius(instance, search);;) {
    const std::vector<Vertex> sites = outline.sites_within(radius);
    if (search.stopped()) return false;
    if (Arena::fits(instance, sites.size(), radius)) {
      search_radii(instance, graph.part(sites), {radius}, search);
      return true;
    }
    if (radius <= search.bound()) return false;
    radius = search.bound() + (radius - search.bound()) / 4;
  }
}

void solve_big(const Instance& instance, const SiteGraph& graph, std::int64_t distances,
               Search& search) {
  Outline outline(instance, graph, search);
  bool can_refine = outline.refine();
  while (can_refine && outline.next_steps() < kStepsPerDistance * distances) {
    can_refine = outline.refine();
  }
  while (!is_settled(instance, search)) {
    if (search_within_outline(instance, graph, outline, search)) continue;
    if (!can_refine) return;
    can_refine = outline.refine();
  }
}

}  // namespace

void solve_by_radii(const Instance& instance, Search& search) {
  const std::int64_t distances = std::int64_t{instance.pebble_count()} * instance.vertex_count();
  if (distances <= kFewDistances || !offer_first_bounds(instance, search)) {
    offer_first_plan(instance, search);
  }
  if (search.stopped()) return;
  std::vector<Vertex> vertices(instance.vertex_count());
  std::iota(vertices.begin(), vertices.end(), 0);
  auto graph = link_sites(instance, std::move(vertices), search.stop_check());
  if (search.stopped()) return;
  if (!graph) {
    search_dense_links(instance, search);
  } else if (distances > kFewDistances) {
    solve_big(instance, *graph, distances, search);
  } else {
    search_radii(instance, std::move(*graph), {greatest_open_radius(instance, search)}, search);
  }
  if (!search.has_plan() && search.bound() > instance.travel.total_length()) {
    search.prove_infeasible("no placement that the pebbles can reach and may take is connected",
                            kRadiusSearch);
  }
}

}  // namespace minmove::connected::bottleneck
