#include "formats/tables/numerals.hpp"

#include <string>

#include "formats/input/words.hpp"

namespace minmove::formats {
namespace {

/// Removes the separators of "1,234,567", or returns nothing if they do not set off thousands.
std::optional<std::string> without_groups(std::string_view whole, std::string_view separators) {
  const std::size_t first = whole.find_first_of(separators);
  if (first == std::string::npos) return std::string(whole);
  const std::size_t sign = whole[0] == '-' || whole[0] == '+' ? 1 : 0;
  if (first == sign || first > sign + 3 || whole[sign] == '0' || (whole.size() - first) % 4 != 0)
    return {};
  std::string digits(whole.substr(0, first));
  for (std::size_t at = first; at < whole.size(); ++at) {
    const bool between_groups = (at - first) % 4 == 0;
    if (between_groups ? whole[at] != whole[first] : !is_digit(whole[at])) return {};
    if (!between_groups) digits += whole[at];
  }
  return digits;
}

std::optional<double> read_with_mark(std::string_view text, char mark) {
  const std::size_t at = text.find(mark);
  auto plain = without_groups(text.substr(0, at), mark == '.' ? ", '" : ". '");
  if (!plain || plain->find('.') != std::string::npos) return {};
  if (at != std::string::npos) plain->append(".").append(text.substr(at + 1));
  return to_number(*plain);
}

}  // namespace

Readings read_numeral(std::string_view text) {
  constexpr std::string_view kMinusSign = "\u2212";
  std::string signed_text;
  if (text.starts_with(kMinusSign))
    text = signed_text.append("-").append(text.substr(kMinusSign.size()));
  return {read_with_mark(text, '.'), read_with_mark(text, ',')};
}

}  // namespace minmove::formats
