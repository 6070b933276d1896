#pragma once

#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include "algorithms/primal_dual.hpp"
#include "goals/independent/region.hpp"
#include "search/linear_program.hpp"

namespace minmove::independent {

/// The linear relaxation of `sum` on a region, approached by cheap first-order steps. Any prices
/// that differ along an edge by no more than its length give a bound: what the pebbles are worth at
/// their starts, less the most that they can be worth at their ends.
class Relaxation {
 public:
  explicit Relaxation(const Region& region);

  /// Takes rows of PackingRows, and returns how many were new.
  int add_rows(std::vector<Row> rows);
  std::span<const Row> rows() const { return rows_; }
  /// Narrows or widens what a site's value may be.
  void set_bounds(Vertex site, bool lower, bool upper);
  bool is_excluded(Vertex v) const { return solver_.upper(v) == 0; }
  bool is_fixed(Vertex v) const { return solver_.lower(v) == solver_.upper(v); }

  void run() { solver_.run(); }
  /// What the relaxation seems to cost; no bound.
  double estimate() const { return solver_.estimate() * scale_; }
  double mean_length() const { return scale_; }
  std::size_t work_per_run() const { return solver_.entry_count() * PrimalDual::kStepsPerRun; }
  const PrimalDual::Point& point() const { return solver_.point(); }
  void resume_from(PrimalDual::Point point) { solver_.resume_from(std::move(point)); }

  /// Works out the following for the current point.
  void evaluate();
  /// Proven for all plans within the sites' bounds.
  double bound() const { return bound_; }
  /// Holding a site raises the bound by this if it is positive, and leaving it if negative.
  std::span<const double> reduced_costs() const { return reduced_costs_; }
  /// Of the sites, with those near 0 and 1 made whole.
  std::span<const double> values() const { return values_; }
  std::span<const double> prices() const { return prices_; }
  /// Where a good part of a pebble leaves the region.
  std::vector<Vertex> used_exits() const;

 private:
  void level_prices();

  const Region* region_;
  PrimalDual solver_;
  double scale_ = 1;
  std::vector<Edge> edges_;
  std::vector<Row> rows_;
  std::vector<double> values_;
  std::vector<double> prices_;
  std::vector<double> reduced_costs_;
  std::unordered_set<std::uint64_t> row_hashes_;
  std::vector<Vertex> queue_;
  std::vector<std::uint8_t> queued_;
  double bound_ = 0;
};

}  // namespace minmove::independent
