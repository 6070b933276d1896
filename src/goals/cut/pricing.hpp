#pragma once

#include <span>
#include <vector>

#include "goals/cut/staffing.hpp"

namespace minmove::cut {

/// The Lagrangian relaxation of "a pebble serves one vertex". Each site gets a price, and a vertex
/// weighs what its cheapest pebble asks: distance plus price for `sum`; the price alone, among the
/// sites in reach, for `max`; for `num` one price shared by all, plus 1 if the vertex is empty. A
/// cut's weight less the price of all pebbles is at most its cost, or at most 0 for `max`.
///
/// All is done in scaled whole numbers, so no bound owes anything to rounding. One for each thread.
class Pricing {
 public:
  /// No cutoff that is used later may be greater than this one.
  Pricing(const Staffing& staffing, Cost cutoff);

  std::vector<double> first_prices() const;
  /// Steps so far that a function with this gradient would gain `rise`, but stays in the range in
  /// which the relaxation holds.
  void move(std::vector<double>& prices, std::span<const double> direction, double rise) const;
  /// The pebbles that each price is for.
  std::span<const int> supply() const { return supply_; }

  /// Calls note(site, scaled cost) for the sites that may serve v, if they are known unsearched.
  template <class Note>
  void for_each_known_cost(Vertex v, Cost cutoff, Note note) const {
    if (measure_ == Measure::num) {
      note(0, staffing_.is_start(v) ? 0 : scaled(1));
    } else if (staffing_.distances().is_tabulated()) {
      const Length* distances = staffing_.distances().row(v);
      for (int site = 0; site < std::ssize(supply_); ++site) {
        if (distances[site] >= cutoff) continue;
        note(site, measure_ == Measure::sum ? scaled(distances[site]) : 0);
      }
    }
  }

  /// Weighs `vertices` for the cuts that hold the `forced` vertices and no `banned` one. Returns
  /// the limit: a cut that weighs at least this much costs at least `cutoff`.
  Length weigh(std::span<const double> prices, Cost cutoff, std::span<const Vertex> vertices,
               std::span<const Vertex> forced, std::span<const Vertex> banned,
               const StopCheck& stop);
  // Of the last weighing.
  std::span<const Length> weights() const { return weights_; }
  /// Whether for_each_known_cost tells all. If not, these name the site that serves a vertex.
  bool knows_all_costs() const {
    return measure_ == Measure::num || staffing_.distances().is_tabulated();
  }
  int owner(Vertex v) const { return owner_[v]; }
  Length travel(Vertex v) const { return quotes_[v] - prices_[owner_[v]]; }
  /// Where the resting interferes prices may be negative, and these vertices gain from a pebble.
  std::span<const Vertex> paying() const { return paying_; }
  bool may_pay() const { return !open_.empty(); }

  /// The relaxation's value at which nothing costs less than `cutoff`.
  Length goal(Cost cutoff) const { return measure_ == Measure::max ? 1 : scaled(cutoff - 1) + 1; }
  /// The bound that a value proves for `sum` or `num`.
  Cost bound_of(Length value) const;
  /// One tick or one pebble, in the relaxation's numbers.
  double unit() const { return static_cast<double>(Length{1} << up_); }

 private:
  struct Seed {
    Length label;
    Vertex vertex;
    int site;
  };

  Length scaled(Length distance) const { return std::min(distance, most_) << up_ >> down_; }
  void confine(std::vector<double>& prices) const;
  bool searching_is_quicker(std::size_t vertices) const;
  void quote(std::span<const Vertex> vertices, Cost cutoff);
  void quote_by_search(Cost cutoff, const StopCheck& stop);
  void spread(std::span<const Seed> seeds, Length radius, const StopCheck& stop);

  const Staffing& staffing_;
  const Part& part_;
  Measure measure_;
  Cost most_;
  int up_ = 0;
  int down_ = 0;
  std::vector<double> lowest_;
  std::vector<int> supply_;
  std::vector<Length> prices_;
  std::vector<Vertex> open_;  ///< Only if the resting interferes.
  std::vector<Vertex> paying_;
  std::vector<Length> quotes_;
  std::vector<int> owner_;
  std::vector<Length> weights_;
  std::vector<Length> labels_;
  std::vector<Seed> frontier_;
};

}  // namespace minmove::cut
