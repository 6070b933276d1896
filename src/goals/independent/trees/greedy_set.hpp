#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "search/search.hpp"

namespace minmove::independent::trees {

/// An independent set of allowed vertices in a forest, with the fixed pebbles in it. Taking
/// vertices from the leaves up makes it a largest one. O(n + k).
class GreedySet {
 public:
  /// A component in which the set is too small.
  struct Shortage {
    Vertex component;
    int pebbles;
    int room;
  };

  /// With `starts_first`, as many starts as possible go in before the other vertices.
  GreedySet(const Instance& instance, bool starts_first);

  /// Two adjacent fixed pebbles. If there are any, the set means nothing.
  const std::optional<Edge>& clash() const { return clash_; }
  const std::vector<Shortage>& shortages() const { return shortages_; }

  bool is_start(Vertex v) const { return (flags_[v] & kStart) != 0; }
  bool contains(Vertex v) const { return (flags_[v] & kTaken) != 0; }
  void set(Vertex v, bool taken) { flags_[v] = (flags_[v] & kStart) | (taken ? kTaken : 0); }

  /// The starts that are in the set.
  std::vector<Vertex> kept() const;
  /// Leaves a pebble on each of those, and sends the others to the set's nearest vertices. The set
  /// must be large enough.
  std::vector<Vertex> ends() const;

 private:
  enum Flag : std::uint8_t { kStart = 1, kTaken = 2, kBlocked = 4 };

  void take_start(Vertex v);
  int fill_component(Vertex component, bool starts_first);

  const Instance* instance_;
  std::vector<std::uint8_t> flags_;
  std::vector<int> pebbles_in_;  ///< By component.
  std::optional<Edge> clash_;
  std::vector<Shortage> shortages_;
};

/// Offers a plan and a bound on a forest, or proves that there is none and returns false.
bool offer_simple_plan(const Instance& instance, Search& search, std::string_view method);

}  // namespace minmove::independent::trees
