#include "formats/graphs/lookalikes.hpp"

#include <algorithm>

namespace minmove::formats {
namespace {

/// In lower case, without closing full stops, and with full-width characters made narrow.
std::string plain_form(std::string_view name) {
  std::string plain;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const std::string_view rest = name.substr(at);
    const bool is_wide = rest >= "\uff01" && rest.substr(0, 3) <= "\uff5e" && rest.size() >= 3;
    plain += is_wide ? static_cast<char>(' ' + (rest[1] & 1) * 64 + (rest[2] & 63)) : rest[0];
    at += is_wide ? 2 : 0;
  }
  plain.resize(plain.find_last_not_of('.') + 1);
  return lower(plain);
}

}  // namespace

void Lookalikes::add(std::string_view name) {
  constexpr std::size_t kMostNames = 20'000;
  // Single letters of both cases are often meant to differ.
  if (done_ || name.size() < 2 || std::all_of(name.begin(), name.end(), is_digit)) return;
  const auto [known, is_new] = by_plain_form_.try_emplace(plain_form(name), name);
  done_ = !is_new || by_plain_form_.size() == kMostNames;
  if (is_new) return;
  source_.note(shown(known->second), " and ", shown(name),
               " look alike, but are read as two vertices");
}

}  // namespace minmove::formats
