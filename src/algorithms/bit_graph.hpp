#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace minmove {

/// A set of numbers below a fixed size. Two sets that meet in an operation have the same size.
class BitSet {
 public:
  static constexpr int kNone = -1;

  BitSet() = default;
  explicit BitSet(int size) : words_((size + 63) / 64) {}

  bool has(int i) const { return ((words_[i >> 6] >> (i & 63)) & 1) != 0; }
  void add(int i) { words_[i >> 6] |= std::uint64_t{1} << (i & 63); }
  void remove(int i) { words_[i >> 6] &= ~(std::uint64_t{1} << (i & 63)); }
  void remove_below(int i);

  bool empty() const { return first() == kNone; }
  /// The least member, given that none is below `from`; or kNone.
  int first(int from = 0) const {
    for (std::size_t w = from >> 6; w < words_.size(); ++w) {
      if (words_[w] != 0) return static_cast<int>(w * 64) + std::countr_zero(words_[w]);
    }
    return kNone;
  }
  int count() const { return count_common(*this); }
  int count_common(const BitSet& other) const;
  /// Whether `cover` has every member that this set shares with `other`.
  bool common_within(const BitSet& other, const BitSet& cover) const {
    for (std::size_t w = 0; w < words_.size(); ++w) {
      if ((words_[w] & other.words_[w] & ~cover.words_[w]) != 0) return false;
    }
    return true;
  }
  bool within(const BitSet& cover) const { return common_within(*this, cover); }

  BitSet& operator&=(const BitSet& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] &= other.words_[w];
    return *this;
  }
  BitSet& operator|=(const BitSet& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] |= other.words_[w];
    return *this;
  }
  BitSet& operator-=(const BitSet& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] &= ~other.words_[w];
    return *this;
  }
  friend BitSet operator&(BitSet a, const BitSet& b) { return a &= b; }

  /// In rising order. `visit` may remove the member that it is given.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t w = 0; w < words_.size(); ++w) {
      for (std::uint64_t rest = words_[w]; rest != 0; rest &= rest - 1) {
        visit(static_cast<int>(w * 64) + std::countr_zero(rest));
      }
    }
  }
  std::vector<int> members() const;

 private:
  std::vector<std::uint64_t> words_;
};

/// A graph as a bit matrix, for clique search. Each vertex's row holds the vertex itself.
class BitGraph {
 public:
  explicit BitGraph(int vertex_count = 0);

  int vertex_count() const { return static_cast<int>(rows_.size()); }
  const BitSet& around(int v) const { return rows_[v]; }
  void add_edge(int u, int v) {
    rows_[u].add(v);
    rows_[v].add(u);
  }

  BitSet all() const;
  /// The subgraph in which vertex i stands for vertices[i].
  BitGraph induced(std::span<const int> vertices) const;

  /// Removes v from `open`, and with it each vertex whose cliques in `open` could all take v too.
  /// That loses no maximal clique without v.
  void remove_with_dominated(int v, BitSet& open) const;

 private:
  std::vector<BitSet> rows_;
};

/// Bounds the weight of cliques by a cover with independent sets, among which a vertex's weight may
/// be split. With unit weights it is greedy colouring (Tomita and Seki 2003).
class CliqueColouring {
 public:
  struct Step {
    int vertex;
    std::int64_t bound;  ///< No clique of this vertex and earlier ones weighs more.
  };

  /// Orders `open`, whose weights are positive, and lists the vertices whose bound exceeds `floor`.
  void order(const BitGraph& graph, const BitSet& open, std::span<const std::int64_t> weights,
             std::int64_t floor, std::vector<Step>& steps);

 private:
  BitSet uncovered_;
  BitSet free_;
  std::vector<int> colour_;
  std::vector<std::int64_t> left_;
};

}  // namespace minmove
