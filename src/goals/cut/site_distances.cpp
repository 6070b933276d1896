#include "goals/cut/site_distances.hpp"

#include <algorithm>
#include <atomic>

#include "graph/shortest_paths.hpp"

namespace minmove::cut {

SiteDistances::SiteDistances(const Part& part)
    : part_(&part), width_((part.sites.size() + kLanes - 1) / kLanes * kLanes) {}

SiteDistances::SiteDistances(const Part& part,
                             const std::function<void(Vertex, std::span<Length>)>& fill_row)
    : SiteDistances(part) {
  follow_the_graph_ = false;
  const std::size_t size = part.vertex_count() * width_;
  table_ = std::make_unique_for_overwrite<Length[]>(size);  // NOLINT(*-c-arrays)
  std::fill_n(table_.get(), size, kInfinite);
  for (Vertex v = 0; v < part.vertex_count(); ++v) fill_row(v, {&table_[v * width_], width_});
}

void SiteDistances::tabulate(Length radius, int threads, const StopCheck& stop) {
  const std::size_t worth_threads = part_->graph->unit_lengths() ? 1U << 17 : 1U << 15;
  const std::size_t count = part_->vertex_count();
  if (count * width_ < worth_threads) threads = 1;
  auto table = std::make_unique_for_overwrite<Length[]>(count * width_);  // NOLINT(*-c-arrays)
  std::atomic<bool> stopped = false;
  parallel_for(width_ / kLanes, threads, [&](std::size_t group, int) {
    if (stopped) return;
    PathSearch search(*part_->graph);
    std::vector<Length> columns(kLanes * count, kInfinite);
    const std::size_t first = group * kLanes;
    for (std::size_t lane = 0; lane < std::min(kLanes, part_->sites.size() - first); ++lane) {
      unsigned steps = 0;
      search.run({&part_->sites[first + lane].vertex, 1}, radius, [&](Vertex v, Length length) {
        columns[lane * count + v] = length;
        if (steps++ % 16384 != 0 || !stop || !stop()) return true;
        stopped = true;
        return false;
      });
    }
    for (std::size_t v = 0; v < count; ++v) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        table[v * width_ + first + lane] = columns[lane * count + v];
      }
    }
  });
  if (!stopped) table_ = std::move(table);
}

std::optional<DistanceTable> SiteDistances::to_pebbles(std::span<const Vertex> vertices,
                                                       const StopCheck& stop) const {
  if (!is_tabulated()) return distance_table(*part_->graph, vertices, part_->starts, 1, stop);
  DistanceTable table{vertices.size(), part_->starts.size(), {}};
  table.entries.resize(table.rows * table.columns);
  auto entry = table.entries.begin();
  for (const Vertex v : vertices) {
    const Length* distance = row(v);
    for (const Site& site : part_->sites) entry = std::fill_n(entry, site.count, *distance++);
  }
  return table;
}

}  // namespace minmove::cut
