#pragma once

#include "goals/connected/max/hall_prices.hpp"
#include "goals/connected/max/radius.hpp"
#include "goals/connected/max/tree_search.hpp"

namespace minmove::connected::bottleneck {

/// Decides a radius by branch and bound on a Lagrangian relaxation of the matching.
///
/// Under prices on the pebbles, a tree that can be staffed weighs no more than the budget. So the
/// radius is refuted if the lightest tree that meets a few hard groups, the terminals, weighs more,
/// and the same test removes single sites. If the tree misses other groups, the hardest becomes a
/// terminal. If it meets all but cannot be staffed, the prices change. If no prices help, the
/// search branches on whether a set of sites is met. Dual ascent stands in where terminals are too
/// few. Exact, and exponential in the worst case.
class Prover {
 public:
  static constexpr int kMostTerminals = 16;

  /// The radius must outlive the prover.
  Prover(const Radius& radius, std::uint64_t seed, int most_terminals = kMostTerminals);

  /// Computes at most one Steiner table and acts on it. Once stopped, the prover is of no further
  /// use.
  void step(const StopCheck& stop);

  bool is_refuted() const { return !region_ && open_.empty(); }
  /// The ends of a plan in the arena's numbers, once found.
  const std::optional<Tree>& solution() const { return solution_; }
  /// Holds for all plans of this radius.
  const Restriction& root() const { return root_; }
  /// The tree that came nearest to being staffed, in the arena's numbers.
  const Tree& nearest_miss() const { return nearest_miss_; }

  /// About the nanoseconds spent so far, and those that the next step takes.
  std::int64_t steps() const { return steps_ + prices_.steps(); }
  std::int64_t next_steps() const;

 private:
  struct Node {
    Restriction restriction;
    std::vector<int> terminals;
    std::vector<Weight> prices;
  };
  /// The group that is dearest to meet as well as the terminals, and where that is cheapest.
  struct Hardest {
    int group = 0;
    Vertex site = kNoVertex;
    Weight weight = 0;
  };

  void enter(Restriction restriction);
  bool reprice_by_local_search(const StopCheck& stop);
  bool is_refuted_by_ascent(const StopCheck& stop);
  bool improve(TreeSearch& search, std::int64_t steps, const StopCheck& stop);
  bool fill_table(const StopCheck& stop);
  std::optional<Hardest> hardest_group() const;
  bool remove_heavy_sites();
  std::vector<float> tolls();
  bool is_worth_repricing(const Tree& tree) const;
  void examine(const Hardest& hardest, const StopCheck& stop);
  void drop_idle_terminals(const Hardest& hardest);
  void add_terminal(const Hardest& hardest, const Tree& tree);
  void reprice(const Tree& tree, const StopCheck& stop);
  void branch(const std::vector<Vertex>& sites, const Tree& preferred);
  void leave();

  const Radius& radius_;
  Random random_;
  int most_terminals_;
  HallPrices prices_;
  Restriction root_;
  std::vector<Node> open_;
  bool has_branched_ = false;

  std::optional<Region> region_;
  std::vector<int> terminals_;
  SiteWeights weights_;
  std::optional<SteinerTable> table_;
  /// For each site of the arena, the average of its recent weights, from 0 to 1.
  std::vector<float> usual_weights_;
  /// The tree that changed the prices last, in the arena's numbers, until it is tried under them.
  Tree last_tree_;
  std::int64_t ascent_steps_;
  Weight record_ = 0;
  int repricings_ = 0;
  bool has_repriced_ = false;

  std::optional<Tree> solution_;
  Tree nearest_miss_;
  int least_unstaffed_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace minmove::connected::bottleneck
