#include "minmove/types.hpp"

#include <array>

#include "base/text.hpp"
#include "minmove/error.hpp"

namespace minmove {
namespace {

constexpr std::array<std::string_view, 4> kGoals{"connected", "independent", "clique", "cut"};
constexpr std::array<std::string_view, 3> kMeasures{"sum", "max", "num"};
constexpr std::array<std::string_view, 4> kStatuses{"optimal", "feasible", "infeasible", "unknown"};

template <class Enum, std::size_t Count>
Enum parse_word(std::string_view word, const std::array<std::string_view, Count>& words,
                std::string_view what) {
  std::string choices;
  for (std::size_t i = 0; i < Count; ++i) {
    if (words[i] == word) return static_cast<Enum>(i);
    choices += concat(i == 0 ? "" : i + 1 == Count ? " or " : ", ", words[i]);
  }
  throw InputError(concat("unknown ", what, " '", word, "': choose ", choices));
}

}  // namespace

std::string_view to_string(Goal goal) { return kGoals.at(static_cast<std::size_t>(goal)); }
std::string_view to_string(Measure measure) {
  return kMeasures.at(static_cast<std::size_t>(measure));
}
std::string_view to_string(Status status) { return kStatuses.at(static_cast<std::size_t>(status)); }

Goal parse_goal(std::string_view word) { return parse_word<Goal>(word, kGoals, "goal"); }
Measure parse_measure(std::string_view word) {
  return parse_word<Measure>(word, kMeasures, "measure");
}
Status parse_status(std::string_view word) { return parse_word<Status>(word, kStatuses, "status"); }

std::string_view version() { return MINMOVE_VERSION; }

}  // namespace minmove
