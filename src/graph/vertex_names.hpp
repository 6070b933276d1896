#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "minmove/types.hpp"

namespace minmove {

/// Names in one buffer with a hash index. A leading run of consecutive numbers is not stored.
class VertexNames {
 public:
  VertexNames() = default;
  VertexNames(Vertex count, Vertex first) : numbered_(count), first_number_(first) {}

  Vertex size() const { return numbered_ + static_cast<Vertex>(offsets_.size() - 1); }
  Vertex find_or_add(std::string_view name);
  std::optional<Vertex> find(std::string_view name) const;
  std::string name(Vertex v) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Vertex stored = -1;
  };

  std::string_view stored_name(Vertex stored) const;
  std::optional<Vertex> find_numbered(std::string_view name) const;
  std::size_t slot_of(std::string_view name, std::uint32_t hash) const;
  void grow();

  Vertex numbered_ = 0;
  Vertex first_number_ = 0;
  std::string text_;
  std::vector<std::size_t> offsets_{0};
  std::vector<Slot> slots_;
};

}  // namespace minmove
