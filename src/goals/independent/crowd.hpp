#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algorithms/min_cost_flow.hpp"
#include "search/search.hpp"

namespace minmove::independent {

/// An instance with its fixed pebbles taken out: what is left are movers, and the sites that they
/// may end on. Movers are numbered so that those with one start stand together.
class Crowd {
 public:
  /// Returns nothing, having told the search, if two fixed pebbles are linked; also if stopped.
  static std::optional<Crowd> of(const Instance& instance, LinkFinder& links, Search& search);

  const Instance& instance() const { return *instance_; }
  const Adjacency& travel() const { return instance_->travel; }
  int size() const { return static_cast<int>(starts_.size()); }
  std::span<const Vertex> starts() const { return starts_; }
  bool is_site(Vertex v) const { return instance_->may_end_on(v) && !near_fixed_[v]; }

  /// The plan in which the movers go to these ends.
  Plan plan(std::span<const Vertex> ends, Cost cost) const;
  Plan plan(std::span<const Trip> trips) const;
  /// The movers' ends in a plan.
  std::vector<Vertex> ends(const Plan& plan) const;

  /// The movers of one component of the travel graph.
  struct Island {
    std::vector<int> movers;
    std::span<const Vertex> vertices;
  };
  std::vector<Island> islands() const;

 private:
  explicit Crowd(const Instance& instance)
      : instance_(&instance), near_fixed_(instance.vertex_count()) {}

  const Instance* instance_;
  std::vector<bool> near_fixed_;
  std::vector<int> pebbles_;
  std::vector<Vertex> starts_;
};

}  // namespace minmove::independent
