#pragma once

#include <optional>
#include <vector>

#include "base/parallel.hpp"
#include "minmove/types.hpp"

namespace minmove::connected {

/// A concave function of multipliers: a row of potentials for each site, one for each pebble, and
/// perhaps more after them. Its gradient is each pebble's inflow less its outflow at each site, in
/// a fractional plan. It only steers the search for multipliers, so single precision will do.
class SmoothObjective {
 public:
  /// Sites, the pairs of them that share an arc, and the fractional plan of the last gradient.
  struct Network {
    std::size_t sites = 0;
    std::size_t width = 0;  ///< Of a row: the number of pebbles, padded to a multiple of eight.
    std::vector<Edge> pairs;
    /// Rows: how much of each pebble passes between each pair, and ends at or beside each site.
    std::vector<float> flows, ends;
    std::vector<float> pair_mass, site_mass, root_mass;
  };

  virtual ~SmoothObjective() = default;

  /// Nothing if stopped.
  virtual std::optional<double> value(const std::vector<float>& multipliers,
                                      const StopCheck& stop) = 0;
  /// At the multipliers of the last value(). False if stopped.
  virtual bool gradient(const std::vector<float>& multipliers, std::vector<float>& slope,
                        const StopCheck& stop) = 0;
  const Network& network() const { return network_; }

 protected:
  Network network_;
};

}  // namespace minmove::connected
