#pragma once

#include <atomic>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace minmove::cli {

/// Writes to standard output. Throws InputError if that fails, so that no output is lost unseen.
void print(std::string_view text);
/// Writes "minmove: kind: text" to standard error.
void print_message(std::string_view kind, std::string_view text);
void print_notes(std::span<const std::string> notes);

/// Rows in aligned columns. Control characters are shown as escapes, not sent to the terminal.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

/// From now on the first Ctrl-C or SIGTERM sets the returned flag; the second ends the process.
const std::atomic<bool>& catch_interrupts();

}  // namespace minmove::cli
