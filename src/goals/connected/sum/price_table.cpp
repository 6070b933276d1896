#include "goals/connected/sum/price_table.hpp"

#include <algorithm>

namespace minmove::connected {
namespace {

constexpr std::size_t kMostPrices = 48'000'000;
constexpr std::size_t kColumnsAtOnce = 8;

/// Adds the allowed vertices within `radius` of the sources, nearest first. False if not all fit.
bool add_ball(const Instance& instance, Search& search, std::span<const Vertex> sources,
              Length radius, PriceTable& table) {
  const std::size_t most = kMostPrices / instance.starts.size();
  bool whole = true;
  unsigned settled = 0;
  PathSearch(instance.travel).run(sources, radius, [&](Vertex v, Length) {
    if (instance.may_end_on(v) && !table.has(v)) {
      if (table.vertices.size() >= most) return whole = false;
      table.row_of[v] = static_cast<int>(table.vertices.size());
      table.vertices.push_back(v);
    }
    return whole = (++settled & 4095) != 0 || !search.stopped();
  });
  return whole;
}

void choose_region(const Instance& instance, Search& search,
                   const std::vector<Cost>& centroid_bounds, PriceTable& table) {
  const Plan plan = search.best_plan();
  std::vector<Vertex> centres = plan.ends;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (centroid_bounds[v] < plan.cost) centres.push_back(v);
  }
  const Length span = instance.links.longest_span();
  const Length links = instance.pebble_count() / 2;
  const Length radius = links > 0 && span > kInfinite / links ? kInfinite : links * span;
  table.row_of.assign(instance.vertex_count(), -1);
  table.complete = add_ball(instance, search, centres, radius, table);
  if (table.complete) return;
  table.vertices.clear();
  table.row_of.assign(instance.vertex_count(), -1);
  add_ball(instance, search, plan.ends.empty() ? instance.starts : plan.ends, kInfinite, table);
}

/// Touching hundreds of megabytes takes too long to do without a look at the clock.
bool grow(std::vector<Cost>& entries, std::size_t size, Search& search) {
  entries.reserve(size);
  while (entries.size() < size && !search.stopped()) {
    entries.resize(std::min(size, entries.size() + (1 << 18)));
  }
  return entries.size() == size;
}

/// The columns from `first` on that share a cache line.
void fill_columns(const Instance& instance, Search& search, std::size_t first, PathSearch& paths,
                  PriceTable& table) {
  if (search.stopped()) return;
  const std::size_t k = instance.starts.size(), rows = table.vertices.size();
  const std::size_t count = std::min(kColumnsAtOnce, k - first);
  std::vector<Cost> columns(count * rows, kInfinite);
  for (std::size_t column = 0; column < count; ++column) {
    const auto pebble = static_cast<int>(first + column);
    std::size_t missing = rows;
    unsigned settled = 0;
    paths.run({&instance.starts[pebble], 1}, instance.is_fixed(pebble) ? 0 : kInfinite,
              [&](Vertex v, Length distance) {
                if (table.has(v)) {
                  columns[column * rows + table.row_of[v]] = instance.price(pebble, v, distance);
                  --missing;
                }
                return missing > 0 && (++settled % 4096 != 0 || !search.stopped());
              });
  }
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < count; ++column) {
      table.prices.entries[row * k + first + column] = columns[column * rows + row];
    }
  }
}

}  // namespace

std::optional<PriceTable> price_table(const Instance& instance, Search& search,
                                      const std::vector<Cost>& centroid_bounds) {
  const std::size_t k = instance.starts.size();
  if (k * std::min<std::size_t>(2 * k, instance.vertex_count()) > kMostPrices) return std::nullopt;
  PriceTable table;
  choose_region(instance, search, centroid_bounds, table);
  table.prices = {table.vertices.size(), k};
  if (!grow(table.prices.entries, table.vertices.size() * k, search)) return std::nullopt;
  const bool quick = k * instance.vertex_count() < 1'000'000;
  std::vector<PathSearch> paths(quick ? 1 : std::min(search.threads(), 8),
                                PathSearch(instance.travel));
  parallel_for((k + kColumnsAtOnce - 1) / kColumnsAtOnce, static_cast<int>(paths.size()),
               [&](std::size_t block, int worker) {
                 fill_columns(instance, search, block * kColumnsAtOnce, paths[worker], table);
               });
  if (search.stopped()) return std::nullopt;
  return table;
}

bool add_leaf_prices(PriceTable& table, const Adjacency& links, const StopCheck& stop) {
  const std::size_t k = table.prices.columns;
  table.leaf_prices.reserve(table.prices.entries.size());
  table.leaf_ends.reserve(table.prices.entries.size());
  for (Vertex row = 0; row < links.vertex_count(); ++row) {
    if (row % 64 == 63 && stop()) return false;
    const std::span<const Cost> own = table.prices.row(row);
    table.leaf_prices.insert(table.leaf_prices.end(), own.begin(), own.end());
    table.leaf_ends.insert(table.leaf_ends.end(), k, table.vertices[row]);
    for (const Vertex other : links.neighbours(row)) {
      for (std::size_t p = 0; p < k; ++p) {
        if (table.prices.at(other, p) >= table.leaf_prices[row * k + p]) continue;
        table.leaf_prices[row * k + p] = table.prices.at(other, p);
        table.leaf_ends[row * k + p] = table.vertices[other];
      }
    }
  }
  return true;
}

}  // namespace minmove::connected
