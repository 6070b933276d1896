#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "goals/independent/crowd.hpp"

namespace minmove::independent {

/// Movers whose least `sum` is sought as if there were no others. It solves flow plus packing rows
/// on a Region by branch and cut, and widens the region whenever pebbles want to leave it.
class Cluster {
 public:
  /// `trips` is a plan for the movers, and `core` holds their starts and the vertices likely to
  /// matter. No plan for them costs less than `bound`.
  Cluster(const Crowd& crowd, std::vector<int> movers, std::vector<Trip> trips,
          std::vector<Vertex> core, Cost bound, bool may_split);
  Cluster(Cluster&&) noexcept;
  Cluster& operator=(Cluster&&) noexcept;
  ~Cluster();

  /// A slice of work; each is longer than the last, up to a limit.
  void advance(LinkFinder& links, const StopCheck& stop);

  const std::vector<int>& movers() const { return movers_; }
  const std::vector<Trip>& trips() const { return trips_; }
  const std::vector<Vertex>& core() const { return core_; }
  Cost cost() const { return cost_; }
  Cost bound() const { return std::min(bound_, cost_); }
  bool is_solved() const { return bound_ >= cost_; }
  bool can_advance() const { return !is_solved() && !gave_up_; }

  /// Not empty once the relaxation has fallen apart; these then replace the cluster. Branching on
  /// them one by one adds their trees' sizes, where one tree would multiply them.
  std::vector<Cluster>& pieces() { return pieces_; }

 private:
  struct Model;

  bool build(LinkFinder& links, const StopCheck& stop);
  bool solve_relaxation(const StopCheck& stop);
  void split();
  void plant_tree();
  void try_sites(std::span<const Vertex> held);
  void widen();

  const Crowd* crowd_;
  std::vector<int> movers_;
  std::vector<Trip> trips_;
  std::vector<Vertex> core_;
  Cost cost_;
  Cost bound_;
  bool may_split_;
  bool gave_up_ = false;
  int slices_ = 0;
  int widenings_ = 0;
  std::unique_ptr<Model> model_;
  std::vector<Cluster> pieces_;
};

}  // namespace minmove::independent
