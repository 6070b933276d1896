#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "goals/independent/cluster.hpp"
#include "goals/independent/packing_rows.hpp"
#include "goals/independent/relaxation.hpp"
#include "goals/independent/simplex_relaxation.hpp"

namespace minmove::independent {

/// Branch and cut for `sum` on one region, best first with plunging. A node runs the Relaxation
/// only until it is clear whether its bound will prune. Those too close to call go to the simplex.
class SumTree {
 public:
  SumTree(Region region, Adjacency links, const StopCheck& stop);
  SumTree(const SumTree&) = delete;
  SumTree& operator=(const SumTree&) = delete;

  enum class Event {
    paused,       ///< Done, out of work, or stopped.
    root_solved,  ///< Branching comes next.
    too_narrow,   ///< Pebbles leave the region at used_exits(); this tree cannot go on.
  };
  /// Works for about this many steps, and improves `best` when it can.
  Event advance(Incumbent& best, std::int64_t work, const StopCheck& stop);
  /// No plan on the whole graph costs less than both this and the incumbent.
  Cost bound() const;

  const Region& region() const { return region_; }
  const Adjacency& links() const { return links_; }
  const std::vector<Vertex>& used_exits() const { return used_exits_; }
  /// The starts, and the vertices that the relaxation holds or puts a price on.
  std::vector<bool> active() const;

 private:
  struct Fixing {
    Vertex site = kNoVertex;
    bool held = false;
  };
  struct Node {
    double bound = 0;
    double estimate = 0;
    int depth = 0;
    bool by_simplex = false;
    std::vector<Fixing> fixings;
    Fixing branch;  ///< What its gain is credited to.
    std::shared_ptr<const PrimalDual::Point> point;
  };
  /// How much branching on a site has raised the estimate.
  struct Gains {
    double sum = 0;
    int count = 0;
  };
  static bool comes_later(const Node& a, const Node& b);

  double threshold() const { return static_cast<double>(best_->cost - 1); }
  bool start_best_node();
  void start(Node node);
  void fix(Fixing fixing);
  Event step();
  Event step_by_simplex();
  bool is_close_call() const;
  bool has_converged() const;
  bool tighten();
  void close_or_branch();
  bool add_cuts(std::span<const double> values, bool odd_cycles);
  void try_sites(std::span<const Vertex> held);
  void round();
  void record_gain();
  void fix_by_reduced_costs();
  Vertex fractional_site(std::span<const double> values, double margin) const;
  void branch(Vertex site, std::span<const double> values);

  Region region_;
  Adjacency links_;
  PackingRows packing_;
  Relaxation relaxation_;
  std::optional<SimplexRelaxation> simplex_;
  double unresolved_ = kUnbounded;  ///< The least bound of a leaf on which the simplex failed.
  Random random_{0};
  Incumbent* best_ = nullptr;
  const StopCheck* stop_ = nullptr;

  std::vector<Node> open_;
  std::optional<Node> node_;
  int runs_ = 0;  ///< At this node.
  int cut_rounds_ = 0;
  int next_early_cuts_ = 4;
  double estimate_before_cuts_ = 0;
  int plunges_ = 0;
  bool root_reported_ = false;
  std::int64_t work_ = 0;
  std::int64_t rounding_work_ = 0;
  std::size_t root_rows_ = 0;
  std::vector<Gains> gains_;
  Gains all_gains_;
  std::vector<Vertex> used_exits_;
};

}  // namespace minmove::independent
