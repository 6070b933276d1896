#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "goals/independent/demand.hpp"
#include "model/links.hpp"

namespace minmove::independent {

/// Local search that meets demands. The seats are always unlinked, and some pebbles wait. A waiting
/// pebble follows alternating paths, as in a matching, to a site that no seat blocks. If it finds
/// none, it takes a site that one seat blocks, and that seat's pebble waits instead. Only the links
/// of seats are ever looked up.
class Seating {
 public:
  Seating(Vertex vertex_count, LinkFinder& links, std::uint64_t seed);

  /// Starts over, with those of the hinted seats that fit.
  void pose(std::vector<Demand> demands, std::span<const Seat> hint, const StopCheck& stop);
  /// Takes those of these seats that their demands allow, evicting whatever is in their way.
  void impose(std::span<const Seat> seats);
  /// Seats waiting pebbles on unblocked sites while it can.
  void fill(const StopCheck& stop);
  /// Searches for about this many steps, or until nobody waits.
  void walk(std::int64_t work, const StopCheck& stop);
  /// Reseats a squeeze on these unlinked sites, unless more pebbles would then wait.
  void repack(const Squeeze& squeeze, std::span<const Vertex> sites, const StopCheck& stop);

  /// What waiting pebbles can reach, each demand in at most one. With `joined`, the reaches that
  /// meet are one squeeze.
  std::vector<Squeeze> squeezes(bool joined, const StopCheck& stop);

  std::span<const Demand> demands() const { return demands_; }
  int waiting() const { return static_cast<int>(queue_.size()); }
  bool waits(int demand) const { return missing_[demand] > 0; }
  /// The demands that failed searches have reached since the last walk began, in no order.
  const std::vector<int>& troubled() const { return troubled_; }
  std::vector<Seat> seats() const;

 private:
  static constexpr int kNobody = -1;

  struct Site {
    int owner = kNobody;
    int blockers = 0;        ///< Seats on this vertex or linked to it.
    Vertex blocker_xor = 0;  ///< The blocker itself, where there is only one.
    std::uint32_t left_at = 0;
  };
  /// In the last search, `parent` reached this demand through the seat `through`.
  struct Reached {
    int parent = kNobody;
    Vertex through = kNoVertex;
    std::uint64_t search = 0;
    bool troubled = false;
  };

  void reseat(std::span<const Seat> hint, const StopCheck& stop);
  void occupy(Vertex v, int demand);
  void vacate(Vertex v);
  void count_blocker(Vertex seat, int change);
  void evict(Vertex v);
  void evict_around(Vertex v);
  void stop_waiting(int demand);

  void begin_search();
  Vertex extend_search(int root, const SiteSet* only);
  void shift_towards(Vertex target);
  void fill_from(const SiteSet* only, const StopCheck& stop);
  Vertex pick_blocked_site();
  void drift(std::size_t moves);
  bool is_tabu(Vertex v) const;
  bool interrupted(const StopCheck& stop);

  LinkFinder* links_;
  Random random_;
  std::vector<Demand> demands_;
  std::vector<int> missing_;
  std::vector<int> queue_;  ///< A demand for each waiting pebble.
  std::vector<Site> sites_;
  std::vector<std::uint64_t> occupied_;
  std::vector<std::uint64_t> blocked_;
  std::vector<std::uint64_t> blocked_once_;

  SiteSet seen_;
  SiteSet packing_;
  std::vector<Reached> reached_;
  std::vector<int> order_;
  std::vector<int> troubled_;
  std::uint64_t search_ = 0;
  std::vector<Vertex> candidates_;
  std::vector<Vertex> in_the_way_;
  std::uint32_t clock_ = 64;
  int fewest_waiting_ = 0;
  std::int64_t work_ = 0;
  std::int64_t next_poll_ = 0;
};

}  // namespace minmove::independent
