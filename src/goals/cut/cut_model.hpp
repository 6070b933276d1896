#pragma once

#include <span>
#include <vector>

#include "goals/cut/cut_oracle.hpp"
#include "goals/cut/pricing.hpp"

namespace minmove::cut {

/// The relaxation as far as a few known cuts show it. A step on this model costs a hundredth of a
/// call of the oracle, so the prices are tuned here and only checked there. It proves nothing, and
/// so may use floats.
class CutModel {
 public:
  CutModel(const Part& part, const Pricing& pricing);

  /// Forgets all cuts. Those that follow are taken to hold the forced vertices too.
  void reset(std::span<const Vertex> forced, Cost cutoff);
  void add(const CutPtr& cut);
  bool empty() const { return entries_.empty(); }
  /// Notes the pebbles that the last weighing chose for this cut, and the vertices that paid them.
  void learn(const Cut& cut);

  /// Climbs by subgradient steps until the value reaches `aim` or it has worked about as long as
  /// an oracle with this effort. Leaves the best prices that it saw, and returns their value.
  double climb(std::vector<double>& prices, double aim, std::int64_t effort, const StopCheck& stop);

  /// The cuts that were lightest of late, with how often; the most frequent first.
  std::vector<Share> mixture() const;

 private:
  struct Entry {
    CutPtr cut;
    std::vector<int> slots;
    double share = 0;
  };

  int slot_of(Vertex v);
  float& cost(int slot, int site);
  void note_owner(Vertex v);
  double value_at(std::span<const double> prices);

  const Part& part_;
  const Pricing& pricing_;
  std::size_t sites_;
  Cost cutoff_ = 0;
  std::vector<Vertex> forced_;
  std::vector<Entry> entries_;
  double next_share_ = 1;
  std::vector<int> slot_;  ///< Of each vertex, or -1.
  std::vector<Vertex> vertices_;
  std::vector<float> costs_;  ///< By block of slots, then by site, then by slot.
  std::vector<float> prices_;
  std::vector<float> quotes_;
  std::vector<int> owners_;
  std::vector<double> excess_;
  std::vector<double> direction_;
};

}  // namespace minmove::cut
