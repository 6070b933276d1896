#include "model/forest_pairing.hpp"

#include <algorithm>

#include "graph/rooted_tree.hpp"

namespace minmove {

std::vector<Vertex> pair_on_forest(const Instance& instance, std::span<const Vertex> places) {
  // The items below k are pebbles, and the others places.
  const int k = instance.pebble_count();
  std::vector<Vertex> vertex_of = instance.starts;
  vertex_of.insert(vertex_of.end(), places.begin(), places.end());
  std::vector<int> node_of;
  const RootedTree tree = paths_to_roots(instance.travel, instance.forest, vertex_of, node_of);

  // The unpaired items below a node are all of one kind.
  struct List {
    int first = -1;
    int last = -1;
  };
  std::vector<List> waiting(tree.size());
  std::vector<int> next(vertex_of.size(), -1);
  std::vector<Vertex> ends(k, kNoVertex);
  const auto meet = [&](List& here, List arriving) {
    while (here.first >= 0 && arriving.first >= 0 && (here.first < k) != (arriving.first < k)) {
      ends[std::min(here.first, arriving.first)] = vertex_of[std::max(here.first, arriving.first)];
      here.first = next[here.first];
      arriving.first = next[arriving.first];
    }
    if (arriving.first < 0) return;
    (here.first < 0 ? here.first : next[here.last]) = arriving.first;
    here.last = arriving.last;
  };
  for (int item = 0; item < std::ssize(vertex_of); ++item) {
    meet(waiting[node_of[item]], {item, item});
  }
  for (int node = tree.size() - 1; node > 0; --node) {
    if (tree.parent[node] >= 0) meet(waiting[tree.parent[node]], waiting[node]);
  }
  return ends;
}

}  // namespace minmove
