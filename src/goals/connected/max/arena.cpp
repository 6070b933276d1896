#include "goals/connected/max/arena.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "base/vectorised.hpp"

namespace minmove::connected::bottleneck {
namespace {

constexpr std::size_t kMostTableBytes = std::size_t{640} << 20;
constexpr std::size_t kSitesPerBlock = 512;

std::size_t entry_bytes(Cost radius) {
  if (radius < std::numeric_limits<std::int16_t>::max()) return 2;
  return radius < std::numeric_limits<std::int32_t>::max() ? 4 : 8;
}

template <class Entry>
std::vector<Entry> measure_sites(const Instance& instance, std::span<const Vertex> vertices,
                                 Cost radius, int threads, const StopCheck& stop) {
  const std::size_t pebbles = instance.starts.size();
  std::vector<Entry> table;
  table.reserve(pebbles * vertices.size());
  while (table.size() < pebbles * vertices.size()) {
    if (stop()) return {};
    table.resize(table.size() + vertices.size(), static_cast<Entry>(radius + 1));
  }
  std::vector<Vertex> site_of(instance.vertex_count(), kNoVertex);
  for (std::size_t s = 0; s < vertices.size(); ++s) site_of[vertices[s]] = static_cast<Vertex>(s);

  if (pebbles * instance.vertex_count() < 500'000) threads = 1;
  std::vector<PathSearch> searches(threads, PathSearch(instance.travel));
  parallel_for(pebbles, threads, [&](std::size_t pebble, int worker) {
    if (stop()) return;
    Entry* row = table.data() + pebble * vertices.size();
    const bool moves = !instance.is_fixed(static_cast<int>(pebble));
    std::size_t settled = 0;
    searches[worker].run({&instance.starts[pebble], 1}, radius, [&](Vertex v, Length distance) {
      if (site_of[v] != kNoVertex) row[site_of[v]] = static_cast<Entry>(distance);
      return moves && (++settled % 65536 != 0 || !stop());
    });
  });
  return table;
}

template <class Entry>
MINMOVE_VECTORISED void mark_within(const Entry* row, std::size_t count, Cost radius, Word bit,
                                    Word* marks) {
  const auto limit = static_cast<Entry>(radius);
  for (std::size_t i = 0; i < count; ++i) marks[i] |= row[i] <= limit ? bit : 0;
}

template <class Entry>
MINMOVE_VECTORISED Cost least_above(const std::vector<Entry>& table, Cost radius, Cost beyond) {
  const auto limit = static_cast<Entry>(radius);
  const auto none = static_cast<Entry>(beyond);
  Entry least = none;
  for (const Entry entry : table) {
    const Entry candidate = entry > limit ? entry : none;
    least = candidate < least ? candidate : least;
  }
  return least;
}

}  // namespace

bool Arena::fits(const Instance& instance, std::size_t sites, Cost radius) {
  return instance.starts.size() * sites * entry_bytes(radius) <= kMostTableBytes;
}

std::optional<Arena> Arena::build(const Instance& instance, SiteGraph graph, Cost radius,
                                  int threads, const StopCheck& stop) {
  Arena arena;
  if (entry_bytes(radius) == 2) {
    arena.table_ = measure_sites<std::int16_t>(instance, graph.vertices, radius, threads, stop);
  } else if (entry_bytes(radius) == 4) {
    arena.table_ = measure_sites<std::int32_t>(instance, graph.vertices, radius, threads, stop);
  } else {
    arena.table_ = measure_sites<Cost>(instance, graph.vertices, radius, threads, stop);
  }
  if (stop()) return std::nullopt;
  arena.pebbles_ = instance.pebble_count();
  arena.radius_ = radius;
  arena.unit_lengths_ = instance.travel.unit_lengths();
  arena.graph_ = std::move(graph);
  return arena;
}

BitRows Arena::reach(Cost radius, const StopCheck& stop) const {
  const std::size_t sites = graph_.vertices.size();
  BitRows rows(sites, words_for(pebbles_));
  for (std::size_t first = 0; first < sites && !stop(); first += kSitesPerBlock) {
    const std::size_t count = std::min(kSitesPerBlock, sites - first);
    for (std::size_t word = 0; word < rows.words(); ++word) {
      std::array<Word, kSitesPerBlock> marks{};
      const std::size_t end = std::min<std::size_t>(64 * word + 64, pebbles_);
      std::visit(
          [&](const auto& table) {
            for (std::size_t pebble = 64 * word; pebble < end; ++pebble) {
              mark_within(&table[pebble * sites + first], count, radius, Word{1} << (pebble % 64),
                          marks.data());
            }
          },
          table_);
      for (std::size_t i = 0; i < count; ++i) rows[first + i][word] = marks[i];
    }
  }
  return rows;
}

Cost Arena::next_radius(Cost radius) const {
  if (unit_lengths_) return radius + 1;
  return std::visit([&](const auto& table) { return least_above(table, radius, radius_ + 1); },
                    table_);
}

DistanceTable Arena::distances_to(std::span<const Vertex> sites) const {
  DistanceTable distances{static_cast<std::size_t>(pebbles_), sites.size(), {}};
  distances.entries.reserve(distances.rows * distances.columns);
  std::visit(
      [&](const auto& table) {
        for (std::size_t pebble = 0; pebble < distances.rows; ++pebble) {
          for (const Vertex site : sites) {
            const Cost entry = table[pebble * graph_.vertices.size() + site];
            distances.entries.push_back(entry <= radius_ ? entry : kInfinite);
          }
        }
      },
      table_);
  return distances;
}

}  // namespace minmove::connected::bottleneck
