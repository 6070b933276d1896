#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

// Eight bytes of text in one integer, the first in its lowest bits. Working on them at once avoids
// a branch for each byte, which words of mixed lengths make unpredictable.
namespace minmove::formats {

inline constexpr std::uint64_t kEachByte = 0x0101010101010101;

inline std::uint64_t eight_bytes_at(const char* at) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, at, sizeof bytes);
  return std::endian::native == std::endian::big ? __builtin_bswap64(bytes) : bytes;
}

/// Keeps 0 to 8 bytes and clears the rest.
inline std::uint64_t first_bytes(std::uint64_t bytes, std::size_t count) {
  return bytes & ~(~std::uint64_t{0} << 4 * count << 4 * count);
}

/// How many bytes come before the first `sign`, space or control character; 8 if there is none.
inline int bytes_before_space_or(char sign, std::uint64_t bytes) {
  const auto below = [](std::uint64_t all, int limit) { return (all - limit * kEachByte) & ~all; };
  const std::uint64_t signs = static_cast<unsigned char>(sign) * kEachByte;
  return std::countr_zero((below(bytes, ' ' + 1) | below(bytes ^ signs, 1)) & 0x80 * kEachByte) / 8;
}

/// The value of the first 1 to 8 bytes, or -1 unless all are digits.
inline std::int32_t value_of_digits(std::uint64_t bytes, std::size_t count) {
  std::uint64_t digits = (bytes ^ '0' * kEachByte) << 8 * (8 - count);
  if (((digits | (digits + 0x76 * kEachByte)) & 0x80 * kEachByte) != 0) return -1;
  digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
  digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFF;
  return static_cast<std::int32_t>((digits * 10000 + (digits >> 32)) & 0x7FFFFFFF);
}

}  // namespace minmove::formats
