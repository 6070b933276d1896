#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace minmove {

/// The shortest decimal that reads back as `value`, whatever the locale.
std::string number_text(double value);

/// "1 pebble", "2 pebbles".
std::string counted(std::int64_t count, std::string_view one, std::string_view many = {});

std::string joined_text(const std::vector<std::string>& parts, std::string_view separator);

inline void append(std::string& out, std::string_view part) { out += part; }
inline void append(std::string& out, char part) { out += part; }
inline void append(std::string& out, double part) { out += number_text(part); }
template <std::integral Integer>
void append(std::string& out, Integer part) {
  out += std::to_string(part);
}

/// Joins strings and numbers.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string out;
  (append(out, parts), ...);
  return out;
}

}  // namespace minmove
