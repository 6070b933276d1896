#pragma once

#include <cstdint>
#include <vector>

#include "goals/connected/sum/price_table.hpp"
#include "goals/connected/sum/smooth_objective.hpp"

namespace minmove::connected {

/// A bound for many pebbles that lie close together: the dual of a multi-commodity flow relaxation.
///
/// It has SizeBound's potentials, but no sizes. A vertex's rent is the most that all pebbles
/// together can lose in potential on an arc into it, and is charged to each pebble that ends there.
/// What is left is each pebble's least price less potential and rent, plus the potentials at the
/// root. That is weaker on long arms, but takes only O(k m) and rises far sooner for large k.
class RentBound : public SmoothObjective {
 public:
  /// The table must be complete, and `links` are those among its vertices.
  RentBound(const PriceTable& table, const Adjacency& links, Cost plan_cost);

  /// Climbs for a while. Returns whether more of that would help.
  bool advance(const StopCheck& stop);
  /// No plan within the table costs less.
  Cost bound() const { return bound_; }
  /// Roughly the nanoseconds of one advance(), but repeatable.
  std::int64_t work() const;

 private:
  std::optional<double> value(const std::vector<float>& at, const StopCheck& stop) override;
  bool gradient(const std::vector<float>& at, std::vector<float>& slope,
                const StopCheck& stop) override;
  void share_rents();
  double mix_roots(const std::vector<float>& at);
  Cost proven_bound(const StopCheck& stop) const;

  const PriceTable& table_;
  std::vector<float> prices_;
  std::vector<float> potentials_;
  float temperature_;
  float coldest_;
  float stride_ = 0.05F;
  int stages_ = 0;
  Cost bound_ = 0;

  std::vector<float> arcs_;  ///< Two for each pair: the arc's loss, then its share in the rent.
  std::vector<float> rents_;
  std::vector<float> least_;  ///< By pebble.
};

}  // namespace minmove::connected
