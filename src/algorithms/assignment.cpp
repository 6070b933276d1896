#include "algorithms/assignment.hpp"

#include <algorithm>
#include <numeric>

namespace minmove {
namespace {

// The search for one augmenting path, shared by both objectives: they differ only in how a path's
// length grows along an entry.
struct Augmenter {
  explicit Augmenter(const DistanceTable& table)
      : costs(table),
        column_of_row(costs.rows, -1),
        row_of_column(costs.columns, -1),
        reach(costs.columns),
        columns(costs.columns),
        via_row(costs.columns) {}

  // Returns the length of the shortest path from `row` to a free column, or kInfinite. The columns
  // that it settled are columns[open] onwards, the free one first.
  template <class Extend>
  Length search(int row, Extend extend) {
    std::fill(reach.begin(), reach.end(), kInfinite);
    std::iota(columns.begin(), columns.end(), 0);
    open = columns.size();
    Length so_far = 0;
    while (true) {
      const auto entries = costs.row(row);
      Length least = kInfinite;
      std::size_t chosen = 0;
      for (std::size_t i = 0; i < open; ++i) {
        const int column = columns[i];
        if (entries[column] < kInfinite) {
          const Length length = extend(so_far, row, column, entries[column]);
          if (length < reach[column]) {
            reach[column] = length;
            via_row[column] = row;
          }
        }
        if (reach[column] < least || (reach[column] == least && row_of_column[column] < 0)) {
          least = reach[column];
          chosen = i;
        }
      }
      if (least == kInfinite) return kInfinite;
      so_far = least;
      std::swap(columns[chosen], columns[--open]);
      row = row_of_column[columns[open]];
      if (row < 0) return so_far;
    }
  }

  void augment() {
    for (int column = columns[open]; column >= 0;) {
      const int row = row_of_column[column] = via_row[column];
      std::swap(column, column_of_row[row]);
    }
  }

  const DistanceTable& costs;
  std::vector<int> column_of_row;
  std::vector<int> row_of_column;
  std::vector<Length> reach;
  std::vector<int> columns;
  std::size_t open = 0;
  std::vector<int> via_row;
};

}  // namespace

std::optional<Assignment> least_sum_assignment(const DistanceTable& costs, const StopCheck& stop,
                                               Length limit) {
  Augmenter paths(costs);
  Assignment result{{}, 0, std::vector<Length>(costs.rows), std::vector<Length>(costs.columns)};
  const auto reduced = [&](Length so_far, int row, int column, Length entry) {
    return so_far + entry - result.row_price[row] - result.column_price[column];
  };
  for (int row = 0; row < static_cast<int>(costs.rows); ++row) {
    if (stop && stop()) return std::nullopt;
    const Length length = paths.search(row, reduced);
    if (length == kInfinite) return std::nullopt;
    result.cost += length;
    if (result.cost >= limit) return std::nullopt;
    result.row_price[row] += length;
    for (std::size_t i = paths.open + 1; i < costs.columns; ++i) {
      const int column = paths.columns[i];
      result.row_price[paths.row_of_column[column]] += length - paths.reach[column];
      result.column_price[column] -= length - paths.reach[column];
    }
    paths.augment();
  }
  result.column_of_row = std::move(paths.column_of_row);
  return result;
}

std::optional<Assignment> bottleneck_assignment(const DistanceTable& costs, Length floor,
                                                const StopCheck& stop) {
  Augmenter paths(costs);
  // Entries below the bottleneck so far count as equal, which ends most searches at once.
  const auto widest = [&](Length so_far, int, int, Length entry) {
    return std::max({so_far, entry - floor, Length{0}});
  };
  for (int row = 0; row < static_cast<int>(costs.rows); ++row) {
    if (stop && stop()) return std::nullopt;
    const Length excess = paths.search(row, widest);
    if (excess == kInfinite) return std::nullopt;
    floor += excess;
    paths.augment();
  }
  return Assignment{std::move(paths.column_of_row), floor, {}, {}};
}

}  // namespace minmove
