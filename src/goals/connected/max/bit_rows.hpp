#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace minmove::connected::bottleneck {

using Word = std::uint64_t;
using Bits = std::vector<Word>;
using BitView = std::span<const Word>;

inline std::size_t words_for(std::size_t bits) { return (bits + 63) / 64; }
inline bool has_bit(BitView bits, int i) { return (bits[i >> 6] >> (i & 63) & 1) != 0; }
inline void set_bit(std::span<Word> bits, int i) { bits[i >> 6] |= Word{1} << (i & 63); }
inline void clear_bit(std::span<Word> bits, int i) { bits[i >> 6] &= ~(Word{1} << (i & 63)); }

inline Bits first_bits(int count) {
  Bits bits(words_for(count), ~Word{0});
  if (count % 64 != 0) bits.back() >>= 64 - count % 64;
  return bits;
}

inline int count_bits(BitView bits) {
  int count = 0;
  for (const Word word : bits) count += std::popcount(word);
  return count;
}

/// The lowest bit in both, or -1.
inline int first_common_bit(BitView a, BitView b) {
  for (std::size_t w = 0; w < a.size(); ++w) {
    if (const Word both = a[w] & b[w]) return static_cast<int>(64 * w) + std::countr_zero(both);
  }
  return -1;
}

inline bool intersect(BitView a, BitView b) { return first_common_bit(a, b) >= 0; }

inline bool is_subset(BitView part, BitView whole) {
  for (std::size_t w = 0; w < part.size(); ++w) {
    if ((part[w] & ~whole[w]) != 0) return false;
  }
  return true;
}

inline void remove_bits(Bits& from, BitView bits) {
  for (std::size_t w = 0; w < from.size(); ++w) from[w] &= ~bits[w];
}

template <class Visit>
void for_each_bit(BitView bits, Visit visit) {
  for (std::size_t w = 0; w < bits.size(); ++w) {
    for (Word left = bits[w]; left != 0; left &= left - 1) {
      visit(static_cast<int>(64 * w) + std::countr_zero(left));
    }
  }
}

/// Calls visit(i) for the bits that `seen` lacks, and adds them to it.
template <class Visit>
void for_each_new_bit(BitView bits, Bits& seen, Visit visit) {
  for (std::size_t w = 0; w < bits.size(); ++w) {
    Word left = bits[w] & ~seen[w];
    seen[w] |= left;
    for (; left != 0; left &= left - 1) visit(static_cast<int>(64 * w) + std::countr_zero(left));
  }
}

/// Bit sets of equal size.
class BitRows {
 public:
  BitRows() = default;
  BitRows(std::size_t rows, std::size_t words) : words_(words), bits_(rows * words) {}

  std::size_t words() const { return words_; }
  BitView operator[](std::size_t row) const { return {bits_.data() + row * words_, words_}; }
  std::span<Word> operator[](std::size_t row) { return {bits_.data() + row * words_, words_}; }

 private:
  std::size_t words_ = 0;
  Bits bits_;
};

}  // namespace minmove::connected::bottleneck
