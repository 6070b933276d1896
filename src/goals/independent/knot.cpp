#include "goals/independent/knot.hpp"

#include <numeric>

#include "algorithms/disjoint_sets.hpp"
#include "goals/independent/clique_partition.hpp"

namespace minmove::independent {

int Knot::pebble_count() const { return std::accumulate(counts.begin(), counts.end(), 0); }

std::size_t Knot::pair_count() const {
  std::size_t pairs = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) pairs += counts[i] * choices[i].size();
  return pairs;
}

std::optional<std::vector<Knot>> find_knots(std::span<const Demand> demands,
                                            std::span<const int> chosen, Vertex vertex_count,
                                            LinkFinder& links, const StopCheck& stop) {
  constexpr std::size_t kMostChoices = 40'000'000;
  SiteSet all(vertex_count);
  std::size_t choice_count = 0;
  for (const int demand : chosen) {
    for (const SiteWord word : demands[demand].sites) {
      all.add(word);
      choice_count += static_cast<std::size_t>(std::popcount(word.bits)) * demands[demand].count;
    }
    if (choice_count > kMostChoices) return std::nullopt;
  }
  const std::vector<Vertex> sites = all.list();
  const std::optional<Adjacency> linked = links_among(sites, links, stop);
  if (!linked) return std::nullopt;

  // The sites come first among the sets' items, and then the demands.
  const int site_count = linked->vertex_count();
  DisjointSets sets(site_count + static_cast<int>(chosen.size()));
  std::vector<Vertex> index(vertex_count);
  for (Vertex i = 0; i < site_count; ++i) {
    index[sites[i]] = i;
    for (const Vertex other : linked->neighbours(i)) sets.unite(i, other);
  }
  for (std::size_t d = 0; d < chosen.size(); ++d) {
    if (stop && stop()) return std::nullopt;
    demands[chosen[d]].for_each_site(
        [&](Vertex v) { sets.unite(site_count + static_cast<int>(d), index[v]); });
  }

  std::vector<Knot> knots;
  for (const std::vector<int>& items : sets.groups()) {
    Knot& knot = knots.emplace_back();
    std::vector<Edge> edges;
    for (const int item : items) {
      if (item < site_count) {
        const Vertex here = index[sites[item]] = static_cast<Vertex>(knot.sites.size());
        knot.sites.push_back(sites[item]);
        for (const Vertex other : linked->neighbours(item)) {
          if (other < item) edges.push_back({index[sites[other]], here});
        }
        continue;
      }
      const Demand& demand = demands[knot.demands.emplace_back(chosen[item - site_count])];
      knot.counts.push_back(demand.count);
      knot.choices.emplace_back();
      demand.for_each_site([&](Vertex v) { knot.choices.back().push_back(index[v]); });
    }
    knot.links = Adjacency(static_cast<Vertex>(knot.sites.size()), edges);
  }
  return knots;
}

}  // namespace minmove::independent
