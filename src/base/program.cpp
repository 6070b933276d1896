#include "base/program.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>

namespace minmove {
namespace {

void require_success(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category(), "cannot run a program");
}

class Pipe {
 public:
  Pipe() { require_success(pipe2(ends_.data(), O_CLOEXEC) == 0); }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(ends_[0]);
    if (ends_[1] >= 0) close_writing_end();
  }

  int reading_end() const { return ends_[0]; }
  int writing_end() const { return ends_[1]; }
  void close_writing_end() {
    close(ends_[1]);
    ends_[1] = -1;
  }

 private:
  std::array<int, 2> ends_{};
};

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

/// A pipe would raise SIGPIPE in the caller if the program ended without reading it.
std::unique_ptr<std::FILE, CloseFile> file_holding(std::string_view text) {
  std::unique_ptr<std::FILE, CloseFile> file(text.empty() ? std::fopen("/dev/null", "re")
                                                          : std::tmpfile());
  require_success(file != nullptr);
  if (!text.empty()) {
    require_success(std::fwrite(text.data(), 1, text.size(), file.get()) == text.size());
    std::rewind(file.get());
  }
  return file;
}

[[noreturn]] void become_program(char** arguments, pid_t parent, std::array<int, 3> streams) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  for (int stream = 0; stream < 3; ++stream) dup2(streams[stream], stream);
  if (getppid() == parent) execvp(arguments[0], arguments);
  _exit(127);
}

/// Returns false if stopped before the program closed both streams.
bool collect_streams(const Pipe& output, const Pipe& errors, ProgramRun& run,
                     const StopCheck& stop) {
  std::array<pollfd, 2> streams{
      {{output.reading_end(), POLLIN, 0}, {errors.reading_end(), POLLIN, 0}}};
  std::array<char, 1 << 14> buffer;
  while (streams[0].fd >= 0 || streams[1].fd >= 0) {
    if (stop && stop()) return false;
    if (poll(streams.data(), streams.size(), 20) <= 0) continue;
    for (pollfd& stream : streams) {
      if (stream.revents == 0) continue;
      const ssize_t size = read(stream.fd, buffer.data(), buffer.size());
      if (size > 0) {
        (stream.fd == output.reading_end() ? run.output : run.errors).append(buffer.data(), size);
      } else if (size == 0 || errno != EINTR) {
        stream.fd = -1;
      }
    }
  }
  return true;
}

}  // namespace

ProgramRun run_program(std::vector<std::string> words, std::string_view input,
                       const StopCheck& stop) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  const auto input_file = file_holding(input);
  Pipe output;
  Pipe errors;
  const std::array streams{fileno(input_file.get()), output.writing_end(), errors.writing_end()};

  const pid_t parent = getpid();
  const pid_t child = fork();
  require_success(child >= 0);
  if (child == 0) become_program(arguments.data(), parent, streams);
  output.close_writing_end();
  errors.close_writing_end();

  ProgramRun run;
  if (!collect_streams(output, errors, run, stop)) kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (WIFEXITED(status)) run.exit_status = WEXITSTATUS(status);
  if (WIFSIGNALED(status)) run.signal = WTERMSIG(status);
  return run;
}

}  // namespace minmove
