#pragma once

#include "goals/connected/max/hall_prices.hpp"
#include "goals/connected/max/staffing.hpp"
#include "goals/connected/max/tree_builder.hpp"

namespace minmove::connected::bottleneck {

/// Ruin and recreate on connected sets that meet every group, with annealing on the number of sites
/// left without a pebble and on the weight. It looks for a tree that can be staffed, and on the way
/// for a light one. Sites that only the recently overworked pebbles reach cost more, which steers
/// new paths away from them.
class TreeSearch {
 public:
  /// Learns its own tolls. What is passed by reference must outlive the search.
  TreeSearch(const Region& region, Random& random);
  /// Keeps to these tolls, from 0 to about 1, and remembers the lightest tree.
  TreeSearch(const Region& region, Random& random, std::vector<float> tolls,
             const SiteWeights& weights);

  /// Completes the sites to a first tree. Returns false if their component has none, or if stopped.
  bool start_from(std::span<const Vertex> sites, const StopCheck& stop);
  /// Works until steps() reaches the limit or the current tree can be staffed.
  void run(std::int64_t step_limit, const StopCheck& stop);

  bool is_staffed() const { return unstaffed_ == 0; }
  int unstaffed() const { return unstaffed_; }
  const Tree& current() const { return current_; }
  const Tree& lightest() const { return lightest_; }
  std::int64_t steps() const { return builder_.steps() + steps_; }

 private:
  void ruin();
  bool recreate(const StopCheck& stop);
  void judge(double allowance);
  void learn_from_shortage();
  double energy(std::span<const Vertex> tree, int unstaffed) const;

  const Region& region_;
  const SiteWeights* weights_ = nullptr;
  Random& random_;
  TreeBuilder builder_;
  Staffing staffing_;
  /// Where a learnt toll sinks to. Low values make long detours worth a pebble saved.
  float calm_toll_;
  std::vector<float> tolls_;
  Tree current_;
  int unstaffed_ = -1;
  Bits overworked_;
  Tree lightest_;
  std::int64_t least_weight_ = 0;
  std::int64_t steps_ = 0;
  std::int64_t moves_ = 0;
};

}  // namespace minmove::connected::bottleneck
