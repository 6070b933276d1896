#pragma once

#include <condition_variable>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

#include "goals/cut/cut_oracle.hpp"

namespace minmove::cut {

/// The cuts of a family that hold all forced vertices and no banned one.
struct Node {
  FamilyPtr family;
  std::vector<Vertex> forced;
  std::vector<Vertex> banned;  ///< Sorted.
  std::vector<double> prices;  ///< Where the ascent starts; empty at the root.
  std::vector<CutPtr> cuts;    ///< Light ones of the parent, as a first model.
  Length value = -kInfinite;   ///< Of the relaxation.
  int depth = 0;
};

/// The open nodes of a search tree, shared by threads. It starts with the root.
class NodePool {
 public:
  explicit NodePool(Node root) { add(std::move(root)); }

  /// Lends out the node of least value; when memory runs short, the one of greatest value, which
  /// is soonest done with. Waits briefly if all are lent out.
  std::optional<Node> borrow();
  void add(Node node);
  /// Says that the work on a borrowed node has moved on to nodes of value `to`.
  void revalue(Length from, Length to);
  /// Ends a loan, after all that is left of the node has been added.
  void release(Length value);

  /// Over open and lent nodes; kInfinite if there are none.
  Length least_value() const;
  std::size_t bytes() const;

 private:
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::multimap<Length, Node> open_;
  std::multiset<Length> lent_;
  std::size_t bytes_ = 0;
};

}  // namespace minmove::cut
