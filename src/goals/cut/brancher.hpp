#pragma once

#include <functional>
#include <unordered_set>

#include "goals/cut/cut_model.hpp"
#include "goals/cut/node_pool.hpp"

namespace minmove::cut {

/// Where a brancher leaves its placements. Only those below the cutoff, which never rises, count.
struct PlacementSink {
  std::function<Cost()> cutoff;
  std::function<void(Placement)> offer;
};

/// Bounds a node by an ascent on the prices, tries each cut that it meets as a plan, and
/// splits the node if the bound falls short. One for each thread.
class Brancher {
 public:
  Brancher(const Staffing& staffing, Cost first_cutoff, std::unique_ptr<CutOracle> oracle,
           PlacementSink sink, StopCheck stop);

  /// Nodes that hold every cut of this one that costs less than `aspiration` and than the best
  /// plan, the most promising first. Calls `rose` with each better value on the way. Returns
  /// nothing if the node can be neither settled nor split, or if stopped.
  std::optional<std::vector<Node>> expand(Node node, Cost aspiration,
                                          const std::function<void(Length)>& rose);

  /// Offers a placement on a cut's open vertices: the cheapest, unless that takes very long.
  void try_cut(std::span<const Vertex> cut);

  CutOracle& oracle() { return *oracle_; }
  const Pricing& pricing() const { return pricing_; }
  /// Vertices weighed so far.
  std::int64_t work() const { return work_; }

 private:
  struct Ascent;

  std::optional<Length> evaluate(const Node& node, std::span<const double> prices);
  bool ascend(Node& node, const std::function<void(Length)>& rose);
  bool tune(const Node& node, Ascent& ascent);
  void restart(Node& node, Ascent& ascent);
  void fill_model(const Node& node);
  std::vector<Share> keep_main_cuts(Node& node) const;
  std::optional<std::vector<Node>> branch_on_vertex(Node node);
  bool forced_cost_too_much(const Node& node) const;
  std::vector<Vertex> last_cut();
  void try_last_cut_once();
  bool exhaust_cut(std::span<const Vertex> cut);
  Cost cutoff() const { return std::min(aspiration_, sink_.cutoff()); }

  const Staffing& staffing_;
  Pricing pricing_;
  CutModel model_;
  std::unique_ptr<CutOracle> oracle_;
  PlacementSink sink_;
  StopCheck stop_;
  Cost aspiration_ = kInfinite;
  CutPtr cut_;  ///< The oracle's last.
  std::unordered_set<std::uint64_t> tried_;
  std::int64_t work_ = 0;
};

}  // namespace minmove::cut
