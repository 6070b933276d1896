#include "goals/connected/sum/subset_finish.hpp"

#include <algorithm>
#include <bit>

namespace minmove::connected {
namespace {

using PebbleSet = std::uint64_t;

/// Some pebbles that hang below a site, or that form a tree with one of them on it.
struct Part {
  PebbleSet pebbles = 0;
  Cost cost = 0;
  double value = 0;  ///< The cost less the pebbles' potentials at the site.
  int first = 0;     ///< The parts it is made of; part 0 is empty.
  int second = 0;
  int pebble = -1;  ///< If it is a tree: this pebble stands on `end`, above `first`.
  Vertex end = kNoVertex;
};

/// Parts for one site and size, sorted by value.
struct PartRange {
  int begin = 0;
  int end = 0;
};

class SubsetFinish {
 public:
  SubsetFinish(const Subproblem& problem, const PriceTable& table, const SizeBound& bound,
               Cost cutoff, std::int64_t most_work, const StopCheck& stop)
      : problem_(problem),
        table_(table),
        bound_(bound),
        stop_(stop),
        k_(problem.pebble_count),
        limit_(bound.threshold(cutoff)),
        work_left_(most_work),
        best_{{}, cutoff},
        parts_(1),
        hanging_(k_, std::vector<PartRange>(problem.sites.size())),
        trees_(problem.sites.size()),
        slots_(1024, -1) {
    std::fill(hanging_[0].begin(), hanging_[0].end(), PartRange{0, 1});
  }

  std::optional<Plan> run() {
    // A centroid's branches fall into three groups of at most k / 2 pebbles. The largest group is
    // looked up rather than joined, so no part needs more than two thirds of the pebbles.
    int largest = k_ - 1 - (k_ + 1) / 3;
    for (const SizedArc& arc : problem_.arcs) largest = std::max(largest, arc.most);
    for (int size = 1; size <= largest; ++size) {
      std::fill(trees_.begin(), trees_.end(), std::nullopt);
      for (int v = 0; v < problem_.site_count() && problem_.sites[v].room >= size; ++v) {
        if (!hang(v, size)) return std::nullopt;
      }
    }
    for (int v = 0; v < problem_.site_count() && problem_.sites[v].may_be_root; ++v) {
      for (int size = 0; size <= (k_ - 1) / 2; ++size) {
        if (!close(v, hanging_[size][v], hanging_[k_ - 1 - size][v])) return std::nullopt;
      }
    }
    return best_;
  }

 private:
  static constexpr std::size_t kMostParts = 3'000'000;

  bool spend(std::int64_t work) {
    const bool poll = work_left_ >> 20 != (work_left_ - work) >> 20;
    work_left_ -= work;
    return work_left_ > 0 && parts_.size() + fresh_.size() < kMostParts && !(poll && stop_());
  }

  int& slot_of(PebbleSet pebbles) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t i = (pebbles * 0x9e3779b97f4a7c15) >> std::countl_zero(std::uint64_t{mask});
    while (slots_[i] >= 0 && fresh_[slots_[i]].pebbles != pebbles) i = (i + 1) & mask;
    return slots_[i];
  }

  /// Keeps the cheapest fresh part for each set of pebbles.
  void collect(const Part& part) {
    work_left_ -= 30;
    if (2 * fresh_.size() >= slots_.size()) {
      slots_.assign(4 * slots_.size(), -1);
      for (int i = 0; i < std::ssize(fresh_); ++i) slot_of(fresh_[i].pebbles) = i;
    }
    int& slot = slot_of(part.pebbles);
    if (slot < 0) {
      slot = static_cast<int>(fresh_.size());
      fresh_.push_back(part);
    } else if (part.cost < fresh_[slot].cost) {
      fresh_[slot] = part;
    }
  }

  /// In reverse order, so that every probe finds its way.
  void forget_slots() {
    for (auto part = fresh_.rbegin(); part != fresh_.rend(); ++part) slot_of(part->pebbles) = -1;
  }

  PartRange store_fresh() {
    forget_slots();
    std::sort(fresh_.begin(), fresh_.end(), [](const Part& a, const Part& b) {
      return std::pair(a.value, a.pebbles) < std::pair(b.value, b.pebbles);
    });
    const auto begin = static_cast<int>(parts_.size());
    parts_.insert(parts_.end(), fresh_.begin(), fresh_.end());
    work_left_ -= 100 * std::ssize(fresh_);
    fresh_.clear();
    return {begin, static_cast<int>(parts_.size())};
  }

  /// Puts one more pebble on the site, above each part of size - 1.
  bool plant(int v, int size) {
    const Vertex vertex = problem_.sites[v].vertex;
    const bool beside = size == 1 && !problem_.distinct;
    const Cost* prices = beside ? table_.beside(vertex) : table_.at(vertex);
    const float* potentials = problem_.potentials(v);
    const PartRange below = hanging_[size - 1][v];
    const double limit = limit_ - bound_.outside(v, size - 1) + bound_.end_value(v);
    for (int i = below.begin; i < below.end; ++i) {
      if (!spend(std::int64_t{2} * k_)) return false;
      const Part& part = parts_[i];
      for (int p = 0; p < k_; ++p) {
        const double value = part.value + (static_cast<double>(prices[p]) - potentials[p]);
        if ((size > 1 && value > limit) || (part.pebbles >> p & 1) || prices[p] >= kInfinite)
          continue;
        collect({part.pebbles | PebbleSet{1} << p, part.cost + prices[p], value, i, 0, p,
                 beside ? table_.end_beside(vertex, p) : vertex});
      }
    }
    trees_[v] = store_fresh();
    return true;
  }

  bool collect_branches(int v, PartRange trees, double limit) {
    const float* potentials = problem_.potentials(v);
    for (int i = trees.begin; i < trees.end; ++i) {
      Part part = parts_[i];
      if (!spend(5 + std::popcount(part.pebbles))) return false;
      part.value = static_cast<double>(part.cost);
      for (PebbleSet rest = part.pebbles; rest != 0; rest &= rest - 1) {
        part.value -= potentials[std::countr_zero(rest)];
      }
      if (part.value <= limit) collect(part);
    }
    return true;
  }

  bool collect_unions(PartRange firsts, PartRange seconds, double limit) {
    for (int i = firsts.begin; i < firsts.end; ++i) {
      const Part& a = parts_[i];
      int j = firsts.begin == seconds.begin ? i + 1 : seconds.begin;
      const int from = j;
      for (; j < seconds.end && a.value + parts_[j].value <= limit; ++j) {
        const Part& b = parts_[j];
        if ((a.pebbles & b.pebbles) != 0) continue;
        collect({a.pebbles | b.pebbles, a.cost + b.cost, a.value + b.value, i, j});
      }
      if (j == from) break;
      if (!spend(std::int64_t{2} * (j - from))) return false;
    }
    return true;
  }

  /// Finds the parts of this size that hang below the site: one branch, or two smaller parts.
  bool hang(int v, int size) {
    const double limit = limit_ - bound_.outside(v, size);
    if (bound_.inside(v, size) > limit) return true;
    heads_.clear();
    for (int a = problem_.first_arc[v]; a < problem_.first_arc[v + 1]; ++a) {
      const SizedArc& arc = problem_.arcs[a];
      if (size < arc.fewest || size > arc.most || bound_.branch(a, size) > limit) continue;
      if (!trees_[arc.head] && !plant(arc.head, size)) return false;
      heads_.push_back(arc.head);
    }
    for (const int head : heads_) {
      if (!collect_branches(v, *trees_[head], limit)) return false;
    }
    for (int part = 1; part <= size / 2; ++part) {
      if (!collect_unions(hanging_[part][v], hanging_[size - part][v], limit)) return false;
    }
    hanging_[size][v] = store_fresh();
    return true;
  }

  /// Looks for two parts and a pebble on the root that make up all k.
  bool close(int root, PartRange firsts, PartRange seconds) {
    if (firsts.begin == firsts.end) return true;
    for (int j = seconds.begin; j < seconds.end; ++j) {
      collect({parts_[j].pebbles, parts_[j].cost, 0, j});
    }
    const Cost* prices = table_.at(problem_.sites[root].vertex);
    for (int i = firsts.begin; i < firsts.end && !fresh_.empty(); ++i) {
      if (!spend(std::int64_t{5} * k_)) return false;
      const PebbleSet others = (~PebbleSet{0} >> (64 - k_)) & ~parts_[i].pebbles;
      for (PebbleSet rest = others; rest != 0; rest &= rest - 1) {
        const int p = std::countr_zero(rest);
        const int slot = slot_of(others ^ PebbleSet{1} << p);
        if (slot < 0) continue;
        const Cost cost = parts_[i].cost + fresh_[slot].cost + prices[p];
        if (cost >= best_.cost) continue;
        best_ = {std::vector<Vertex>(k_), cost};
        record({0, cost, 0, i, fresh_[slot].first, p, problem_.sites[root].vertex});
      }
    }
    forget_slots();
    fresh_.clear();
    return true;
  }

  void record(const Part& part) {
    if (part.pebble >= 0) best_.ends[part.pebble] = part.end;
    if (part.first != 0) record(parts_[part.first]);
    if (part.second != 0) record(parts_[part.second]);
  }

  const Subproblem& problem_;
  const PriceTable& table_;
  const SizeBound& bound_;
  const StopCheck& stop_;
  int k_;
  double limit_;
  std::int64_t work_left_;
  Plan best_;

  std::vector<Part> parts_;
  std::vector<std::vector<PartRange>> hanging_;  ///< By size and site.
  std::vector<std::optional<PartRange>> trees_;  ///< By site, for the size at hand.
  std::vector<Part> fresh_;
  std::vector<int> slots_;  ///< A hash index of fresh_.
  std::vector<int> heads_;
};

}  // namespace

std::optional<Plan> finish_by_subsets(const Subproblem& problem, const PriceTable& table,
                                      const SizeBound& bound, Cost cutoff, std::int64_t most_work,
                                      const StopCheck& stop) {
  return SubsetFinish(problem, table, bound, cutoff, most_work, stop).run();
}

}  // namespace minmove::connected
