#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "goals/connected/sum/subproblem.hpp"

namespace minmove::connected {

/// SizeBound with every minimum softened, so that it has a gradient in the multipliers: each
/// pebble's inflow less its outflow at each site, over a mixture of trees. It steers the search for
/// multipliers and proves nothing, so it works in single precision.
class SmoothBound {
 public:
  /// Two sites that share an arc, in either or both directions.
  struct Pair {
    int first = 0;
    int second = 0;
    int forth = -1;  ///< The arc from first to second, if any.
    int back = -1;
  };

  /// Prices above `dearest` count as that. The problem must outlive this.
  SmoothBound(const Subproblem& problem, const PriceTable& table, Cost dearest, float temperature);

  /// Nothing if stopped.
  std::optional<double> value(const std::vector<float>& multipliers, const StopCheck& stop);
  /// At the multipliers of the last value(); so are the mixture's masses after it. False if
  /// stopped.
  bool gradient(const std::vector<float>& multipliers, std::vector<float>& slope,
                const StopCheck& stop);

  const std::vector<Pair>& pairs() const { return pairs_; }
  /// Rows: how much of each pebble passes between each pair, and ends at or beside each site.
  const std::vector<float>& flows() const { return flows_; }
  const std::vector<float>& ends() const { return ends_; }
  const std::vector<float>& pair_mass() const { return pair_mass_; }
  const std::vector<float>& site_mass() const { return site_mass_; }
  const std::vector<float>& root_mass() const { return root_mass_; }
  /// Roughly the nanoseconds of one value() and gradient(), but repeatable.
  std::int64_t work() const;

 private:
  /// An arc with one size. Those of one size stand together, in order of their tails.
  struct State {
    int index;  ///< Into the arrays that hold each arc's sizes together.
    int tail;
    int head;
  };

  void pair_arcs();
  void list_states();
  bool price_arcs(const float* multipliers, const StopCheck& stop);
  void price_pairs(const float* multipliers, std::size_t first, std::size_t count);
  void fill_layer(int size);
  double mix_roots(const std::vector<float>& multipliers);
  void empty_layer(int size);
  void route_arc(int arc, const float* multipliers, float* flow, float* slope);
  const float* prices(int site) const { return &prices_[site * width_]; }

  const Subproblem& problem_;
  std::size_t width_;
  float temperature_;
  std::vector<float> prices_;
  std::vector<Pair> pairs_;
  std::vector<std::pair<int, int>> network_;
  std::vector<int> first_index_;  ///< By arc.
  std::vector<State> states_;
  std::vector<std::size_t> first_state_;  ///< By size.

  // Layers hold, for one size, a number for each site with that much room.
  std::vector<std::size_t> layer_size_;
  std::vector<float> storage_;
  std::vector<float*> inside_, single_, mass_;

  std::vector<float> end_value_, tolls_;
  std::vector<float> arc_value_, level_, arc_mass_;  ///< By State::index.
  std::vector<float> share_;                         ///< By state.
  std::vector<float> flows_, ends_, pair_mass_, site_mass_, root_mass_, inner_mass_;
  std::vector<float> columns_, row_, totals_, logarithms_;
};

}  // namespace minmove::connected
