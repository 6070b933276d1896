#include <sys/resource.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>

#include "base/text.hpp"
#include "reading.hpp"

namespace minmove::reading {
namespace {

/// Ends the process with 0 if the file is refused for `cause` within the caps.
[[noreturn]] void read_under_caps(const std::string& path, const std::string& cause,
                                  const ReadOptions& options, rlim_t mebibytes) {
  // On top of what is mapped already, which is terabytes under a sanitizer.
  rlim_t pages = 0;
  if (std::ifstream("/proc/self/statm") >> pages) {
    const rlim_t bytes = pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + (mebibytes << 20);
    const rlimit memory{bytes, bytes};
    setrlimit(RLIMIT_AS, &memory);
  }
#ifdef NDEBUG
  const rlimit seconds{10, 10};
#else
  const rlimit seconds{120, 120};  // The sanitizer builds are some thirty times slower.
#endif
  setrlimit(RLIMIT_CPU, &seconds);
  const std::string message = refusal([&] { read_graph(path, options); });
  std::fputs(message.c_str(), stderr);
  _exit(message.find(cause) == std::string::npos ? 1 : 0);
}

void expect_cheap_refusal(const std::string& path, const std::string& cause,
                          const ReadOptions& options = {}, rlim_t mebibytes = 64) {
  EXPECT_EXIT(read_under_caps(path, cause, options, mebibytes), testing::ExitedWithCode(0), "")
      << path;
}

TEST(LimitsDeathTest, HeadersCannotClaimMemory) {
  const Folder folder;
  for (const char* n : {"4000000000", "99999999999999999999999", "90000000"}) {
    const std::string cause = n == std::string("90000000") ? "cut short" : "limit";
    expect_cheap_refusal(folder.save("g.gr", concat("p sp ", n, " 1\na 1 2 1\n")), cause);
    expect_cheap_refusal(folder.save("g.graph", concat(n, " 1\n2\n1\n")), cause);
    expect_cheap_refusal(folder.save("g.net", concat("*Vertices ", n, "\n*Edges\n")), cause);
    expect_cheap_refusal(
        folder.save("g.mtx", concat("%%MatrixMarket matrix array real general\n", n, ' ', n)),
        cause);
    expect_cheap_refusal(
        folder.save("g.json",
                    concat(R"({"format": "minmove-instance", "version": 1, "graph": {"vertices": )",
                           n, "}}")),
        cause);
  }
  expect_cheap_refusal(folder.save("g.gr", "p sp 2 400000000\na 1 2 1\n"), "cut short");
  expect_cheap_refusal(folder.save("g.s6", ":~~~~~~~~\n"), "limit");
  expect_cheap_refusal(folder.save("g.g6", "~}~~\n"), "cut short");
  expect_cheap_refusal(folder.save("g.map", "type octile\nheight 100000\nwidth 100000\nmap\n"),
                       "limit");
  expect_cheap_refusal(folder.save("g.map", "type octile\nheight 19000\nwidth 19000\nmap\n"),
                       "cut short");
  folder.save("m.pgm", "P5 19000 19000 255\n");
  expect_cheap_refusal(
      folder.save("m.yaml", "image: m.pgm\nresolution: 1\norigin: [0, 0, 0]\nfree_thresh: 0.2\n"),
      "cut short");
}

TEST(LimitsDeathTest, NestingIsBounded) {
  const Folder folder;
  expect_cheap_refusal(folder.save("g.json", repeated("[", 100000)), "nested");
  expect_cheap_refusal(folder.save("g.gml", repeated("graph [ ", 100000)), "nested");
  expect_cheap_refusal(folder.save("g.dot", "graph " + repeated("{", 100000)), "nested");
  expect_cheap_refusal(folder.save("g.graphml", repeated("<graphml>", 100000)), "nested");
  expect_cheap_refusal(folder.save("g.yaml", "image: " + repeated("[", 30000)), "YAML");
}

TEST(LimitsDeathTest, ShortFilesCannotExpand) {
  const Folder folder;
  std::string entities = "<!ENTITY e0 'ha'>";
  for (int i = 1; i < 12; ++i)
    entities += concat("<!ENTITY e", i, " '", repeated(concat("&e", i - 1, ';'), 10), "'>");
  expect_cheap_refusal(
      folder.save("g.graphml", "<!DOCTYPE graphml [" + entities + "]><graphml>&e11;</graphml>"),
      "entity");

  std::string crowd;
  std::string sensors;
  for (int i = 0; i < 9000; ++i) {
    crowd += concat(' ', i);
    sensors += concat(i, " 0 0\n");
  }
  expect_cheap_refusal(folder.save("g.dot", concat("graph { {", crowd, "} -- {", crowd, "} }")),
                       "limit");
  expect_cheap_refusal(folder.save("s.txt", sensors), "limit", {.radius = 1});
  expect_cheap_refusal(folder.save("g.gz", repeated(gzipped(std::string(1 << 20, 'a')), 2000)),
                       "times its size", {}, 400);
  expect_cheap_refusal(folder.save("g.txt", repeated("a", 100000) + " b\n"), "limit");
  expect_cheap_refusal(folder.save("g.csv", "u,v\n" + repeated("a,", 100000)), "limit");

  const std::string sparse = folder.save("huge.txt", "a b\n");
  std::filesystem::resize_file(sparse, std::uintmax_t{9} << 30);
  expect_cheap_refusal(sparse, "limit");
}

TEST(Limits, XmlFetchesNothing) {
  const Folder folder;
  const std::string other = folder.save("other.txt", "<!ENTITY name 'fetched'>");
  const std::string body =
      "<graphml><graph><node id='a'><data key='label'>&name;</data></node></graph></graphml>";
  EXPECT_THAT(
      refusal("g.graphml", "<!DOCTYPE graphml [<!ENTITY name SYSTEM '" + other + "'>]>" + body),
      HasSubstr("entity 'name'"));
  EXPECT_THAT(refusal("g.graphml", "<!DOCTYPE graphml SYSTEM '" + other + "'>" + body),
              HasSubstr("entity 'name'"));
  EXPECT_EQ(outline("g",
                    "<!DOCTYPE graphml SYSTEM 'graphml.dtd'><graphml><graph><node "
                    "id='a&amp;'/></graph></graphml>"),
            "a&");
}

}  // namespace
}  // namespace minmove::reading
