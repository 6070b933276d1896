#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <string>

#include "minmove/read.hpp"

namespace minmove::reading {

using testing::HasSubstr;
using testing::Not;

/// A folder that lasts as long as the object.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  /// Returns the file's path.
  std::string save(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path path_;
};

Graph graph_of(const std::string& name, const std::string& bytes, const ReadOptions& options = {});

/// The edges "a-b" or "a-b:length" and the isolated vertices, sorted and joined by spaces.
std::string outline(const Graph& graph);
std::string outline(const std::string& name, const std::string& bytes,
                    const ReadOptions& options = {});
std::string notes_of(const Graph& graph);
std::string names_of(const Graph& graph, const std::vector<Vertex>& vertices);

/// The message of the InputError, or "accepted".
std::string refusal(const std::function<void()>& read);
std::string refusal(const std::string& name, const std::string& bytes,
                    const ReadOptions& options = {});

std::string repeated(const std::string& part, std::size_t times);
std::string gzipped(const std::string& bytes);

}  // namespace minmove::reading
