#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/graphs/draft.hpp"

namespace minmove::formats {

/// Passes named edges to a draft in batches. In a large graph nearly every look-up of a name misses
/// the processor's cache, and waiting for one miss after another takes most of the reading time.
/// The queue keeps its own index of the names seen, and fetches a whole batch's entries at once.
/// Small numbers index an array; other names go to a hash table that holds short ones in place.
class EdgeQueue {
 public:
  explicit EdgeQueue(Draft& draft);

  /// An empty `to` adds only the vertex. Errors will point to the place that is marked now.
  void add(std::string_view from, std::string_view to, std::optional<double> length);
  void flush();

 private:
  static constexpr std::size_t kBatch = 64;
  static constexpr Vertex kUnseen = -1;

  struct Slot {
    std::uint64_t word = 0;  ///< A name of up to eight bytes, or where a longer one is stored.
    std::uint32_t hash = 0;  ///< Its lowest bit is set for a long name.
    Vertex vertex = kUnseen;
  };
  struct Name {
    std::string_view text;
    std::string copy;         ///< If the text is no part of the source.
    Vertex number = kUnseen;  ///< If it is a small one.
    Slot key;
  };
  struct Row {
    Name from;
    Name to;
    std::optional<double> length;
    const char* place = nullptr;
  };

  void prepare(Name& name, std::string_view text);
  /// Where a long name is probably stored.
  const char* likely_storage(const Name& name) const;
  Vertex vertex(const Name& name);
  Vertex hashed_vertex(const Name& name);
  std::size_t home(std::uint32_t hash) const { return (hash >> 1) & (slots_.size() - 1); }
  void grow();

  Draft& draft_;
  std::array<Row, kBatch> rows_;
  std::size_t queued_ = 0;
  std::size_t number_limit_;
  std::vector<Vertex> by_number_;
  std::vector<Slot> slots_;
  std::size_t used_slots_ = 0;
  std::string long_names_;  ///< Each ends with a zero byte, which no text holds.
};

}  // namespace minmove::formats
