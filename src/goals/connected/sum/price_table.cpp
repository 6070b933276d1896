#include "goals/connected/sum/price_table.hpp"

#include <algorithm>

namespace minmove::connected {
namespace {

constexpr std::size_t kMostPrices = 48'000'000;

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

}  // namespace

std::optional<PriceTable> price_table(const Instance& instance, Search& search,
                                      const std::vector<Cost>& centroid_bounds) {
  const std::size_t k = instance.starts.size();
  if (k * std::min<std::size_t>(2 * k, instance.vertex_count()) > kMostPrices) return std::nullopt;
  PriceTable table;
  choose_region(instance, search, centroid_bounds, table);
  const int threads = k * instance.vertex_count() < 1'000'000 ? 1 : search.threads();
  std::optional<DistanceTable> distances = distance_table(
      instance.travel, table.vertices, instance.starts, threads, search.stop_check());
  if (!distances) return std::nullopt;
  table.prices = std::move(*distances);
  for (int pebble = 0; pebble < instance.pebble_count(); ++pebble) {
    if (!instance.is_fixed(pebble)) continue;
    if (search.stopped()) return std::nullopt;
    for (std::size_t row = 0; row < table.vertices.size(); ++row) {
      Cost& price = table.prices.entries[row * k + pebble];
      price = instance.price(pebble, table.vertices[row], price);
    }
  }
  if (search.stopped()) return std::nullopt;
  return table;
}

}  // namespace minmove::connected
