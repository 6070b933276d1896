#pragma once

#include <memory>

#include "goals/connected/sum/ascent.hpp"
#include "goals/connected/sum/open_nodes.hpp"
#include "goals/connected/sum/size_bound.hpp"

namespace minmove::connected {

/// Starts branch and bound over all plans that beat the search's, and adds the leaf prices. The
/// table must be complete, and `links` are those among its vertices. Null if stopped, or if the
/// bound would not fit in memory.
std::unique_ptr<OpenNodes> start_proof(const Instance& instance, Search& search, PriceTable& table,
                                       const Adjacency& links,
                                       const std::vector<Cost>& centroid_bounds);

/// One thread's share of that branch and bound. A node goes through stages of falling temperature.
/// Each raises its multipliers, proves a SizeBound and drops what that rules out, until the node is
/// pruned, is small enough to finish by subsets, or gains more from being split.
class Prover {
 public:
  struct Stage {
    std::int64_t work = 0;     ///< Roughly nanoseconds; 0 if there was no node to take.
    std::vector<Vertex> hint;  ///< Connected vertices from which to look for a plan, if any.
  };

  /// Without `finish_by_subsets`, branching alone closes the nodes, as it does beyond 64 pebbles.
  Prover(const Instance& instance, Search& search, const PriceTable& table, OpenNodes& nodes,
         bool finish_by_subsets = true);

  Stage advance();

 private:
  std::vector<ProofNode> successors(ProofNode node);
  std::vector<ProofNode> begin(ProofNode node);
  std::vector<ProofNode> cool_or_split(ProofNode& node, const SizeBound& bound, const Climb& climb,
                                       const SmoothObjective::Network& mixture);
  bool settle_if_determined(const Subproblem& problem);
  bool try_to_finish(ProofNode& node, const SizeBound& bound);
  void offer_if_valid(const Plan& plan);

  const Instance& instance_;
  Search& search_;
  const PriceTable& table_;
  OpenNodes& nodes_;
  bool by_subsets_;
  StopCheck stop_;
  LinkFinder links_;
  Stage stage_;
};

}  // namespace minmove::connected
