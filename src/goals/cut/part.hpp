#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "model/instance.hpp"

namespace minmove::cut {

enum class Ground : std::uint8_t {
  open,    ///< A pebble may come here.
  held,    ///< A fixed pebble blocks it for free.
  barred,  ///< Avoided.
  source,
  target,
};

/// The pebbles that may move and start on one vertex. They are numbered consecutively.
struct Site {
  Vertex vertex = 0;
  int first = 0;
  int count = 0;
};

/// A component of the travel graph. No pebble leaves it, so it is a problem of its own, and it
/// numbers its vertices and its movable pebbles afresh.
struct Part {
  std::shared_ptr<const Adjacency> graph;
  std::vector<Vertex> whole_vertex;  ///< The instance's number of each vertex, rising.
  std::vector<Ground> ground;
  std::vector<Vertex> sources;
  std::vector<Vertex> targets;
  std::vector<int> whole_pebble;
  std::vector<Vertex> starts;
  std::vector<Site> sites;
  bool distinct = false;

  Vertex vertex_count() const { return graph->vertex_count(); }
  int pebble_count() const { return static_cast<int>(starts.size()); }
  bool needs_cut() const { return !sources.empty() && !targets.empty(); }
  bool is_open(Vertex v) const { return ground[v] == Ground::open; }
  bool is_terminal(Vertex v) const { return ground[v] >= Ground::source; }
  bool may_end_on(Vertex v) const { return is_open(v) || (ground[v] == Ground::held && !distinct); }
};

/// Where a part's pebbles end, and what each pays under the measure.
struct Placement {
  std::vector<Vertex> ends;
  std::vector<Cost> paid;
  std::vector<Vertex> cut = {};  ///< The open vertices that it was made to cover.

  Cost cost(Measure measure) const;
};

/// Leaves the vertices of a cut that need a pebble, sorted and each once.
void keep_open(const Part& part, std::vector<Vertex>& cut);

/// The components that have a movable pebble or need a cut.
std::vector<Part> split_into_parts(const Instance& instance);

}  // namespace minmove::cut
