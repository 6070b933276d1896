#pragma once

#include "goals/connected/max/site_graph.hpp"
#include "goals/connected/max/steiner_table.hpp"
#include "search/search.hpp"

namespace minmove::connected::bottleneck {

/// Bounds and plans for big graphs from a few outlying pebbles, without a table of all distances.
///
/// A plan within a radius is a connected set of at most k sites that meets the balls of the
/// outliers. The least radius with such a set is a lower bound, and staffing that set gives a plan.
/// The pebble farthest from it is the next outlier. O(t n) memory besides a Steiner table.
class Outline {
 public:
  /// The graph holds all sites of the instance, and must outlive the outline.
  Outline(const Instance& instance, const SiteGraph& graph, Search& search);

  /// Only bounds: any plan's ends lie on a connected set of at most `most_sites` sites of this
  /// graph, which need not be that of the links.
  Outline(const Instance& instance, const SiteGraph& graph, Search& search, Weight most_sites);

  /// Adds an outlier, raises the bound and offers a plan. Returns false if that can no longer help.
  bool refine();
  /// About the nanoseconds that the next refinement takes.
  std::int64_t next_steps() const;
  /// The only sites that a plan within the radius can use. Meaningless if the search has stopped.
  std::vector<Vertex> sites_within(Cost radius) { return fit(graph_, radius).sites; }

 private:
  struct Fit {
    std::vector<Vertex> sites;  ///< Those on a small enough tree; none if there is no such tree.
    std::vector<Vertex> tree;   ///< The smallest, as vertices of the instance.
  };

  Fit fit(const SiteGraph& graph, Cost radius);
  bool add_farthest_pebble();
  void narrow_down();

  const Instance& instance_;
  const SiteGraph& graph_;
  Search& search_;
  Weight most_sites_;
  bool offers_plans_ = false;
  Random random_;
  /// For each outlier, its price on every vertex.
  std::vector<std::vector<Cost>> prices_;
  std::vector<Vertex> tree_;
  Cost tree_radius_ = -1;
};

}  // namespace minmove::connected::bottleneck
