#include "goals/cut/node_pool.hpp"

#include <chrono>

namespace minmove::cut {
namespace {

constexpr std::size_t kMostPoolBytes = std::size_t{384} << 20;

std::size_t bytes_of(const Node& node) {
  if (!node.family) return 0;
  std::size_t bytes = sizeof(node) + node.family->bytes();
  for (const CutPtr& cut : node.cuts) {
    bytes += sizeof(Vertex) * (cut->vertices.size() + cut->course.size());
  }
  return bytes + sizeof(double) * node.prices.size() +
         sizeof(Vertex) * (node.forced.size() + node.banned.size());
}

}  // namespace

std::optional<Node> NodePool::borrow() {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, std::chrono::milliseconds(2),
                    [&] { return !open_.empty() || lent_.empty(); });
  if (open_.empty()) return std::nullopt;
  const auto chosen = bytes_ > kMostPoolBytes ? std::prev(open_.end()) : open_.begin();
  Node node = std::move(open_.extract(chosen).mapped());
  bytes_ -= bytes_of(node);
  lent_.insert(node.value);
  return node;
}

void NodePool::add(Node node) {
  const std::scoped_lock lock(mutex_);
  bytes_ += bytes_of(node);
  const Length value = node.value;
  open_.emplace(value, std::move(node));
  changed_.notify_one();
}

void NodePool::revalue(Length from, Length to) {
  const std::scoped_lock lock(mutex_);
  lent_.erase(lent_.find(from));
  lent_.insert(to);
}

void NodePool::release(Length value) {
  const std::scoped_lock lock(mutex_);
  lent_.erase(lent_.find(value));
  changed_.notify_all();
}

Length NodePool::least_value() const {
  const std::scoped_lock lock(mutex_);
  return std::min(open_.empty() ? kInfinite : open_.begin()->first,
                  lent_.empty() ? kInfinite : *lent_.begin());
}

std::size_t NodePool::bytes() const {
  const std::scoped_lock lock(mutex_);
  return bytes_;
}

}  // namespace minmove::cut
