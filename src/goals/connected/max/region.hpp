#pragma once

#include "goals/connected/max/bit_rows.hpp"
#include "goals/connected/max/site_graph.hpp"

namespace minmove::connected::bottleneck {

/// A connected set of sites.
using Tree = std::vector<Vertex>;

/// A part of a mix of trees, whose amounts add up to 1.
struct Share {
  Tree tree;
  double amount = 0;
};

/// What is known of the plans in one part of the search, in the arena's numbers. All sorted.
struct Restriction {
  std::vector<Vertex> sites;                ///< No other site is occupied.
  std::vector<std::vector<Vertex>> groups;  ///< Some site of each is occupied.
};

/// A restriction at one radius, with its sites numbered from 0. A plan must meet every group: first
/// come the pebbles' balls, and from the next word on the restriction's groups.
class Region {
 public:
  Region(const Adjacency& links, const BitRows& reach, int pebbles, Restriction restriction);

  Vertex size() const { return links_.vertex_count(); }
  int pebble_count() const { return pebbles_; }
  const Adjacency& links() const { return links_; }
  const Restriction& restriction() const { return restriction_; }

  /// The pebbles that can get to the site.
  BitView reach(Vertex v) const { return rows_[v].first(words_for(pebbles_)); }
  BitView groups(Vertex v) const { return rows_[v]; }
  const Bits& all_groups() const { return all_groups_; }
  std::vector<Vertex> members(int group) const;
  /// The groups that none of the sites is in.
  Bits missed_groups(std::span<const Vertex> sites) const;

  std::vector<Vertex> to_arena(std::span<const Vertex> sites) const;
  /// Leaves out the sites that lie outside.
  std::vector<Vertex> from_arena(std::span<const Vertex> sites) const {
    return positions_in(restriction_.sites, sites);
  }

 private:
  Restriction restriction_;
  int pebbles_;
  Adjacency links_;
  BitRows rows_;
  Bits all_groups_;
};

}  // namespace minmove::connected::bottleneck
