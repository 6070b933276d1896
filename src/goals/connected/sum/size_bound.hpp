#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "goals/connected/sum/subproblem.hpp"

namespace minmove::connected {

/// A lower bound from the subset recurrence with each set of pebbles relaxed to its size.
///
/// Give pebble p a potential f(p, v) at each site. Along the tree from the root r to its end e,
///   price(p, e) = f(p, r) + the sum of f(p, head) - f(p, tail) over the arcs + price(p, e) - f(p,
///   e).
/// All k pebbles pass the root. An arc above s pebbles adds at least its s least differences, and
/// an end at least its least last term. What is left depends on the subtrees' sizes alone, so a
/// recurrence over (site, size) finds the best tree, for all roots at once. Any potentials give a
/// bound; the best ones balance each pebble's flow at each site. O(m k log k + n k^2).
class SizeBound {
 public:
  /// Nothing if stopped. The problem and the table must outlive the result.
  static std::optional<SizeBound> of(const Subproblem& problem, const PriceTable& table,
                                     const StopCheck& stop);

  /// No plan of the subproblem costs less. kInfinite if it has none.
  Cost bound() const;
  /// The best tree's value, before rounding.
  double value() const { return least_; }
  /// A value above this proves a cost of at least `cutoff`, rounding errors included.
  double threshold(Cost cutoff) const;
  /// Bounds a plan's cost, less the price and plus the potentials at `site` of any `size` pebbles
  /// that hang below it. It leaves out the tolls below the site.
  double outside(int site, int size) const { return outside_[first_size_[site] + size]; }
  /// Bounds the price less the potentials at `site` of any `size` pebbles that hang below it.
  double inside(int site, int size) const { return inside_[first_size_[site] + size]; }
  /// The same if they all hang on this arc.
  double branch(int arc, int size) const {
    return arc_value(arc, size) + inside(problem_->arcs[arc].head, size - 1);
  }
  /// The least price less potential at the site, plus its toll.
  double end_value(int site) const { return end_value_[site]; }
  /// A copy of the subproblem without the roots, arcs and sizes that no plan below `cutoff` uses.
  /// It needs tightening.
  Subproblem reduced(Cost cutoff) const;

 private:
  SizeBound(const Subproblem& problem, const PriceTable& table);

  void price_sites();
  bool price_arcs(const StopCheck& stop);
  bool fill_inside(const StopCheck& stop);
  bool fill_outside(const StopCheck& stop);
  /// Of the arc and the pebble at its head, if `size` pebbles pass.
  double arc_value(int arc, int size) const {
    return arc_value_[first_state_[arc] + size - problem_->arcs[arc].fewest];
  }

  const Subproblem* problem_;
  const PriceTable* table_;
  std::vector<std::size_t> first_size_;   ///< By site, into inside_ and outside_.
  std::vector<std::size_t> first_state_;  ///< By arc, into arc_value_.
  std::vector<double> end_value_;
  std::vector<double> root_value_;
  std::vector<double> arc_value_;
  std::vector<double> inside_;
  std::vector<double> outside_;
  double least_ = 0;
  double magnitude_ = 0;  ///< No sum of multipliers in a tree's value is greater.
};

}  // namespace minmove::connected
