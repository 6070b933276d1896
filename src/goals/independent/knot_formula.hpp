#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "goals/independent/knot.hpp"
#include "search/sat_solver.hpp"

namespace minmove::independent {

/// Decides a knot by SAT, with a variable for each pebble and site. Good where pebbles have few
/// choices; where many compete for the same sites, the counting defeats it.
class KnotFormula {
 public:
  KnotFormula(const Knot& knot, std::uint64_t seed);

  /// Goes on for this many more conflicts.
  Answer advance(int conflicts, const StopCheck& stop);
  /// After `yes`, in the numbers from outside the knot.
  std::vector<Seat> seats() const;

 private:
  SatSolver sat_;
  std::vector<std::vector<std::pair<Literal, Seat>>> options_;  ///< Of each pebble.
};

}  // namespace minmove::independent
