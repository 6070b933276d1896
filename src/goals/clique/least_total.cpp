#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "algorithms/heaviest_clique.hpp"
#include "base/vectorised.hpp"
#include "goals/clique/window.hpp"

namespace minmove::clique {
namespace {

constexpr std::int64_t kWorkOfCliqueNode = 2000;
constexpr std::size_t kBytesInVector = 64;

MINMOVE_VECTORISED Cost excess(const Cost* a, const Cost* b, std::size_t count) {
  Cost sum = 0;
  for (std::size_t i = 0; i < count; ++i) sum += std::max<Cost>(a[i] - b[i], 0);
  return sum;
}

MINMOVE_VECTORISED Cost excess(const std::uint8_t* a, const std::uint8_t* b, std::size_t count) {
  int sum = 0;
  // Written so that it compiles to sums of absolute differences.
  for (std::size_t i = 0; i < count; ++i) sum += std::abs(a[i] - std::min(a[i], b[i]));
  return sum;
}

template <class Cell>
MINMOVE_VECTORISED void keep_greater(Cell* __restrict most, const Cell* __restrict values,
                                     std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) most[i] = std::max(most[i], values[i]);
}

template <class Cell>
MINMOVE_VECTORISED void keep_two_greatest(Cell* __restrict most, Cell* __restrict second,
                                          const Cell* __restrict values, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    second[i] = std::max(second[i], std::min(most[i], values[i]));
    most[i] = std::max(most[i], values[i]);
  }
}

MINMOVE_VECTORISED void keep_cheaper(Cost* __restrict paid, const Cost* __restrict prices,
                                     std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) paid[i] = std::min(paid[i], prices[i]);
}

/// A clique that every stack can reach, and the vertices that could join it and save something.
struct Outset {
  std::vector<int> clique;
  std::vector<Cost> paid;
  Cost cost = 0;
  std::vector<int> savers;
  std::vector<int> helped_stacks;
};

/// Works on a compact copy of what each saver saves each stack, in bytes where that fits.
template <class Cell>
class SavingsSearch {
 public:
  SavingsSearch(Visit& visit, const Outset& outset)
      : visit_(visit),
        outset_(outset),
        links_(visit.window.links.induced(outset.savers)),
        rows_((outset.helped_stacks.size() + kCellsInVector - 1) / kCellsInVector * kCellsInVector),
        table_(rows_ * outset.savers.size()),
        savings_(outset.savers.size()) {
    for (std::size_t v = 0; v < outset.savers.size(); ++v) {
      const std::span<const Cost> prices = visit.window.prices_at(outset.savers[v]);
      Cell* cell = &table_[v * rows_];
      for (const int stack : outset.helped_stacks) {
        *cell++ = static_cast<Cell>(std::max<Cost>(outset.paid[stack] - prices[stack], 0));
      }
    }
  }

  Cost run() { return explore(links_.all(), std::vector<Cell>(rows_)); }

 private:
  static constexpr std::size_t kCellsInVector = kBytesInVector / sizeof(Cell);

  const Cell* column(int v) const { return &table_[v * rows_]; }
  Cost best() const { return visit_.search.best_cost(); }
  Cost cost_after(const std::vector<Cell>& saved) const {
    return outset_.cost - excess(saved.data(), none_.data(), rows_);
  }
  std::int64_t pass_work(const BitSet& open) const {
    return (open.count() + 1) * static_cast<std::int64_t>(rows_ * sizeof(Cell) / 8 + 64);
  }

  /// `saved` is what the clique so far saves each stack. Returns a lower bound.
  Cost explore(BitSet open, std::vector<Cell> saved) {
    if (!visit_.spend(pass_work(open))) return 0;
    const std::size_t size_before = clique_.size();
    open.for_each([&](int v) {
      if (!open.within(links_.around(v))) return;
      open.remove(v);
      clique_.push_back(v);
      keep_greater(saved.data(), column(v), rows_);
    });
    const Cost bound = branch(open, saved);
    clique_.resize(size_before);
    return bound;
  }

  Cost branch(BitSet& open, const std::vector<Cell>& saved) {
    const Cost cost = cost_after(saved);
    if (cost < best()) offer_with({});
    keep_savers(open, saved);
    std::vector<CliqueColouring::Step> steps;
    colouring_.order(links_, open, savings_, cost - best(), steps);
    if (steps.empty()) return kInfinite;

    Cost bound = cost - steps.back().bound;
    for (auto step = steps.rbegin(); step != steps.rend() && !visit_.gave_up(); ++step) {
      if (cost - step->bound >= best()) break;
      if (!open.has(step->vertex)) continue;
      if (const std::int64_t before = visit_.work_left(); before <= second_bound_due_) {
        const Cost second = second_price_bound(open, saved);
        // It gets a share of the work that falls while it fails.
        second_bound_rest_ =
            second >= best() ? second_bound_rest_ / 2 : std::min(second_bound_rest_ + 1, 30);
        second_bound_due_ = visit_.work_left() - second_bound_rest_ * (before - visit_.work_left());
        if (second >= best()) break;
        if (step == steps.rbegin()) bound = std::max(bound, second);
      }
      explore(open & links_.around(step->vertex), saved);
      links_.remove_with_dominated(step->vertex, open);
    }
    return bound;
  }

  void keep_savers(BitSet& open, const std::vector<Cell>& saved) {
    open.for_each([&](int v) {
      savings_[v] = excess(column(v), saved.data(), rows_);
      if (savings_[v] == 0) open.remove(v);
    });
  }

  Cost second_price_bound(BitSet open, std::vector<Cell> most) {
    if (!visit_.spend(2 * pass_work(open))) return 0;
    std::vector<Cell> second = most;
    open.for_each([&](int v) { keep_two_greatest(most.data(), second.data(), column(v), rows_); });
    if (const Cost least = cost_after(most); least >= best()) return least;
    keep_savers(open, second);
    const Cost charged = cost_after(second);
    CliqueQuery query;
    query.floor = std::max<Cost>(charged - best(), 0);
    query.most_nodes = visit_.work_left() / kWorkOfCliqueNode;
    query.stop = visit_.search.stop_check();
    query.found = [&](std::span<const int> found, std::int64_t) { offer_with(found); };
    const CliqueOutcome outcome = heaviest_clique(links_, open, savings_, query);
    visit_.spend(outcome.nodes * kWorkOfCliqueNode);
    return charged - outcome.bound;
  }

  void offer_with(std::span<const int> more) {
    std::vector<int> clique = outset_.clique;
    std::vector<Cell> saved(rows_);
    for (const std::span<const int> part : {std::span<const int>(clique_), more}) {
      for (const int v : part) {
        clique.push_back(outset_.savers[v]);
        keep_greater(saved.data(), column(v), rows_);
      }
    }
    if (cost_after(saved) < best()) visit_.offer_cheapest(clique);
  }

  Visit& visit_;
  const Outset& outset_;
  BitGraph links_;
  std::size_t rows_;
  std::vector<Cell> table_;
  std::vector<Cell> none_ = std::vector<Cell>(rows_);
  std::vector<int> clique_;
  std::vector<Cost> savings_;
  CliqueColouring colouring_;
  std::int64_t second_bound_due_ = kInfinite;
  int second_bound_rest_ = 0;
};

Cost search_savings(Visit& visit, Outset outset, const BitSet& open) {
  const std::size_t rows = outset.paid.size();
  outset.cost = std::accumulate(outset.paid.begin(), outset.paid.end(), Cost{0});
  if (outset.cost < visit.search.best_cost()) visit.offer_cheapest(outset.clique);
  std::vector<Cost> least = outset.paid;
  Cost all_savings = 0;
  open.for_each([&](int v) {
    const Cost saving = excess(outset.paid.data(), visit.window.prices_at(v).data(), rows);
    if (saving == 0) return;
    all_savings = std::min(all_savings + saving, outset.cost);
    outset.savers.push_back(v);
    keep_cheaper(least.data(), visit.window.prices_at(v).data(), rows);
  });
  const Cost bound =
      std::max(outset.cost - all_savings, std::accumulate(least.begin(), least.end(), Cost{0}));
  if (bound >= visit.search.best_cost() || outset.savers.empty()) return kInfinite;

  if (!visit.spend(2 * std::ssize(outset.savers) * std::ssize(outset.savers))) return bound;
  bool fits_bytes = rows < (1 << 22);
  for (std::size_t stack = 0; stack < rows; ++stack) {
    if (least[stack] < outset.paid[stack]) outset.helped_stacks.push_back(static_cast<int>(stack));
    fits_bytes = fits_bytes && outset.paid[stack] - least[stack] < 256;
  }
  return std::max(bound, fits_bytes ? SavingsSearch<std::uint8_t>(visit, outset).run()
                                    : SavingsSearch<Cost>(visit, outset).run());
}

/// Adds v to the clique, then branches until every stack can reach it.
Cost search_with(Visit& visit, Outset outset, int v, BitSet open) {
  const Window& window = visit.window;
  const std::size_t rows = outset.paid.size();
  outset.clique.push_back(v);
  keep_cheaper(outset.paid.data(), window.prices_at(v).data(), rows);
  open &= window.links.around(v);
  open.remove(v);
  if (!visit.spend(std::int64_t{open.count() + 1} * (window.stacks.count() + 64))) return 0;
  const std::size_t homeless = std::ranges::find(outset.paid, kInfinite) - outset.paid.begin();
  if (homeless == rows) return search_savings(visit, std::move(outset), open);
  for (const int u : open.members()) {
    if (!open.has(u) || window.prices.at(u, homeless) == kInfinite || visit.gave_up()) continue;
    search_with(visit, outset, u, open);
    window.links.remove_with_dominated(u, open);
  }
  return 0;
}

}  // namespace

Cost search_least_total(Visit& visit, const BitSet& open) {
  Outset outset;
  outset.paid.assign(visit.window.stacks.count(), kInfinite);
  const Cost bound = search_with(visit, std::move(outset), open.first(), open);
  return visit.gave_up() ? bound : kInfinite;
}

}  // namespace minmove::clique
