#pragma once

#include "goals/connected/max/prover.hpp"
#include "goals/connected/max/tree_search.hpp"

namespace minmove::connected::bottleneck {

/// Resumable work on one radius: the prover takes turns with a local search, which keeps to the
/// sites that the prover has left.
class Probe {
 public:
  /// `hint` is sites to start from. The local search gets `search_share` steps for each of the
  /// prover's.
  Probe(Radius radius, Tree hint, double search_share, std::uint64_t seed);

  /// Works for about this many steps, or until the radius is decided. Once stopped, the probe is of
  /// no further use.
  void advance(std::int64_t steps, const StopCheck& stop);

  Cost length() const { return radius_.length; }
  bool is_refuted() const { return prover_.is_refuted() || has_closed_pocket_; }
  /// The ends of a plan in the arena's numbers, once found.
  const std::optional<Tree>& solution() const { return solution_; }
  std::int64_t steps() const { return prover_.steps() + search_steps_; }

 private:
  void search_for(std::int64_t steps, const StopCheck& stop);
  void choose_hint(const StopCheck& stop);
  bool restart_search(const StopCheck& stop);

  Radius radius_;
  Random random_;
  double search_share_;
  Prover prover_;
  Tree hint_;
  std::optional<Region> region_;
  std::optional<TreeSearch> search_;
  std::int64_t search_steps_ = 0;
  std::int64_t next_restart_ = 0;
  std::int64_t pocket_steps_ = 0;
  bool has_closed_pocket_ = false;
  std::optional<Tree> solution_;
};

}  // namespace minmove::connected::bottleneck
