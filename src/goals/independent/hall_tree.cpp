#include "goals/independent/hall_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "goals/independent/hall_rows.hpp"

namespace minmove::independent {
namespace {

/// Hall rows ask for this much more, so that the values keep packing once the demands are met.
constexpr float kSpare = 1;
constexpr int kRootHallRounds = 30;

}  // namespace

HallTree::HallTree(const Knot& knot, std::span<const Squeeze> squeezes, std::uint64_t seed,
                   const StopCheck& stop)
    : knot_(&knot), site_count_(knot.links.vertex_count()), packing_(knot.links), random_(seed) {
  for (Vertex v = 0; v < site_count_; ++v) solver_.add_column(0, 0, 1);
  solver_.add_column(1, 0, kSpare + static_cast<float>(knot.pebble_count()));
  add_rows(packing_.first_rows(stop));
  add_rows(first_hall_rows(knot, squeezes));
}

int HallTree::add_rows(std::vector<Row> rows) {
  const std::size_t before = rows_.size();
  std::vector<PrimalDual::Entry> entries;
  for (Row& row : rows) {
    if (!row_hashes_.insert(hash_of(row)).second) continue;
    const bool packs = row.upper < kUnbounded;
    entries.clear();
    for (const Term term : row.terms) entries.push_back({term.index, packs});
    if (!packs) entries.push_back({site_count_, false});
    solver_.add_row(entries, static_cast<float>(packs ? -row.upper : row.lower + kSpare));
    rows_.push_back(std::move(row));
  }
  return static_cast<int>(rows_.size() - before);
}

void HallTree::exclude(std::span<const Vertex> sites) {
  for (const Vertex v : sites) {
    if (is_free(v)) solver_.set_bounds(trail_.emplace_back(v), 0, 0);
  }
}

void HallTree::hold(Vertex v) {
  solver_.set_bounds(trail_.emplace_back(v), 1, 1);
  exclude(knot_->links.neighbours(v));
}

Answer HallTree::advance(std::int64_t work, const StopCheck& stop) {
  if (answer_ == Answer::open) seats_.clear();
  const std::int64_t end = work_ + work;
  while (answer_ == Answer::open && work_ < end && !stop()) step(stop);
  return answer_;
}

void HallTree::step(const StopCheck& stop) {
  solver_.run();
  work_ += static_cast<std::int64_t>(solver_.entry_count()) * PrimalDual::kStepsPerRun / 4;
  ++runs_;
  evaluate();
  const double shortfall = solver_.estimate() - kSpare;
  const double error = std::abs(shortfall - excess_ / std::max(hall_price_, 1.0));
  const double patience = 0.3 * std::sqrt(site_count_ + 50) * (shortfall > 0.02 ? 4 : 1);
  const bool converged = runs_ > patience || (runs_ > 1 && error < -0.7 * shortfall);
  if (excess_ > 0) return backtrack();
  if (!converged) return;
  runs_ = 0;
  if (add_cuts(stop)) return;

  fix_by_reduced_costs();
  const Vertex site = branching_site();
  if (site == kNoVertex) {
    for (Vertex v = 0; v < site_count_; ++v) values_[v] = solver_.lower(v);
  }
  if (site == kNoVertex || 3 * rounding_work_ <= work_) {
    rounding_work_ += static_cast<std::int64_t>(knot_->pair_count()) + 50 * site_count_;
    std::vector<Seat> seats = seat_on(*knot_, packing_.round(values_, random_), stop);
    if (seats.size() > seats_.size()) seats_ = std::move(seats);
    if (std::ssize(seats_) == knot_->pebble_count()) answer_ = Answer::yes;
  }
  if (answer_ == Answer::yes || stop()) return;
  site == kNoVertex ? backtrack() : branch(site);
}

void HallTree::evaluate() {
  const PrimalDual::Point& point = solver_.point();
  values_ = snapped(std::span(point.values).first(site_count_));
  worth_.assign(site_count_, 0);
  reduced_costs_.assign(site_count_, 0);
  excess_ = hall_price_ = 0;
  double magnitude = 0;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Row& row = rows_[i];
    const double price = point.prices[i];
    if (price == 0) continue;
    const bool packs = row.upper < kUnbounded;
    const double side = price * (packs ? -row.upper : row.lower);
    excess_ += side;
    magnitude += std::abs(side) + price * static_cast<double>(row.terms.size());
    hall_price_ += packs ? 0 : price;
    std::vector<double>& sums = packs ? reduced_costs_ : worth_;
    for (const Term term : row.terms) sums[term.index] += price;
  }
  for (Vertex v = 0; v < site_count_; ++v) {
    reduced_costs_[v] -= worth_[v];
    excess_ += reduced_costs_[v] * (reduced_costs_[v] > 0 ? solver_.lower(v) : solver_.upper(v));
  }
  excess_ -= 1e-7 * magnitude;  // Far more than these sums can lose to rounding.
}

bool HallTree::add_cuts(const StopCheck& stop) {
  const bool has_room = solver_.entry_count() < 3 * root_entries_;
  if (at_root_ ? cut_rounds_ < kRootHallRounds : cut_rounds_ < 1 && has_room) {
    ++cut_rounds_;
    std::vector<Row> cuts = violated_hall_rows(*knot_, values_, at_root_ ? 0.1 : 0.7, stop);
    work_ += static_cast<std::int64_t>(4 * knot_->pair_count());
    if (at_root_ || cuts.empty()) {
      packing_.separate_cliques(values_, cuts, stop);
      packing_.separate_odd_cycles(values_, cuts, stop);
    }
    if (add_rows(std::move(cuts)) > 0) return true;
  }
  if (std::exchange(at_root_, false)) root_entries_ = solver_.entry_count();
  cut_rounds_ = 0;
  return false;
}

void HallTree::fix_by_reduced_costs() {
  for (Vertex v = 0; v < site_count_; ++v) {
    if (!is_free(v) || excess_ + std::abs(reduced_costs_[v]) <= 0) continue;
    reduced_costs_[v] > 0 ? exclude({&v, 1}) : hold(v);
  }
}

Vertex HallTree::branching_site() const {
  Vertex best = kNoVertex;
  double best_score = -1;
  for (Vertex v = 0; v < site_count_; ++v) {
    if (!is_free(v)) continue;
    double displaced = 0.1 + worth_[v];
    if (values_[v] > 0) {
      for (const Vertex u : knot_->links.neighbours(v)) displaced += values_[u] * worth_[u];
    }
    const double score = values_[v] * (1.001 - values_[v]) * displaced;
    if (score > best_score) {
      best_score = score;
      best = v;
    }
  }
  return best;
}

void HallTree::branch(Vertex site) {
  constexpr std::size_t kMostKeptEntries = 10'000'000;
  for (Vertex v = 0; v < site_count_; ++v) {
    if (!is_free(v)) values_[v] = 0;
  }
  auto [own, rivals] = packing_.rival_sets(site, values_);
  const bool alone = own.size() == 1;
  stack_.push_back({trail_.size(), std::move(own), {}});
  if (stack_.size() * (values_.size() + rows_.size()) < kMostKeptEntries) {
    stack_.back().point = solver_.point();
  }
  alone ? hold(site) : exclude(rivals);
}

void HallTree::backtrack() {
  runs_ = 0;
  cut_rounds_ = 0;
  if (stack_.empty()) {
    answer_ = Answer::no;
    return;
  }
  Branch& other = stack_.back();
  for (; trail_.size() > other.trail_size; trail_.pop_back()) {
    solver_.set_bounds(trail_.back(), 0, 1);
  }
  exclude(other.excluded);
  if (!other.point.values.empty()) solver_.resume_from(std::move(other.point));
  stack_.pop_back();
}

}  // namespace minmove::independent
