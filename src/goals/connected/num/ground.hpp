#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/search.hpp"

namespace minmove::connected {

/// The pebbles of one component of the travel graph.
struct Team {
  int pebbles = 0;
  int most_ends = 0;  ///< Fewer than the pebbles where fixed ones are stacked.
};

/// The link graph on the vertices that pebbles may end on, here called places.
///
/// A connected set of places can be occupied if it gives each team between 1 and `most_ends` of
/// them (exactly that many under `distinct`). The team then moves as many pebbles as it has empty
/// places to fill, or pebbles that cannot stay, whichever is more.
struct Ground {
  /// If the links are too many to list, keeps only the starts and a sample of the other places.
  /// Returns nothing if stopped, or if even the starts have too many.
  static std::optional<Ground> survey(const Instance& instance, Search& search);

  /// Trims or extends a connected set of places to fit the teams, and offers the plan if that
  /// works.
  void offer(const Instance& instance, Search& search, std::vector<Vertex> places,
             std::string_view method) const;

  Adjacency links;
  bool complete = true;  ///< False for a sample, which proves nothing.
  std::vector<Vertex> vertices;
  std::vector<int> stayers;  ///< How many pebbles could stay on each place.
  std::vector<int> team_of;
  std::vector<Vertex> fixed;  ///< Sorted.
  std::vector<Team> teams;
  std::vector<int> team_of_pebble;
};

}  // namespace minmove::connected
