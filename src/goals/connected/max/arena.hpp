#pragma once

#include <optional>
#include <variant>

#include "goals/connected/max/bit_rows.hpp"
#include "goals/connected/max/site_graph.hpp"
#include "graph/distance_table.hpp"
#include "model/instance.hpp"

namespace minmove::connected::bottleneck {

/// Sites with their distances from all pebbles, up to some radius.
class Arena {
 public:
  /// Whether a distance table of this size stays within the memory that it may take.
  static bool fits(const Instance& instance, std::size_t sites, Cost radius);
  /// Returns nothing if stopped.
  static std::optional<Arena> build(const Instance& instance, SiteGraph graph, Cost radius,
                                    int threads, const StopCheck& stop);

  int pebble_count() const { return pebbles_; }
  const SiteGraph& graph() const { return graph_; }
  Cost radius() const { return radius_; }

  /// For each site, the pebbles that may end there within `radius`. Incomplete if stopped.
  BitRows reach(Cost radius, const StopCheck& stop) const;
  /// Above `radius` and at most radius() + 1, such that no plan costs anything in between.
  Cost next_radius(Cost radius) const;
  /// From the pebbles to these sites; kInfinite beyond radius() and where a pebble may not go.
  DistanceTable distances_to(std::span<const Vertex> sites) const;

 private:
  /// Pebble by pebble, in the narrowest type that holds radius() + 1, which stands for "beyond".
  using Table =
      std::variant<std::vector<std::int16_t>, std::vector<std::int32_t>, std::vector<Cost>>;

  int pebbles_ = 0;
  Cost radius_ = 0;
  bool unit_lengths_ = false;
  SiteGraph graph_;
  Table table_;
};

}  // namespace minmove::connected::bottleneck
