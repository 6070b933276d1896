#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "goals/independent/knot.hpp"
#include "goals/independent/seating.hpp"
#include "model/instance.hpp"

namespace minmove::independent {

/// Decides whether demands can be met, in rounds of rising effort. Local search looks for seats.
/// Where it is stuck, a maximum independent set of the squeeze either refutes the demands or shows
/// a tighter packing. What outlasts both goes to SAT and to branch and cut, which are exact: first
/// only the demands in trouble, and all of them if the trouble just moves elsewhere.
class Decision {
 public:
  /// Rounds before branch and cut joins in.
  static constexpr int kQuickRounds = 4;

  Decision(const Instance& instance, LinkFinder& links, std::uint64_t seed);
  ~Decision();

  void pose(std::vector<Demand> demands, std::span<const Seat> hint, const StopCheck& stop);
  Answer advance(const StopCheck& stop);
  int rounds() const { return round_; }

  /// They meet the demands after `yes`.
  std::vector<Seat> seats() const { return seating_.seats(); }

  /// So many pebbles can reach only sites that hold at most `room`.
  struct Shortage {
    int pebbles = 0;
    int room = 0;
  };
  /// After `no`, if one squeeze was the reason.
  const std::optional<Shortage>& shortage() const { return shortage_; }

 private:
  struct Prover;

  void measure(const Squeeze& squeeze, std::int64_t work, const StopCheck& stop);
  void find_provers(const StopCheck& stop);
  bool refutes_a_knot(std::int64_t work, const StopCheck& stop);
  Answer prove(Prover& prover, std::int64_t work, const StopCheck& stop);

  const Instance& instance_;
  LinkFinder* links_;
  Random random_;
  Seating seating_;
  int pebble_count_ = 0;
  int round_ = 0;
  bool all_knotted_ = false;  ///< Otherwise the knots hold only demands that were in trouble.
  bool knots_outlived_ = false;
  std::vector<Squeeze> squeezes_;
  std::optional<Shortage> shortage_;
  std::vector<std::unique_ptr<Prover>> provers_;
};

}  // namespace minmove::independent
