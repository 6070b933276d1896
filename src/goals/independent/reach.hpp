#pragma once

#include <optional>
#include <span>
#include <vector>

#include "goals/independent/crowd.hpp"
#include "goals/independent/demand.hpp"

namespace minmove::independent {

/// Turns a radius into demands, one for each start, and seats back into trips. It remembers the
/// balls of the greatest radius so far while they fit in memory. One for each thread.
class Reach {
 public:
  /// With `only`, which must outlive this, no other vertex is a site.
  explicit Reach(const Crowd& crowd, const SiteSet* only = nullptr);

  struct Question {
    std::vector<Demand> demands;
    Length next_radius = 0;  ///< Every greater radius below this has the same demands.
  };
  /// Nothing if stopped, or if even the bit sets do not fit.
  std::optional<Question> within(Length radius, const StopCheck& stop);

  std::vector<Seat> seats(std::span<const Vertex> ends) const;
  /// For seats that meet the demands of this radius. Once stopped, the radius stands for lengths.
  std::vector<Trip> trips(std::span<const Seat> seats, Length radius, const StopCheck& stop);

 private:
  struct Group {
    int first_mover = 0;
    int count = 0;
    Length known_below = 0;  ///< The lists hold all sites nearer than this, nearest first.
    std::vector<Vertex> sites;
    std::vector<Length> distances;
  };

  void explore(Group& group, Length radius, const StopCheck& stop);
  void forget_if_full(Group& group);

  const Crowd* crowd_;
  const SiteSet* only_;
  PathSearch paths_;
  SiteSet scratch_;
  std::vector<Group> groups_;
  std::size_t remembered_ = 0;
};

}  // namespace minmove::independent
