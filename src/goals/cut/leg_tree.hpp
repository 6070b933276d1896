#pragma once

#include <optional>
#include <vector>

#include "goals/cut/brancher.hpp"
#include "goals/cut/wall_map.hpp"

namespace minmove::cut {

/// Branch and bound for the barrier through a corridor that costs the least extra, as if no other
/// place needed pebbles. It works on a small copy of the problem: each cell keeps its `breadth`
/// cheapest sites or more, and all other pebbles count as the nearest of them.
class LegTree {
 public:
  /// It looks only for barriers that cost less than `cap`.
  LegTree(const Staffing& whole, Corridor corridor, Cost cap, int breadth, const StopCheck& stop);
  LegTree(const LegTree&) = delete;
  LegTree& operator=(const LegTree&) = delete;

  /// Expands half as many nodes as it has so far, and at least one. Returns false if it cannot go
  /// on, or if stopped.
  bool advance();
  Cost bound() const;
  bool is_solved() const { return bound() >= cutoff_; }
  /// The open vertices of the best barrier, in the numbers of the whole part.
  const std::optional<std::vector<Vertex>>& cut() const { return cut_; }

  std::int64_t work() const { return brancher_.work(); }
  std::size_t bytes() const;

 private:
  void keep(const Placement& placement);

  std::vector<Vertex> vertices_;
  std::vector<int> sites_;
  Part part_;
  Staffing staffing_;
  Cost cutoff_;
  std::optional<std::vector<Vertex>> cut_;
  Brancher brancher_;
  NodePool pool_{Node()};
  std::int64_t expanded_ = 0;
};

}  // namespace minmove::cut
