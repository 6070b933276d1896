#include "goals/cut/site_distances.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

namespace minmove::cut {

SiteDistances::SiteDistances(const Part& part) : part_(&part) {}

void SiteDistances::rank(int threads, const StopCheck& stop) {
  const Part& part = *part_;
  if (part.sites.size() > 1U << kSiteBits || part.graph->total_length() > kInfinite >> kSiteBits) {
    return;
  }
  std::vector<Vertex> vertices(part.vertex_count());
  std::iota(vertices.begin(), vertices.end(), 0);
  std::vector<Vertex> sites;
  sites.reserve(part.sites.size());
  for (const Site& site : part.sites) sites.push_back(site.vertex);
  constexpr std::size_t kWorthThreads = 1U << 20;
  if (vertices.size() * sites.size() < kWorthThreads) threads = 1;
  std::optional<DistanceTable> table = distance_table(*part.graph, vertices, sites, threads, stop);
  if (!table) return;

  constexpr std::size_t kBatch = 64;
  std::atomic<bool> stopped = false;
  parallel_for((table->rows + kBatch - 1) / kBatch, threads, [&](std::size_t batch, int) {
    if (stop && stop()) {
      stopped = true;
      return;
    }
    for (std::size_t v = batch * kBatch; v < std::min(table->rows, (batch + 1) * kBatch); ++v) {
      if (part.ground[v] != Ground::open) continue;
      const std::span<Length> row(table->entries.data() + v * sites.size(), sites.size());
      for (std::size_t site = 0; site < row.size(); ++site) {
        row[site] = row[site] << kSiteBits | static_cast<Length>(site);
      }
      std::sort(row.begin(), row.end());
    }
  });
  if (!stopped) ranking_ = std::move(*table);
}

std::optional<DistanceTable> SiteDistances::to_pebbles(std::span<const Vertex> vertices,
                                                       const StopCheck& stop) const {
  if (!is_ranked()) return distance_table(*part_->graph, vertices, part_->starts, 1, stop);
  DistanceTable table{vertices.size(), part_->starts.size(), {}};
  table.entries.resize(table.rows * table.columns);
  for (std::size_t row = 0; row < table.rows; ++row) {
    for (const Length entry : ranked(vertices[row])) {
      const Site& site = part_->sites[site_of(entry)];
      std::fill_n(&table.entries[row * table.columns + site.first], site.count, distance_of(entry));
    }
  }
  return table;
}

}  // namespace minmove::cut
