#pragma once

#include <vector>

#include "goals/connected/sum/price_table.hpp"

namespace minmove::connected {

/// A link from parent to child, with the numbers of pebbles that the child's subtree may hold.
/// Where pebbles may stack, a leaf just takes its best vertex beside its parent: a loop stands for
/// that, and the sites are for the root and the inner vertices only.
struct SizedArc {
  int tail = 0;
  int head = 0;
  int fewest = 1;
  int most = 1;
};

/// A vertex of a subproblem.
struct Site {
  Vertex vertex = kNoVertex;
  bool may_be_root = false;
  bool required = false;
  int room = 0;  ///< The most pebbles that can hang below it.
};

/// A set of plans, each seen as a rooted tree of k pebbles, with multipliers to bound their cost.
/// Sites stand in order of falling room, and arcs in order of their tails.
struct Subproblem {
  int pebble_count = 0;
  bool distinct = false;
  std::vector<Site> sites;
  std::vector<SizedArc> arcs;
  std::vector<int> first_arc;
  /// A row of potentials for each site, one for each pebble and padded; then a toll for each site.
  std::vector<float> multipliers;

  static constexpr int kRowPadding = 8;

  int site_count() const { return static_cast<int>(sites.size()); }
  std::size_t row_width() const {
    return (static_cast<std::size_t>(pebble_count) + kRowPadding - 1) / kRowPadding * kRowPadding;
  }
  const float* potentials(int site) const { return multipliers.data() + site * row_width(); }
  std::size_t toll_index(int site) const { return sites.size() * row_width() + site; }
  /// Tolls enforce that a site is used at most once, or exactly once if required. Elsewhere they
  /// stay 0: a tree that uses a site twice is a valid plan.
  bool has_toll(int site) const { return distinct || sites[site].required; }
  float toll(int site) const { return multipliers[toll_index(site)]; }
  /// The number of pairs of an arc and a size.
  std::size_t state_count() const;
  std::size_t bytes() const;

  /// Drops the sizes, arcs and sites that no root reaches, and restores the order. Returns false if
  /// that leaves no root or loses a required site.
  bool tighten();
};

/// Holds every plan below the cutoff, rooted at its centroid, or at a fixed pebble if there
/// is one. The table must be complete, and `links` are those among its vertices. It has no
/// multipliers yet, and no sites if there is no plan below the cutoff.
Subproblem whole_problem(const Instance& instance, const PriceTable& table, const Adjacency& links,
                         const std::vector<Cost>& centroid_bounds, Cost cutoff);

}  // namespace minmove::connected
