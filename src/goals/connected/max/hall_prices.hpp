#pragma once

#include "goals/connected/max/region.hpp"
#include "goals/connected/max/steiner_table.hpp"

namespace minmove::connected::bottleneck {

/// Weights under which no set of sites that can be staffed exceeds the budget.
struct SiteWeights {
  std::vector<Weight> weights;
  Weight budget = 0;
  Weight dearest = 1;  ///< Of the sites that some pebble reaches.

  std::int64_t of(std::span<const Vertex> sites) const;
};

/// Lagrangian prices on pebbles. A site weighs what the cheapest pebble that can get there costs,
/// and the budget is the price of all pebbles; that is valid for any prices at all.
///
/// Good prices come from a small linear program, which mixes the trees seen so far so as to
/// overload no set of pebbles by a greater share than need be. Its rows are sets of pebbles, found
/// by a maximum flow; its duals are prices under which every one of those trees is over the budget.
class HallPrices {
 public:
  /// `reach` is the arena's and must outlive this. All pebbles start at the same price.
  HallPrices(const BitRows& reach, int pebbles);

  SiteWeights weigh(const Region& region) const;
  /// Takes the arena's numbers.
  void add_tree(Tree tree);
  /// Looks for prices that rule out all known trees of the region. If there are none, it returns
  /// a mix of those trees that can be staffed, greatest share first.
  std::vector<Share> reprice(const Region& region, const StopCheck& stop);

  /// The share by which all known trees exceed the budget at the last prices found.
  double overload() const { return overload_; }
  const std::vector<Weight>& prices() const { return prices_; }
  void set_prices(std::vector<Weight> prices) { prices_ = std::move(prices); }
  /// About the nanoseconds spent so far.
  std::int64_t steps() const { return steps_; }

 private:
  struct KnownTree {
    Tree sites;
    std::vector<int> excess;  ///< For each set, the sites that only it can staff, less its size.
    int last_used = 0;
  };
  struct HallSet {
    Bits pebbles;
    int last_used = 0;
  };

  int excess(KnownTree& tree, std::size_t set);
  std::vector<KnownTree*> trees_within(const Region& region);
  bool add_sets_violated_by(const std::vector<Share>& mix, const StopCheck& stop);
  void adopt(std::span<const double> duals);
  void forget_unused();

  const BitRows& reach_;
  int pebbles_;
  std::vector<Weight> prices_;
  std::vector<KnownTree> trees_;
  std::vector<HallSet> sets_;
  double overload_ = 0;
  int round_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace minmove::connected::bottleneck
