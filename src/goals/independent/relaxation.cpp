#include "goals/independent/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "goals/independent/packing_rows.hpp"

namespace minmove::independent {

Relaxation::Relaxation(const Region& region) : region_(&region) {
  const Adjacency& travel = region.travel;
  if (travel.total_length() > 0) {
    scale_ = static_cast<double>(travel.total_length()) / static_cast<double>(travel.edge_count());
  }
  const auto scaled = [&](Length length) {
    return static_cast<float>(
        std::min<double>(static_cast<double>(length) / scale_, PrimalDual::kHuge));
  };
  std::vector<float> supply(region.size());
  for (const Vertex start : region.starts) ++supply[start];
  for (Vertex v = 0; v < region.size(); ++v) solver_.add_column(0, 0, region.is_site[v] ? 1 : 0);

  // An edge's column is its flow from the lower end to the higher, which may be negative.
  std::vector<int> next_edge(region.size());
  std::vector<PrimalDual::Entry> entries;
  for (Vertex v = 0; v < region.size(); ++v) {
    entries.assign(1, {v, false});
    next_edge[v] = region.size() + static_cast<int>(edges_.size());
    travel.for_each_arc(v, [&](Vertex u, Length length) {
      if (u > v) edges_.push_back({v, u});
      entries.push_back(
          {u > v ? solver_.add_column(scaled(length), -PrimalDual::kHuge, PrimalDual::kHuge)
                 : next_edge[u]++,
           u < v});
    });
    solver_.add_row(entries, supply[v], scaled(region.exit_length[v]));
  }
}

int Relaxation::add_rows(std::vector<Row> rows) {
  const std::size_t before = rows_.size();
  std::vector<PrimalDual::Entry> entries;
  for (Row& row : rows) {
    if (!row_hashes_.insert(hash_of(row)).second) continue;
    entries.clear();
    for (const Term term : row.terms) entries.push_back({term.index, true});
    solver_.add_row(entries, static_cast<float>(-row.upper));
    rows_.push_back(std::move(row));
  }
  return static_cast<int>(rows_.size() - before);
}

void Relaxation::set_bounds(Vertex site, bool lower, bool upper) {
  solver_.set_bounds(site, lower ? 1 : 0, upper ? 1 : 0);
}

// Lowers prices until none exceeds a neighbour's by more than the edge, nor the way out.
void Relaxation::level_prices() {
  const Region& region = *region_;
  prices_.resize(region.size());
  for (Vertex v = 0; v < region.size(); ++v) {
    prices_[v] = std::min(point().prices[v] * scale_, static_cast<double>(region.exit_length[v]));
  }
  queue_.resize(region.size());
  std::iota(queue_.begin(), queue_.end(), 0);
  queued_.assign(region.size(), 1);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const Vertex v = queue_[next];
    queued_[v] = 0;
    region.travel.for_each_arc(v, [&](Vertex u, Length length) {
      const double most = prices_[v] + static_cast<double>(length);
      if (prices_[u] <= most) return;
      prices_[u] = most;
      if (std::exchange(queued_[u], 1) == 0) queue_.push_back(u);
    });
  }
}

void Relaxation::evaluate() {
  const Region& region = *region_;
  values_ = snapped(std::span(point().values).first(region.size()));
  level_prices();

  double worth = 0;
  for (const Vertex start : region.starts) worth += prices_[start];
  double charged = 0;
  reduced_costs_.assign(region.size(), 0);
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const double price = point().prices[region.size() + i] * scale_;
    if (price == 0) continue;
    charged += price * rows_[i].upper;
    for (const Term term : rows_[i].terms) reduced_costs_[term.index] += price;
  }
  double magnitude = worth + charged;
  bound_ = worth - charged;
  for (Vertex v = 0; v < region.size(); ++v) {
    magnitude += reduced_costs_[v] + prices_[v];
    reduced_costs_[v] -= prices_[v];
    bound_ += reduced_costs_[v] * (reduced_costs_[v] > 0 ? solver_.lower(v) : solver_.upper(v));
  }
  // Covers the rounding of these sums, and of the prices along any path of each pebble.
  const auto terms = static_cast<double>(rows_.size() + 4 * values_.size() + region.starts.size());
  const double highest = *std::max_element(prices_.begin(), prices_.end());
  bound_ -= 0x1p-52 * terms * (magnitude + highest * static_cast<double>(region.starts.size()));
}

std::vector<Vertex> Relaxation::used_exits() const {
  const Region& region = *region_;
  std::vector<double> left(region.size());
  for (const Vertex start : region.starts) ++left[start];
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const float flow = point().values[region.size() + i];
    left[edges_[i].u] -= flow;
    left[edges_[i].v] += flow;
  }
  std::vector<Vertex> used;
  for (Vertex v = 0; v < region.size(); ++v) {
    const bool at_cap = prices_[v] > 0.99 * static_cast<double>(region.exit_length[v]) - 0.01;
    if (at_cap && left[v] - values_[v] > 0.1) used.push_back(v);
  }
  return used;
}

}  // namespace minmove::independent
