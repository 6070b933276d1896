#pragma once

#include <cstddef>
#include <vector>

namespace minmove {

/// A binary heap for shortest-path searches. Where std::pop_heap guesses at each level which child
/// is less, and is wrong half of the time, this one computes it. Equal keys leave in no set order.
template <class Key, class Value>
class MinHeap {
 public:
  struct Item {
    Key key;
    Value value;
  };

  bool empty() const { return size_ == 0; }
  void clear() { size_ = 0; }

  void push(Key key, Value value) {
    if (++size_ >= items_.size()) items_.resize(2 * size_ + 30);
    rise(size_, {key, value});
  }

  Item pop() {
    Item* const items = items_.data();
    const Item least = items[1];
    // The last item stays in its place meanwhile, so a right child can always be read.
    const std::size_t last = size_--;
    std::size_t hole = 1;
    for (std::size_t child = 2; child < last; child *= 2) {
      child += items[child + 1].key < items[child].key ? 1 : 0;
      items[hole] = items[child];
      hole = child;
    }
    if (hole != last) rise(hole, items[last]);
    return least;
  }

 private:
  void rise(std::size_t hole, Item item) {
    Item* const items = items_.data();
    for (; hole > 1 && item.key < items[hole / 2].key; hole /= 2) items[hole] = items[hole / 2];
    items[hole] = item;
  }

  std::vector<Item> items_;  ///< From index 1.
  std::size_t size_ = 0;
};

}  // namespace minmove
