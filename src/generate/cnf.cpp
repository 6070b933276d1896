#include "generate/cnf.hpp"

#include "formats/input/limits.hpp"

namespace minmove {
namespace generation {
namespace {

using formats::take_word;

/// False at the end, which a line that starts with '%' also marks.
bool next_cnf_line(formats::Source& source, std::string_view& rest, std::string_view& line) {
  while (source.next_line(rest, line)) {
    if (line[0] != 'c' && line[0] != 'C') return line[0] != '%';
  }
  return false;
}

int read_literal(const formats::Source& source, std::string_view word, int variables) {
  const std::optional<std::int64_t> literal = formats::to_integer(word);
  if (!literal) source.fail("expected a literal, not ", formats::shown(word));
  if (*literal < -variables || *literal > variables) {
    source.fail("the literal ", *literal, " is beyond the ", counted(variables, "variable"),
                " of the header");
  }
  return static_cast<int>(*literal);
}

}  // namespace

Formula parse_cnf(formats::Source& source) {
  std::string_view rest = source.text(), line;
  if (!next_cnf_line(source, rest, line) || !formats::same_word(take_word(line), "p") ||
      !formats::same_word(take_word(line), "cnf")) {
    source.fail("expected the line 'p cnf VARIABLES CLAUSES'");
  }
  const char* const header = source.place();
  Formula formula;
  formula.variables =
      static_cast<int>(source.count(take_word(line), "number of variables", formats::kFreeItems));
  const std::int64_t promised =
      source.count(take_word(line), "number of clauses", formats::kMostEdges);

  std::vector<int> clause;
  while (next_cnf_line(source, rest, line)) {
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
      if (const int literal = read_literal(source, word, formula.variables); literal != 0) {
        clause.push_back(literal);
      } else {
        formula.clauses.push_back(std::move(clause));
        clause.clear();
      }
    }
  }
  if (!clause.empty()) source.fail("the last clause does not end with 0");
  source.mark(header);
  source.require_count(promised, std::ssize(formula.clauses), "clauses");
  return formula;
}

}  // namespace generation

Formula read_cnf(const std::string& path) {
  const ReadOptions options;
  formats::Source source(path, options);
  return generation::parse_cnf(source);
}

}  // namespace minmove
