#pragma once

#include <functional>
#include <unordered_set>

#include "goals/cut/ledger.hpp"
#include "goals/cut/node_pool.hpp"
#include "goals/cut/pricing.hpp"

namespace minmove::cut {

/// Bounds a node by subgradient ascent on the prices, tries each cut that it meets as a plan, and
/// splits the node if the bound falls short. One for each thread.
class Brancher {
 public:
  Brancher(const Staffing& staffing, Cost first_cutoff, std::unique_ptr<CutOracle> oracle,
           Ledger& ledger, int part, StopCheck stop);

  /// Nodes that hold every cut of this one that costs less than `aspiration` and than the best
  /// plan, the most promising first. Calls `rose` with each better value on the way. Returns
  /// nothing if the node can be neither settled nor split, or if stopped.
  std::optional<std::vector<Node>> expand(Node node, Cost aspiration,
                                          const std::function<void(Length)>& rose);

  const Pricing& pricing() const { return pricing_; }
  /// Vertices weighed so far.
  std::int64_t work() const { return work_; }

 private:
  std::optional<Length> evaluate(const Node& node, std::span<const double> prices);
  bool ascend(Node& node, const std::function<void(Length)>& rose);
  void step(const Node& node, std::vector<double>& prices, double rise);
  std::optional<std::vector<Node>> branch_on_vertex(Node node);
  bool try_as_plan(bool even_if_seen);
  Cost cutoff() const { return std::min(aspiration_, ledger_.cutoff(part_)); }

  const Staffing& staffing_;
  Pricing pricing_;
  std::unique_ptr<CutOracle> oracle_;
  Ledger& ledger_;
  int part_;
  StopCheck stop_;
  Cost aspiration_ = kInfinite;
  std::vector<Vertex> cut_;
  std::vector<double> excess_;
  std::vector<double> direction_;
  std::unordered_set<std::uint64_t> tried_;
  std::int64_t work_ = 0;
};

}  // namespace minmove::cut
