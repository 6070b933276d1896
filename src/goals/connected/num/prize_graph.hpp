#pragma once

#include <span>
#include <vector>

#include "goals/connected/num/ground.hpp"

namespace minmove::connected {

/// The ground as a prize-collecting Steiner problem. A node stands for some places: its prize is
/// their stayers, and its cost the number of empty ones. A terminal has no cost or is required.
///
/// A plan that moves c of the k pebbles is a tree that costs at most c and collects at least k - c.
/// The converse holds if the problem is `plain`, with one team and at most one fixed vertex, since
/// leaves can then be cut until the set fits. So there, linked starts merge into one terminal.
struct PrizeGraph {
  Vertex node_count() const { return links.vertex_count(); }
  bool is_terminal(Vertex node) const { return prize[node] > 0 || is_required[node]; }
  int size(Vertex node) const { return first_place[node + 1] - first_place[node]; }
  std::span<const Vertex> places_of(Vertex node) const {
    return {places.data() + first_place[node], places.data() + first_place[node + 1]};
  }
  std::vector<Vertex> places_of(std::span<const Vertex> nodes) const;

  Adjacency links;
  std::vector<int> prize;
  std::vector<int> cost;
  std::vector<int> team;
  std::vector<char> is_required;  ///< By a fixed pebble, or by a decision of the search.
  std::vector<Vertex> terminals;
  std::vector<Vertex> required;
  std::vector<int> first_place;
  std::vector<Vertex> places;
  bool plain = false;
  bool one_team = false;  ///< Then no empty place needs to be a leaf.
};

/// Leaves out the components of the links that cannot hold a plan, so it may have no node. Nor has
/// it one if stopped.
PrizeGraph prize_graph(const Instance& instance, const Ground& ground, const StopCheck& stop);

enum class Fate : char { dropped, kept, required };

/// The part with the given nodes and edges. It has no node if a required one is dropped.
PrizeGraph part_of(const PrizeGraph& graph, std::span<const Fate> fates, std::vector<Edge> edges);
PrizeGraph with_fates(const PrizeGraph& graph, std::span<const Fate> fates);

/// For a plain problem, keeps a cheapest tree for every prize. It drops an empty node that another
/// can always stand in for, and an edge between two neighbours of one terminal, and merges chains.
PrizeGraph simplified(PrizeGraph graph, const StopCheck& stop);

}  // namespace minmove::connected
