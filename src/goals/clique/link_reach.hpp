#pragma once

#include <span>
#include <vector>

#include "model/instance.hpp"

namespace minmove::clique {

/// Bounds how much nearer to a pebble a clique can be than one of its vertices, without listing
/// range or radio links. For radio, vertices are gathered into small discs.
class LinkReach {
 public:
  LinkReach(const Instance& instance, std::span<const Vertex> vertices, const StopCheck& stop);

  /// For each of `vertices`, at most the least label on it or on one of them linked to it. Labels
  /// are distances plus a constant; those of other vertices may be overstated.
  std::vector<Length> least_label(std::span<const Vertex> vertices,
                                  std::span<const Length> label) const;

  /// For the vertices that lie in no triangle of stored links: the index of each with each
  /// neighbour. Those pairs are all their maximal cliques.
  std::vector<std::pair<int, Vertex>> lone_links(std::span<const Vertex> vertices) const;

 private:
  void gather_discs(std::span<const Vertex> vertices, const StopCheck& stop);

  const Instance& instance_;
  std::vector<int> disc_of_;
  std::vector<std::vector<int>> discs_near_;
};

}  // namespace minmove::clique
