#pragma once

#include <cstddef>
#include <cstdint>

// The most that the readers accept. docs/formats.md lists the same numbers.
namespace minmove::formats {

inline constexpr std::int64_t kMostVertices = 100'000'000;
inline constexpr std::int64_t kMostEdges = 500'000'000;
inline constexpr std::int64_t kMostSensorEdges = 30'000'000;
inline constexpr std::int64_t kMostCells = 400'000'000;
inline constexpr std::size_t kMostPebbles = 10'000'000;
inline constexpr std::uint64_t kMostBytes = std::uint64_t{8} << 30;
inline constexpr std::size_t kMostNameBytes = 4096;
inline constexpr std::size_t kMostColumns = 16384;
inline constexpr std::size_t kMostNesting = 200;
inline constexpr double kLongestEdge = 1e15;

/// Compressed data may unpack to this size whatever its own, and beyond it to kMostExpansion
/// times its own.
inline constexpr std::size_t kFreeUnpackedBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMostExpansion = 200;

/// A file may give this many vertices or edges without spending a byte on each.
inline constexpr std::int64_t kFreeItems = 4'000'000;

}  // namespace minmove::formats
