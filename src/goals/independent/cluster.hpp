#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "goals/independent/crowd.hpp"

namespace minmove::independent {

class SumTree;

/// The best trips known for some movers.
struct Incumbent {
  explicit Incumbent(std::vector<Trip> first) : trips(std::move(first)) {
    for (const Trip& trip : trips) cost += trip.length;
  }

  std::vector<Trip> trips;
  Cost cost = 0;
};

/// Movers whose least `sum` is sought as if there were no others. It searches a Region with a
/// SumTree, and widens the region whenever pebbles want to leave it.
class Cluster {
 public:
  /// `trips` is a plan for the movers, and `core` holds their starts and the vertices likely to
  /// matter. No plan for them costs less than `bound`.
  Cluster(const Crowd& crowd, std::vector<int> movers, std::vector<Trip> trips,
          std::vector<Vertex> core, Cost bound, std::size_t split_at);
  Cluster(Cluster&&) noexcept;
  Cluster& operator=(Cluster&&) noexcept;
  ~Cluster();

  /// A slice of work; each is longer than the last, up to a limit.
  void advance(LinkFinder& links, const StopCheck& stop);

  const std::vector<int>& movers() const { return movers_; }
  const std::vector<Trip>& trips() const { return best_.trips; }
  const std::vector<Vertex>& core() const { return core_; }
  Cost cost() const { return best_.cost; }
  Cost bound() const { return std::min(bound_, best_.cost); }
  /// The most movers in a cluster that any of these were split from. Only a larger one splits
  /// again.
  std::size_t split_at() const { return split_at_; }
  /// 0 while no search is under way.
  std::size_t stored_links() const;
  bool is_solved() const { return bound_ >= best_.cost; }
  bool can_advance() const { return !is_solved() && !gave_up_; }

  /// Not empty once the relaxation has fallen apart; these then replace the cluster. Branching on
  /// them one by one adds their trees' sizes, where one tree would multiply them.
  std::vector<Cluster>& pieces() { return pieces_; }

 private:
  bool build(LinkFinder& links, const StopCheck& stop);
  void split();
  void widen();

  const Crowd* crowd_;
  std::vector<int> movers_;
  Incumbent best_;
  std::vector<Vertex> core_;
  Cost bound_;
  std::size_t split_at_;
  bool gave_up_ = false;
  int slices_ = 0;
  int widenings_ = 0;
  std::unique_ptr<SumTree> tree_;
  std::vector<Cluster> pieces_;
};

}  // namespace minmove::independent
