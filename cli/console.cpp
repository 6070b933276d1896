#include "console.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "base/text.hpp"
#include "minmove/error.hpp"

namespace minmove::cli {
namespace {

std::atomic<bool> interrupted{false};

std::string printable(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if ((c >= 0 && c < ' ') || c == '\x7f') {
      out += concat("\\x", "0123456789abcdef"[c / 16], "0123456789abcdef"[c % 16]);
    } else {
      out += c;
    }
  }
  return out;
}

std::size_t characters_in(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError("standard output", 0,
                     "cannot write: " + std::generic_category().message(errno));
  }
}

void print_message(std::string_view kind, std::string_view text) {
  std::fputs(concat("minmove: ", kind, ": ", printable(text), '\n').c_str(), stderr);
}

void print_notes(std::span<const std::string> notes) {
  for (const std::string& note : notes) print_message("note", note);
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], characters_in(printable(row[i])));
  }
  std::string out;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = printable(row[i]);
      out += cell;
      if (i + 1 < row.size()) out.append(widths[i] + 2 - characters_in(cell), ' ');
    }
    out += '\n';
  }
  return out;
}

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

}  // namespace minmove::cli
