#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "base/text.hpp"
#include "minmove/error.hpp"
#include "minmove/write.hpp"

namespace minmove {
namespace {

[[noreturn]] void cannot_write(const std::string& path, int error) {
  throw InputError(path, 0, "cannot write: " + std::generic_category().message(error));
}

// Returns errno, or 0. Closes the file either way.
int write_and_close(int file, std::string_view content, bool sync) {
  int error = 0;
  while (!content.empty() && error == 0) {
    const ssize_t written = ::write(file, content.data(), content.size());
    if (written >= 0) content.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) error = errno;
  }
  if (error == 0 && sync && ::fsync(file) != 0 && errno != EINVAL) error = errno;
  if (::close(file) != 0 && error == 0) error = errno;
  return error;
}

// A pipe or device cannot be replaced, only written to.
bool is_stream(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

// A symbolic link stays, and the file behind it is replaced.
std::filesystem::path behind_links(std::filesystem::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && std::filesystem::is_symlink(path, error); ++hops) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

struct Sibling {
  std::string path;
  int file = -1;
};

Sibling create_sibling(const std::string& path) {
  const std::filesystem::path target = behind_links(path);
  struct stat status {};
  const bool exists = ::stat(target.c_str(), &status) == 0;
  if (path.empty()) throw InputError("the name of the output file is empty");
  if (exists && S_ISDIR(status.st_mode)) cannot_write(path, EISDIR);
  if (exists ? ::access(target.c_str(), W_OK) != 0 : errno != ENOENT) cannot_write(path, errno);
  for (int attempt = 0;; ++attempt) {
    Sibling sibling{target.parent_path() / concat(".minmove-", ::getpid(), '-', attempt, ".tmp")};
    sibling.file = ::open(sibling.path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (sibling.file >= 0) {
      if (exists) ::fchmod(sibling.file, status.st_mode & 0777);
      return sibling;
    }
    if (errno != EEXIST) cannot_write(path, errno);
  }
}

}  // namespace

void require_writable(const std::string& path) {
  if (is_stream(path)) return;
  const Sibling sibling = create_sibling(path);
  ::close(sibling.file);
  ::unlink(sibling.path.c_str());
}

void write_file(const std::string& path, std::string_view content) {
  if (is_stream(path)) {
    const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (const int error = file < 0 ? errno : write_and_close(file, content, false))
      cannot_write(path, error);
    return;
  }
  const Sibling sibling = create_sibling(path);
  int error = write_and_close(sibling.file, content, true);
  if (error == 0 && ::rename(sibling.path.c_str(), behind_links(path).c_str()) != 0) error = errno;
  if (error == 0) return;
  ::unlink(sibling.path.c_str());
  cannot_write(path, error);
}

}  // namespace minmove
