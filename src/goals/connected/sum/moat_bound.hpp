#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "search/search.hpp"

namespace minmove::connected {

/// A bound in linear memory, for many pebbles on a graph of any size.
///
/// Each pebble digs a moat: a ball around its start, under lengths no greater than the true ones. A
/// vertex's depth is the radius less its distance, and the pebble pays at least the radius less the
/// depth of its end. That depth is at most the root's plus all that is gained along the links of
/// the plan's tree. So a plan costs at least the sum of the radii, less the greatest total depth of
/// a vertex, less the most that all pebbles together can gain on k - 1 links: their loads.
///
/// As in dual ascent (Wong 1984), an arc shortens as its load nears a capacity. A round digs all
/// moats with one size and capacity, and a pattern search picks those two. Any choice is valid.
class MoatBound {
 public:
  /// The links must have a finite span, and the pebbles one component.
  explicit MoatBound(const Instance& instance);

  /// Digs one moat, and after the last of a round updates the bound. Returns the vertices visited,
  /// or 0 if there is no more to gain or it was stopped; it must not be called again then.
  std::int64_t advance(const StopCheck& stop);
  Cost bound() const { return bound_; }

 private:
  /// Logarithms of a moat's vertices and of the capacity for each moat that crosses an arc.
  using Setting = std::pair<int, int>;

  bool begin_round();
  bool dig(Vertex start, double share, const StopCheck& stop);
  void add_loads();
  double capacity_of(Length length) const {
    return adjacent_ ? capacity_ : capacity_ * static_cast<double>(length);
  }
  double most_gained_on_edges() const;
  double most_gained_on_paths() const;
  void end_round();

  const Instance& instance_;
  bool adjacent_;  ///< Links are edges. Otherwise they are paths, and capacities grow with length.
  std::vector<Vertex> starts_;
  double mean_length_ = 0;

  std::map<Setting, double> values_;
  Setting best_{0, 0};
  Setting setting_{0, 0};
  Cost bound_ = 0;

  std::size_t moat_size_ = 0;
  double crossings_ = 0;  ///< The moats expected to load an arc.
  double capacity_ = 0;
  std::size_t dug_ = 0;
  double radii_ = 0;
  std::vector<double> loads_;
  std::vector<double> depths_;

  std::vector<double> distance_;
  std::vector<Vertex> seen_;
  std::vector<Vertex> moat_;
};

}  // namespace minmove::connected
