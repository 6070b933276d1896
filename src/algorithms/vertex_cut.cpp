#include "algorithms/vertex_cut.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace minmove {

VertexCutFinder::VertexCutFinder(const Adjacency& graph, std::span<const Vertex> sources,
                                 std::span<const Vertex> targets)
    : nodes_(2 * static_cast<std::size_t>(graph.vertex_count())),
      surplus_(nodes_.size()),
      endless_(nodes_.size()) {
  for (const Vertex v : sources) endless_[entry(v)] = endless_[exit(v)] = 1;
  for (const Vertex v : targets) endless_[entry(v)] = endless_[exit(v)] = -1;
  first_.assign(nodes_.size() + 1, 0);
  for (std::size_t node = 0; node < nodes_.size(); ++node) {
    first_[node + 1] = first_[node] + 1 + graph.degree(static_cast<Vertex>(node / 2));
  }
  arcs_.resize(first_.back());
  std::vector<int> filled(first_);
  const auto join = [&](int from, int to) {
    const int forward = filled[from]++;
    const int backward = filled[to]++;
    arcs_[forward] = {to, backward, 0};
    arcs_[backward] = {from, forward, 0};
  };
  for (Vertex v = 0; v < graph.vertex_count(); ++v) join(entry(v), exit(v));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex next : graph.neighbours(v)) join(exit(v), entry(next));
  }
  forget_flow();
}

void VertexCutFinder::forget_flow() {
  for (int in = 0; in < static_cast<int>(nodes_.size()); in += 2) {
    arcs_[first_[in]].residual += arcs_[first_[in + 1]].residual;
    arcs_[first_[in + 1]].residual = 0;
    for (int arc = first_[in] + 1; arc < first_[in + 1]; ++arc) {
      arcs_[arc].residual = 0;
      arcs_[arcs_[arc].sister].residual = kEndless;
    }
  }
  for (std::size_t node = 0; node < nodes_.size(); ++node) {
    surplus_[node] = endless_[node] * kEndless;
  }
  stranded_ = 0;
}

void VertexCutFinder::set_weight(Vertex v, Length weight) {
  Length& flow = arcs_[first_[exit(v)]].residual;
  if (flow > weight) {
    surplus_[entry(v)] += flow - weight;
    surplus_[exit(v)] -= flow - weight;
    stranded_ += flow - weight;
    flow = weight;
  }
  arcs_[first_[entry(v)]].residual = weight - flow;
}

void VertexCutFinder::pin(int node, Length amount) {
  if (endless_[node] != 0) return;
  endless_[node] = amount > 0 ? 1 : -1;
  surplus_[node] += amount;
  pinned_.push_back(node);
}

void VertexCutFinder::clear_pins() {
  for (const int node : pinned_) {
    surplus_[node] -= endless_[node] * kEndless;
    endless_[node] = 0;
    stranded_ = std::min(stranded_ + std::abs(surplus_[node]), kEndless);
  }
  pinned_.clear();
}

void VertexCutFinder::enqueue(int node) {
  if (nodes_[node].queued) return;
  nodes_[node].queued = true;
  queue_.push_back(node);
}

void VertexCutFinder::plant_trees() {
  queue_.clear();
  time_ = 0;
  for (int node = 0; node < static_cast<int>(nodes_.size()); ++node) {
    nodes_[node] = {};
    if (surplus_[node] == 0) continue;
    nodes_[node].parent = kRoot;
    nodes_[node].tree = surplus_[node] > 0 ? Tree::source : Tree::target;
    enqueue(node);
  }
}

bool VertexCutFinder::solve(const StopCheck& stop) {
  constexpr unsigned kStepsPerPoll = 4096;
  constexpr unsigned kStepsPerPath = 512;
  if (stranded_ > kMostWeight) forget_flow();  // Long before a sum could overflow.
  plant_trees();
  unsigned steps = 0;
  std::vector<int> round;
  // Once the sources' tree cannot grow it marks the cut, and the other tree no longer matters.
  const auto sends = [&](int node) { return nodes_[node].tree == Tree::source; };
  while (std::any_of(queue_.begin(), queue_.end(), sends)) {
    round.swap(queue_);
    queue_.clear();
    for (std::size_t next = 0; next < round.size();) {
      if (++steps > kStepsPerPoll) {
        if (stop && stop()) return false;
        steps = 0;
      }
      const int node = round[next];
      const int bridge = nodes_[node].tree == Tree::none ? -1 : grow(node);
      if (bridge < 0) {
        nodes_[node].queued = false;
        ++next;
        continue;
      }
      ++time_;
      steps += kStepsPerPath;
      augment(bridge);
      // Adopting may add orphans.
      for (std::size_t i = 0; i < orphans_.size(); ++i) adopt(orphans_[i]);  // NOLINT
      orphans_.clear();
    }
  }
  return true;
}

// Returns an arc with room from the sources' tree to the targets', or -1.
int VertexCutFinder::grow(int node) {
  const Node here = nodes_[node];
  for (int arc = first_[node]; arc < first_[node + 1]; ++arc) {
    const int back = arcs_[arc].sister;
    const int along = here.tree == Tree::source ? arc : back;
    if (arcs_[along].residual == 0) continue;
    Node& there = nodes_[arcs_[arc].head];
    if (there.tree == Tree::none) {
      there.tree = here.tree;
      enqueue(arcs_[arc].head);
    } else if (there.tree != here.tree) {
      return along;
    } else if (there.stamp > here.stamp || there.depth <= here.depth) {
      continue;
    }
    there.parent = back;
    there.stamp = here.stamp;
    there.depth = here.depth + 1;
  }
  return -1;
}

void VertexCutFinder::orphan(int node) {
  nodes_[node].parent = kOrphan;
  orphans_.push_back(node);
}

void VertexCutFinder::augment(int bridge) {
  const auto ends = {arcs_[arcs_[bridge].sister].head, arcs_[bridge].head};
  Length amount = arcs_[bridge].residual;
  for (int node : ends) {
    const Tree tree = nodes_[node].tree;
    for (; nodes_[node].parent != kRoot; node = arcs_[nodes_[node].parent].head) {
      amount = std::min(amount, room(tree, nodes_[node].parent));
    }
    amount = std::min(amount, std::abs(surplus_[node]));
  }
  const auto fills = [&](int arc) {
    arcs_[arcs_[arc].sister].residual += amount;
    arcs_[arc].residual -= amount;
    return arcs_[arc].residual == 0;
  };
  fills(bridge);
  for (int node : ends) {
    const bool sends = nodes_[node].tree == Tree::source;
    while (nodes_[node].parent != kRoot) {
      const int arc = nodes_[node].parent;
      if (fills(sends ? arcs_[arc].sister : arc)) orphan(node);
      node = arcs_[arc].head;
    }
    surplus_[node] += sends ? -amount : amount;
    if (surplus_[node] == 0) orphan(node);
  }
}

// Returns -1 below an orphan.
int VertexCutFinder::rooted_depth(int node) {
  int depth = 0;
  int above = node;
  for (; nodes_[above].stamp != time_ && nodes_[above].parent >= 0; ++depth) {
    above = arcs_[nodes_[above].parent].head;
  }
  if (nodes_[above].parent == kOrphan) return -1;
  depth += nodes_[above].depth;
  nodes_[above].stamp = time_;
  for (int left = depth; node != above; node = arcs_[nodes_[node].parent].head) {
    nodes_[node].stamp = time_;
    nodes_[node].depth = left--;
  }
  return depth;
}

void VertexCutFinder::adopt(int node) {
  Node& here = nodes_[node];
  int best_arc = -1;
  int best_depth = std::numeric_limits<int>::max();
  for (int arc = first_[node]; arc < first_[node + 1]; ++arc) {
    if (nodes_[arcs_[arc].head].tree != here.tree || room(here.tree, arc) == 0) continue;
    const int depth = rooted_depth(arcs_[arc].head);
    if (depth < 0 || depth >= best_depth) continue;
    best_arc = arc;
    best_depth = depth;
  }
  if (best_arc >= 0) {
    here.parent = best_arc;
    here.stamp = time_;
    here.depth = best_depth + 1;
    return;
  }
  for (int arc = first_[node]; arc < first_[node + 1]; ++arc) {
    const int other = arcs_[arc].head;
    if (nodes_[other].tree != here.tree) continue;
    if (room(here.tree, arc) > 0) enqueue(other);
    if (nodes_[other].parent == arcs_[arc].sister) orphan(other);
  }
  here.tree = Tree::none;
}

}  // namespace minmove
