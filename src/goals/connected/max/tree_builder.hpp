#pragma once

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "goals/connected/max/region.hpp"

namespace minmove::connected::bottleneck {

/// The moves of the local search on a set of sites: cut a piece out, join what is left by cheap
/// paths until it is connected and meets every group, and trim what is not needed.
class TreeBuilder {
 public:
  /// What a path pays for a site: its weight, made uneven by `noise`, and `penalty` more if none of
  /// the `available` pebbles can get there.
  struct Tolls {
    std::span<const float> weights;
    float noise = 0;
    float penalty = 0;
    BitView available;
  };

  TreeBuilder(const Region& region, Random& random);

  const Tree& sites() const { return sites_; }
  void load(std::span<const Vertex> sites);
  void add(Vertex v);
  /// Removes up to `count` sites that hang together around v.
  void cut_around(Vertex v, int count);
  /// Until the next load, keeps new paths to a window around the sites removed since the last, with
  /// about `spread` times as many sites. Returns them, nearest first.
  std::span<const Vertex> confine(double spread);
  /// Returns false if no connected superset meets all groups, or if stopped.
  bool join(const Tolls& tolls, const StopCheck& stop);
  /// Removes leaves of a spanning forest as long as no group loses its last site.
  void trim();

  /// About the nanoseconds spent so far.
  std::int64_t steps() const { return steps_; }

 private:
  bool join_two_parts(const Tolls& tolls);
  bool meet_a_group(const Tolls& tolls, Bits missed);
  template <class IsGoal>
  bool add_cheapest_path(const Tolls& tolls, IsGoal is_goal);
  void flood(Vertex from, std::size_t most);
  bool is_usable(Vertex v) const { return !is_confined_ || is_in_window_[v] != 0; }
  void drop_removed();
  void tally(Vertex v, bool adding);
  bool is_last_of_a_group(Vertex v) const;

  const Region& region_;
  Random& random_;
  Tree sites_;
  std::vector<std::uint8_t> is_in_;
  /// First the removed sites, and after confine() the whole window.
  std::vector<Vertex> window_;
  std::vector<std::uint8_t> is_in_window_;
  bool is_confined_ = false;
  std::vector<std::int64_t> seen_in_;
  std::int64_t search_ = 0;
  std::vector<Vertex> parent_;
  std::vector<Vertex> queue_;
  std::vector<std::uint64_t> heap_;
  /// The number of sites in each group, in binary: row w holds the digits of the groups in word w.
  BitRows tallies_;
  std::int64_t steps_ = 0;
};

}  // namespace minmove::connected::bottleneck
