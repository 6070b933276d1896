#include "goals/independent/partition_bound.hpp"

#include <algorithm>

#include "algorithms/assignment.hpp"
#include "goals/independent/clique_partition.hpp"

namespace minmove::independent {

Cost partition_bound(const Region& region, const Instance& instance, LinkFinder& links,
                     const StopCheck& stop) {
  constexpr std::size_t kMostEntries = 16'000'000;
  std::vector<Vertex> sites;
  for (Vertex v = 0; v < region.size(); ++v) {
    if (region.is_site[v]) sites.push_back(region.vertices[v]);
  }
  const auto cliques = partition_into_cliques(sites, instance, links, stop);
  if (!cliques) return 0;
  const std::size_t movers = region.starts.size();
  // The cliques' columns are followed by a way out for each mover.
  DistanceTable costs{movers, cliques->size() + movers, {}};
  if (costs.rows * costs.columns > kMostEntries) return 0;
  costs.entries.assign(costs.rows * costs.columns, kInfinite);
  std::vector<std::size_t> clique_of(region.size());
  for (std::size_t clique = 0; clique < cliques->size(); ++clique) {
    for (const Vertex v : (*cliques)[clique]) {
      clique_of[std::lower_bound(region.vertices.begin(), region.vertices.end(), v) -
                region.vertices.begin()] = clique;
    }
  }
  PathSearch paths(region.travel);
  for (std::size_t mover = 0; mover < movers; ++mover) {
    if (stop()) return 0;
    Length* const row = &costs.entries[mover * costs.columns];
    Length& way_out = row[cliques->size() + mover];
    paths.run({&region.starts[mover], 1}, kInfinite, [&](Vertex v, Length distance) {
      if (region.is_site[v]) row[clique_of[v]] = std::min(row[clique_of[v]], distance);
      way_out = std::min(way_out, distance + region.exit_length[v]);
      return distance < way_out;
    });
  }
  const auto assignment = least_sum_assignment(costs, stop);
  return assignment ? assignment->cost : 0;
}

}  // namespace minmove::independent
