#include "generate/cnf.hpp"

#include <gtest/gtest.h>

#include "minmove/error.hpp"

namespace minmove {
namespace {

Formula parsed_cnf(const std::string& text) {
  const ReadOptions options;
  formats::Source source("f.cnf", text, options);
  return generation::parse_cnf(source);
}

TEST(Cnf, ReadsClausesAcrossLinesUpToTheClosingPercent) {
  const Formula formula =
      parsed_cnf("c two\r\np cnf 3  2 \r\n 1 -2\r\nc x\r\n3 0 -1 0\r\n%\r\n0\r\n");
  EXPECT_EQ(formula.variables, 3);
  EXPECT_EQ(formula.clauses, (std::vector<std::vector<int>>{{1, -2, 3}, {-1}}));
}

TEST(Cnf, NamesTheLineOfAnError) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"p edge 2 1\n", "f.cnf:1: expected the line 'p cnf"},
      {"p cnf 2 1\n1 3 0\n", "f.cnf:2: the literal 3"},
      {"p cnf 2 1\n\n1 x 0\n", "f.cnf:3: expected a literal"},
      {"p cnf 2 1\n1 2\n", "does not end with 0"},
      {"c\np cnf 2 2\n1 2 0\n", "f.cnf:2: "}};
  for (const auto& [text, message] : cases) {
    try {
      parsed_cnf(text);
      ADD_FAILURE() << "accepted " << text;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace minmove
