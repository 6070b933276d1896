#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "goals/cut/part.hpp"
#include "graph/distance_table.hpp"

namespace minmove::cut {

/// Distances between a part's vertices and its sites: searched for on demand, or looked up once
/// they are tabulated.
class SiteDistances {
 public:
  /// Rows are padded to a multiple of this, which fills a cache line and a vector register.
  static constexpr std::size_t kLanes = 8;

  explicit SiteDistances(const Part& part);
  /// Tabulates costs that do not come from the part's graph. Each row starts as kInfinite.
  SiteDistances(const Part& part, const std::function<void(Vertex, std::span<Length>)>& fill_row);

  /// Takes 8 bytes for each vertex and site; beyond `radius` it holds kInfinite. Does nothing if
  /// stopped.
  void tabulate(Length radius, int threads, const StopCheck& stop);
  bool is_tabulated() const { return table_ != nullptr; }
  bool follow_the_graph() const { return follow_the_graph_; }
  std::size_t width() const { return width_; }
  /// The distance to each site, then kInfinite.
  const Length* row(Vertex v) const { return table_.get() + v * width_; }

  /// A row for each of the `vertices`, a column for each pebble. Nothing if stopped.
  std::optional<DistanceTable> to_pebbles(std::span<const Vertex> vertices,
                                          const StopCheck& stop) const;

 private:
  const Part* part_;
  std::size_t width_;
  bool follow_the_graph_ = true;
  std::unique_ptr<Length[]> table_;  // NOLINT(*-avoid-c-arrays): a vector would be filled twice.
};

}  // namespace minmove::cut
