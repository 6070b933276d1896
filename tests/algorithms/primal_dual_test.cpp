#include "algorithms/primal_dual.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "search/linear_program.hpp"

namespace minmove {
namespace {

TEST(PrimalDual, ApproachesTheSimplexOptimumAlsoAfterNewRows) {
  Random random(5);
  for (int round = 0; round < 40; ++round) {
    PrimalDual solver;
    LinearProgram lp;
    const int columns = 3 + random.below(20);
    for (int column = 0; column < columns; ++column) {
      const auto cost = static_cast<float>(1 + random.below(3));
      solver.add_column(cost, 0, 2);
      lp.add_column(cost, 0, 2);
    }
    for (int batch = 0; batch < 2; ++batch) {
      for (int rows = 0; rows < 8; ++rows) {
        // All ones satisfy the row.
        Row row{{}, 0, kUnbounded};
        std::vector<PrimalDual::Entry> entries;
        for (int column = 0; column < columns; ++column) {
          if (random.chance(0.6)) continue;
          entries.push_back({column, random.chance(0.3)});
          row.terms.push_back({column, entries.back().negative ? -1.0 : 1.0});
          row.lower += row.terms.back().coefficient;
        }
        solver.add_row(entries, static_cast<float>(row.lower));
        lp.add_row(row);
      }
      ASSERT_EQ(lp.solve({}), LpStatus::optimal);
      for (int run = 0; run < 100; ++run) solver.run();
      EXPECT_NEAR(solver.estimate(), lp.proven_bound(), 0.01);
    }
  }
}

}  // namespace
}  // namespace minmove
