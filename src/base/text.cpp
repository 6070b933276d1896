#include "base/text.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace minmove {

std::string number_text(double value) {
  std::array<char, 64> digits{};
  const bool plain = value == 0 || (std::abs(value) >= 1e-5 && std::abs(value) < 1e18);
  const auto format = plain ? std::chars_format::fixed : std::chars_format::general;
  return {digits.data(),
          std::to_chars(digits.data(), digits.data() + digits.size(), value, format).ptr};
}

std::string counted(std::int64_t count, std::string_view one, std::string_view many) {
  if (count == 1) return concat("1 ", one);
  return many.empty() ? concat(count, ' ', one, 's') : concat(count, ' ', many);
}

std::string joined_text(const std::vector<std::string>& parts, std::string_view separator) {
  std::string out;
  for (std::size_t i = 0; i < parts.size(); ++i)
    out.append(i > 0 ? separator : "").append(parts[i]);
  return out;
}

}  // namespace minmove
