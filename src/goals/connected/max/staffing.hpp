#pragma once

#include "goals/connected/max/region.hpp"

namespace minmove::connected::bottleneck {

/// A maximum matching of sites to pebbles that can get there, by augmenting paths over bit sets.
/// Each site first tries the pebble it had last, so matching a slightly changed set is quick.
class Staffing {
 public:
  explicit Staffing(const Region& region);

  /// Starts afresh with these sites, and returns how many are left without a pebble.
  int assign(std::span<const Vertex> sites);
  /// Adds a site, unless it cannot have a pebble as well as the others.
  bool add(Vertex site);

  /// Pebbles that are too few for the sites that only they can get to: Hall's violator.
  const Bits& overworked() const { return overworked_; }
  /// The pebbles that are idle, or can be once others take over. A further site can be staffed
  /// exactly if one of them can get there.
  Bits available() const;
  /// kNoVertex for an idle pebble.
  Vertex site_of(int pebble) const { return site_of_[pebble]; }

 private:
  void put(int pebble, Vertex site);

  const Region& region_;
  Bits everyone_;
  Bits idle_;
  Bits overworked_;
  Bits seen_;
  std::vector<int> last_pebble_;
  std::vector<Vertex> site_of_;
  std::vector<Vertex> wanted_by_;
  std::vector<Vertex> queue_;
  std::vector<Vertex> waiting_;
};

}  // namespace minmove::connected::bottleneck
