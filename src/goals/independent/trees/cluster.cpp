#include "goals/independent/trees/cluster.hpp"

#include <algorithm>

#include "base/vectorised.hpp"
#include "goals/independent/trees/seat.hpp"

namespace minmove::independent::trees {
namespace {

MINMOVE_VECTORISED void add_crossing_costs(Length* row, int width, Length below, Length length) {
  const int turn = static_cast<int>(std::min<Length>(below, width));
  Length cost = below * length;
  for (int j = 0; j < turn; ++j, cost -= length) row[j] += cost;
  for (int j = turn; j < width; ++j, cost += length) row[j] += cost;
}

/// A node's cell j holds the least cost, its edge to the parent included, of j pebbles that end
/// below it or leave from there.
class ClusterRecurrence final : public KnapsackRule {
 public:
  explicit ClusterRecurrence(const Cluster& cluster) : tree_(cluster.tree), sites_(cluster.sites) {
    for (const Cluster::Site& site : sites_) {
      below_.push_back(site.pebbles);
      way_out_.push_back(site.way_out);
    }
    for (int v = tree_.size() - 1; v > 0; --v) {
      const int up = tree_.parent[v];
      below_[up] += below_[v];
      way_out_[up] = std::min(way_out_[up], way_out_[v] + tree_.length[v]);
    }
    for (int v = 1; v < tree_.size(); ++v) {
      way_out_[v] = std::min(way_out_[v], way_out_[tree_.parent[v]] + tree_.length[v]);
    }
    solution_.taken.resize(tree_.size());
  }

  std::optional<ClusterSolution> solve(const StopCheck& stop) {
    if (!run_tree_knapsack(tree_.parent, *this, stop) || !is_solvable()) return std::nullopt;
    return std::move(solution_);
  }

  int rows() const override { return 2; }
  int last_index(int) const override { return below_[0]; }
  int width(int v, int children_width) const override {
    return children_width + 1 + (may_leave(v) ? sites_[v].pebbles : 0);
  }

  void fill(int v, KnapsackTable children, KnapsackTable own) override {
    seat(v).fill(children, own);
    for (const int r : {kVacantRow, kEitherRow}) {
      Length* row = own.row(r);
      if (may_leave(v)) {
        const Length price = way_out_[v];
        for (int j = 1; j < own.width; ++j) row[j] = std::min(row[j], row[j - 1] + price);
      }
      add_crossing_costs(row, own.width, below_[v], tree_.length[v]);
    }
    if (v == 0) solution_.cost = own.at(kEitherRow, below_[0]);
  }

  KnapsackCell trace(int v, KnapsackTable children, KnapsackCell own) override {
    if (!is_solvable()) return {};
    if (v == 0) own = {kEitherRow, below_[0]};
    const Seat here = seat(v);
    Seat::Choice best = here.choose(children, own);
    bool leaves = false;
    for (int leaving = 1; may_leave(v) && leaving <= own.index; ++leaving) {
      Seat::Choice choice = here.choose(children, {own.row, own.index - leaving});
      choice.cost += leaving * way_out_[v];
      if (choice.cost >= best.cost) continue;
      best = choice;
      leaves = true;
    }
    if (leaves) solution_.left.push_back(tree_.vertex[v]);
    solution_.taken[v] = best.taken;
    return best.below;
  }

 private:
  Seat seat(int v) const { return {sites_[v].allowed, sites_[v].fixed, 1, 0}; }
  bool may_leave(int v) const {
    return sites_[v].pebbles > 0 && !sites_[v].fixed && way_out_[v] < kInfinite;
  }
  bool is_solvable() const { return solution_.cost < kUnattainable; }

  const RootedTree& tree_;
  const std::vector<Cluster::Site>& sites_;
  std::vector<int> below_;
  std::vector<Length> way_out_;  ///< The distance to the nearest vertex outside.
  ClusterSolution solution_;
};

}  // namespace

std::optional<ClusterSolution> solve_cluster(const Cluster& cluster, const StopCheck& stop) {
  return ClusterRecurrence(cluster).solve(stop);
}

}  // namespace minmove::independent::trees
