#pragma once

#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "algorithms/primal_dual.hpp"
#include "goals/independent/knot.hpp"
#include "goals/independent/packing_rows.hpp"

namespace minmove::independent {

/// Decides a knot by depth-first branch and cut over its sites alone. Besides the packing rows, any
/// demands need as many held sites among their choices as they have pebbles (Hall). First-order
/// steps minimise the greatest shortfall; a node is refuted when their prices combine the rows into
/// one that cannot hold.
class HallTree {
 public:
  /// `squeezes` suggest the first rows. The knot must outlive the tree.
  HallTree(const Knot& knot, std::span<const Squeeze> squeezes, std::uint64_t seed,
           const StopCheck& stop);

  /// Goes on for about this many steps.
  Answer advance(std::int64_t work, const StopCheck& stop);
  /// In the numbers from outside the knot. After `yes` they meet the demands; before, they are the
  /// rounding that came closest during the last advance, if there was one.
  std::span<const Seat> seats() const { return seats_; }

 private:
  struct Branch {
    std::size_t trail_size = 0;
    std::vector<Vertex> excluded;
    PrimalDual::Point point;  ///< Empty if memory is short.
  };

  int add_rows(std::vector<Row> rows);
  bool is_free(Vertex v) const { return solver_.lower(v) < solver_.upper(v); }
  void exclude(std::span<const Vertex> sites);
  void hold(Vertex v);
  void step(const StopCheck& stop);
  void evaluate();
  bool add_cuts(const StopCheck& stop);
  void fix_by_reduced_costs();
  Vertex branching_site() const;
  void branch(Vertex site);
  void backtrack();

  const Knot* knot_;
  Vertex site_count_;
  PackingRows packing_;
  Random random_;
  PrimalDual solver_;
  std::vector<Row> rows_;
  std::unordered_set<std::uint64_t> row_hashes_;

  std::vector<double> values_;
  std::vector<double> worth_;  ///< The prices of the Hall rows through each site.
  std::vector<double> reduced_costs_;
  double excess_ = 0;  ///< By how much the combined row fails at best; positive refutes the node.
  double hall_price_ = 0;

  std::vector<Vertex> trail_;
  std::vector<Branch> stack_;
  int runs_ = 0;
  int cut_rounds_ = 0;
  bool at_root_ = true;
  std::size_t root_entries_ = 0;
  std::int64_t work_ = 0;
  std::int64_t rounding_work_ = 0;
  Answer answer_ = Answer::open;
  std::vector<Seat> seats_;
};

}  // namespace minmove::independent
