#pragma once

#include <optional>
#include <vector>

#include "graph/distance_table.hpp"
#include "search/search.hpp"

namespace minmove::connected {

/// What each pebble pays to end on each vertex of a region; kInfinite where it may not.
struct PriceTable {
  std::vector<Vertex> vertices;
  /// The region holds every plan that beats the one the search had. Otherwise it would not have fit
  /// in memory, and holds the vertices nearest to that plan.
  bool complete = false;
  std::vector<int> row_of;  ///< By vertex; -1 outside the region.
  DistanceTable prices;
  /// Laid out as `prices`, once add_leaf_prices has run: each pebble's best vertex of those on or
  /// linked to the row's, and its price.
  std::vector<Vertex> leaf_ends;
  std::vector<Cost> leaf_prices;

  bool has(Vertex v) const { return row_of[v] >= 0; }
  /// One price for each pebble.
  const Cost* at(Vertex v) const { return prices.row(row_of[v]).data(); }
  const Cost* beside(Vertex v) const { return &leaf_prices[row_of[v] * prices.columns]; }
  Vertex end_beside(Vertex v, int pebble) const {
    return leaf_ends[row_of[v] * prices.columns + pebble];
  }
};

/// `centroid_bounds` is as in median_bound.hpp. The region includes the search's best plan. Returns
/// nothing if stopped, or if there are too many pebbles for any useful region.
std::optional<PriceTable> price_table(const Instance& instance, Search& search,
                                      const std::vector<Cost>& centroid_bounds);

/// `links` are those among the table's vertices. False if stopped.
bool add_leaf_prices(PriceTable& table, const Adjacency& links, const StopCheck& stop);

}  // namespace minmove::connected
