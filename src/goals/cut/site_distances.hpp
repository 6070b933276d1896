#pragma once

#include <optional>
#include <span>
#include <vector>

#include "goals/cut/part.hpp"
#include "graph/distance_table.hpp"

namespace minmove::cut {

/// Distances between a part's vertices and its sites: searched for on demand, or looked up once
/// they are ranked.
class SiteDistances {
 public:
  explicit SiteDistances(const Part& part);

  /// Lists for each open vertex all sites, nearest first, in 8 bytes each. Does nothing if the
  /// numbers are too great for that, or if stopped.
  void rank(int threads, const StopCheck& stop);
  bool is_ranked() const { return !ranking_.entries.empty(); }

  std::span<const Length> ranked(Vertex v) const { return ranking_.row(v); }
  static Length distance_of(Length entry) { return entry >> kSiteBits; }
  static int site_of(Length entry) { return static_cast<int>(entry & ((1 << kSiteBits) - 1)); }

  /// A row for each of the open `vertices`, a column for each pebble. Nothing if stopped.
  std::optional<DistanceTable> to_pebbles(std::span<const Vertex> vertices,
                                          const StopCheck& stop) const;

 private:
  static constexpr int kSiteBits = 14;

  const Part* part_;
  DistanceTable ranking_;
};

}  // namespace minmove::cut
