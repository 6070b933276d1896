#include "search/sat_solver.hpp"

#include <gtest/gtest.h>

#include <stdexcept>
#include <vector>

namespace minmove {
namespace {

SatSolver pigeons_in_holes(int pigeons, int holes) {
  SatSolver sat;
  sat.add_variables(pigeons * holes);
  std::vector<std::vector<Literal>> in_hole(holes);
  for (int pigeon = 0; pigeon < pigeons; ++pigeon) {
    std::vector<Literal> somewhere;
    for (int hole = 0; hole < holes; ++hole) {
      somewhere.push_back(1 + pigeon * holes + hole);
      in_hole[hole].push_back(somewhere.back());
    }
    sat.add_clause(somewhere);
  }
  for (const auto& literals : in_hole) sat.add_at_most_one(literals);
  return sat;
}

TEST(SatSolver, AtMostOneAllowsEachLiteralAndNoPair) {
  for (const int count : {2, 6, 7, 10}) {
    SatSolver sat = pigeons_in_holes(0, 0);
    std::vector<Literal> literals(count);
    for (Literal& literal : literals) literal = sat.add_variables();
    sat.add_at_most_one(literals);
    for (const Literal a : literals) {
      for (const Literal b : literals) {
        EXPECT_EQ(sat.solve({}, SatSolver::kNoLimit, std::vector{a, b}),
                  a == b ? SatStatus::satisfiable : SatStatus::unsatisfiable);
        EXPECT_EQ(sat.failed_assumptions().size(), a == b ? 0U : 2U);
      }
    }
  }
}

TEST(SatSolver, ALimitProvesNothingAndTheSearchResumes) {
  SatSolver sat = pigeons_in_holes(7, 6);
  EXPECT_EQ(sat.solve({}, 5), SatStatus::unfinished);
  int polls = 0;
  EXPECT_EQ(sat.solve([&] { return ++polls > 1; }), SatStatus::unfinished);
  EXPECT_EQ(sat.solve({}), SatStatus::unsatisfiable);
}

TEST(SatSolver, TheModelOutlivesNewClauses) {
  SatSolver sat = pigeons_in_holes(1, 1);
  ASSERT_EQ(sat.solve({}), SatStatus::satisfiable);
  sat.add_clause({-1});
  EXPECT_TRUE(sat.is_true(1));
  EXPECT_FALSE(sat.is_true(-1));
}

TEST(SatSolver, MisuseThrows) {
  SatSolver sat;
  EXPECT_THROW(sat.add_clause({1}), std::logic_error);
  EXPECT_THROW(sat.is_true(1), std::logic_error);
}

}  // namespace
}  // namespace minmove
