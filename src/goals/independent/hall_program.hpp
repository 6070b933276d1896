#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "goals/independent/knot.hpp"
#include "goals/independent/packing_rows.hpp"
#include "search/branch_and_cut.hpp"

namespace minmove::independent {

/// Decides a knot by branch and cut over its sites alone. Any demands need as many held sites
/// among their choices as they have pebbles (Hall); a maximum flow finds the rows that fail. The
/// objective is the greatest shortfall of a row, which guides the branching.
class HallProgram {
 public:
  /// `squeezes` suggest the first rows. The knot must outlive the program.
  HallProgram(const Knot& knot, std::span<const Squeeze> squeezes, std::uint64_t seed,
              const StopCheck& stop);
  HallProgram(const HallProgram&) = delete;
  HallProgram& operator=(const HallProgram&) = delete;

  /// Goes on for about this many simplex iterations.
  Answer advance(std::int64_t iterations, const StopCheck& stop);
  /// In the numbers from outside the knot. After `yes` they meet the demands; before, they are the
  /// rounding that came closest during the last advance, if there was one.
  std::span<const Seat> seats() const { return seats_; }

 private:
  Row hall_row(std::span<const int> demands) const;
  void separate(std::span<const double> values, std::vector<Row>& cuts);
  void try_sites(std::span<const Vertex> held);

  const Knot* knot_;
  PackingRows packing_;
  Random random_;
  StopCheck stop_;
  std::vector<Seat> seats_;
  bool met_ = false;
  std::optional<BranchAndCut> tree_;
};

}  // namespace minmove::independent
