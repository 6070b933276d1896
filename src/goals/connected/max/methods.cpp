#include "goals/connected/max/methods.hpp"

#include "goals/connected/first_plan.hpp"
#include "goals/connected/max/radius_search.hpp"
#include "goals/connected/subset_recurrence.hpp"

namespace minmove::connected {
namespace bottleneck {
namespace {

void solve_by_radii(const Instance& instance, Search& search) {
  offer_first_plan(instance, search);
  if (search.stopped()) return;
  const StopCheck stop = search.stop_check();
  const Cost longest = instance.travel.total_length();
  const Cost radius = std::min(search.best_cost() - 1, longest);
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (instance.may_end_on(v)) vertices.push_back(v);
  }
  auto links = LinkFinder(instance.links).among(vertices, 1 << 24, stop);
  if (!links || !Arena::fits(instance, vertices.size(), radius)) return;
  const auto arena =
      Arena::build(instance, vertices, std::move(*links), radius, search.threads(), stop);
  if (!arena) return;
  search_radii(instance, *arena, search);
  if (!search.has_plan() && search.bound() > longest) {
    search.prove_infeasible("no placement that the pebbles can reach and may take is connected",
                            kRadiusSearch);
  }
}

}  // namespace
}  // namespace bottleneck

std::vector<Method> max_methods() {
  return {{.name = bottleneck::kRadiusSearch,
           .goal = Goal::connected,
           .measures = {Measure::max},
           .graph_class = "any graph",
           .guarantee = "exact",
           .complexity = "exponential in the worst case",
           .role = Role::general,
           .run = bottleneck::solve_by_radii},
          subset_recurrence_method()};
}

}  // namespace minmove::connected
