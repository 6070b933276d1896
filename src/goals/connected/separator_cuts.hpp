#pragma once

#include <functional>
#include <span>
#include <vector>

#include "graph/adjacency.hpp"

namespace minmove::connected {

/// Separates the rooted connectivity rows of an LP over a directed graph: for a target t and every
/// set S that holds t,   capacity(arcs into S) + supply(S) >= demand(t).
///
/// Flow is augmented backwards from the target, and a target that has been dealt with serves as a
/// source for later ones that demand no more (the idea of Hao and Orlin 1994). So searches stay
/// local, most of all with targets in order of falling demand. If any row is violated by more than
/// the tolerance times the number of targets, one is found. One for each thread.
class RootedCuts {
 public:
  /// Gets S, target first, and all the arcs that enter it.
  using Found = std::function<void(std::span<const Vertex> inside, std::span<const int> entering)>;

  /// Each arc leads from u to v.
  RootedCuts(Vertex vertex_count, std::vector<Edge> arcs);

  /// Starts a round, with a capacity for each arc and no supply.
  void restart(std::span<const double> capacity);
  /// Counts for the targets that follow, so rows may leave out the roots that come later.
  void add_supply(Vertex v, double amount) { supply_[v] += amount; }
  /// Reports up to `most` nested violated cuts that share no arc, the nearest to the target first.
  void separate(Vertex target, double demand, double tolerance, int most, const Found& found);

 private:
  Vertex find_source(Vertex target, double demand);
  double augment(Vertex source, double most, double demand);
  std::span<const int> steps_at(Vertex v) const {
    return {steps_.data() + first_[v], steps_.data() + first_[v + 1]};
  }
  Vertex tail(int step) const { return step % 2 == 0 ? arcs_[step / 2].u : arcs_[step / 2].v; }

  std::vector<Edge> arcs_;
  // Step 2a goes along arc a and step 2a + 1 against it. They are listed by the vertex they enter.
  std::vector<int> first_;
  std::vector<int> steps_;
  std::vector<double> residual_;
  std::vector<double> supply_;
  std::vector<double> served_;
  std::vector<std::pair<double*, double>> undo_;
  std::vector<Vertex> inside_;
  std::vector<int> step_from_;
  std::vector<int> entering_;
};

/// occupied(boundary) + root(inside) >= occupied(target), where the boundary is all the vertices
/// outside `inside` that are linked to it.
struct SeparatorCut {
  Vertex target = kNoVertex;
  std::vector<Vertex> inside;
  std::vector<Vertex> boundary;
};

/// The same for an LP with a column for each vertex of a link graph and none for its edges.
class SeparatorCuts {
 public:
  explicit SeparatorCuts(const Adjacency& links);

  /// `root` is the share of being the root that each vertex has; a single 1 for a known root. With
  /// whole values and every occupied vertex a target, no cut means that the set is connected.
  std::vector<SeparatorCut> find(std::span<const double> occupied, std::span<const double> root,
                                 std::vector<Vertex> targets, int most_per_target = 2,
                                 double tolerance = 1e-3);

 private:
  RootedCuts cuts_;
  std::vector<double> capacity_;
};

}  // namespace minmove::connected
