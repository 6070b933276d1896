#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/adjacency.hpp"

namespace minmove::independent {

/// The members of a vertex set among the 64 vertices from 64 * index on.
struct SiteWord {
  std::uint64_t bits = 0;
  int index = 0;

  template <class Visit>
  void for_each(Visit visit) const {
    for (std::uint64_t rest = bits; rest != 0; rest &= rest - 1) {
      visit(64 * index + std::countr_zero(rest));
    }
  }
};

/// So many pebbles, each to be seated on one of these sites. Every question of the kind "is there a
/// plan?" is a list of demands, to be met with no two seats equal or linked.
struct Demand {
  int count = 0;
  std::vector<SiteWord> sites;  ///< By rising index, without empty words.

  bool allows(Vertex v) const {
    const auto word = std::partition_point(sites.begin(), sites.end(),
                                           [v](const SiteWord& w) { return w.index < v >> 6; });
    return word != sites.end() && word->index == v >> 6 && (word->bits >> (v & 63) & 1) != 0;
  }
  template <class Visit>
  void for_each_site(Visit visit) const {
    for (const SiteWord& word : sites) word.for_each(visit);
  }
};

struct Seat {
  int demand = 0;
  Vertex site = 0;
};

/// Demands with all their sites. Fewer than `pebbles` unlinked sites there refute them (Hall).
struct Squeeze {
  std::vector<int> demands;
  std::vector<Vertex> sites;
  int pebbles = 0;
};

/// A bit set over the vertices that is listed and emptied in time proportional to its words in use.
class SiteSet {
 public:
  explicit SiteSet(Vertex vertex_count) : words_((vertex_count + 63) / 64) {}

  bool contains(Vertex v) const { return (words_[v >> 6] >> (v & 63) & 1) != 0; }
  std::uint64_t word(int index) const { return words_[index]; }
  std::span<const int> words_in_use() const { return in_use_; }

  void add(SiteWord word) {
    if (words_[word.index] == 0) in_use_.push_back(word.index);
    words_[word.index] |= word.bits;
  }
  void add(Vertex v) { add({std::uint64_t{1} << (v & 63), v >> 6}); }
  void clear() {
    for (const int index : in_use_) words_[index] = 0;
    in_use_.clear();
  }

  /// In rising order.
  std::vector<Vertex> list() {
    std::sort(in_use_.begin(), in_use_.end());
    std::vector<Vertex> members;
    for (const int index : in_use_) {
      SiteWord{words_[index], index}.for_each([&](Vertex v) { members.push_back(v); });
    }
    return members;
  }
  /// Empties the set into a demand.
  Demand take_demand(int count) {
    std::sort(in_use_.begin(), in_use_.end());
    Demand demand{count, {}};
    demand.sites.reserve(in_use_.size());
    for (const int index : in_use_) demand.sites.push_back({words_[index], index});
    clear();
    return demand;
  }

 private:
  std::vector<std::uint64_t> words_;
  std::vector<int> in_use_;
};

}  // namespace minmove::independent
