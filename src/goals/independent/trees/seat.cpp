#include "goals/independent/trees/seat.hpp"

#include <algorithm>

namespace minmove::independent::trees {

void Seat::fill(KnapsackTable children, KnapsackTable own) const {
  const int copied = required ? 0 : std::min(children.width, own.width);
  Length* vacant = own.row(kVacantRow);
  std::copy_n(children.row(kEitherRow), copied, vacant);
  std::fill(vacant + copied, vacant + own.width, kInfinite);
  std::copy_n(vacant, own.width, own.row(kEitherRow));
  if (!allowed) return;
  relax_min_plus({&price, 1}, {children.row(kVacantRow), static_cast<std::size_t>(children.width)},
                 {own.row(kEitherRow) + shift, static_cast<std::size_t>(own.width - shift)});
}

Seat::Choice Seat::choose(KnapsackTable children, KnapsackCell cell) const {
  const Length vacant = required ? kInfinite : children.at(kEitherRow, cell.index);
  const Length taken = children.at(kVacantRow, cell.index - shift) + price;
  if (allowed && cell.row == kEitherRow && taken < vacant) {
    return {taken, true, {kVacantRow, cell.index - shift}};
  }
  return {vacant, false, {kEitherRow, cell.index}};
}

}  // namespace minmove::independent::trees
