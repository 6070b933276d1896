#include <algorithm>
#include <map>

#include "base/random.hpp"
#include "base/text.hpp"
#include "reading.hpp"

namespace minmove::reading {
namespace {

TEST(EdgeList, ReadsEdgesLengthsAndLoneVertices) {
  EXPECT_EQ(outline("g.edges", "a b\nb c 2.5\n\nd\n"), "a-b b-c:2.5 d");
  EXPECT_EQ(outline("g.txt", "a\tb\nb c\t2\n  c   d  \n"), "a-b b-c:2 c-d");
  EXPECT_EQ(outline("g.txt", "a\tb # one\nb\tc\t2 # two\n"), "a-b b-c:2");
  EXPECT_EQ(outline("g.edges", "a b 2\n", {.unit_lengths = true}), "a-b");
  EXPECT_EQ(outline("g.edges", "a b 0\nb c 1e2"), "a-b:0 b-c:100");
}

TEST(EdgeList, KeepsNamesAsTheyAre) {
  EXPECT_EQ(outline("g.txt", "007 7\n7 1000000\n+7 7.0\n"), "+7-7.0 007-7 1000000-7");
  EXPECT_EQ(outline("g.txt", "C# F#\na#1 C# # a comment\n# so is this\n%and this\n"),
            "C#-F# C#-a#1");
  EXPECT_EQ(outline("g.txt", "#rain #sun\n#sun wind\n# a comment\n"), "#rain-#sun #sun-wind");
  EXPECT_EQ(outline("g.txt", "#a b\nc d 2 #heavy\n"), "c-d:2");
  EXPECT_EQ(outline("g.txt", "\"New York\" \"Say \"\"hi\"\"\" 3\n"), "New York-Say \"hi\":3");
  EXPECT_EQ(outline("g.txt", "0,0 0,1\n0,1 1,1\n5,5\n"), "0,0-0,1 0,1-1,1 5,5");
  EXPECT_EQ(outline("g.txt", "New York\tSan Jose\nSan Jose\tReno\n"),
            "New York-San Jose Reno-San Jose");
}

TEST(EdgeList, ReadsWhatNetworkXWrites) {
  EXPECT_EQ(outline("g.edgelist",
                    "a b {}\nb c {'weight': 3, 'length': 2.5}\nc d {'length': np.float64(4.0)}\n"),
            "a-b b-c:2.5 c-d:4");
  EXPECT_EQ(outline("g.edgelist", "a b {'weight': 3, 'kind': 'x'}\n", {.length = "weight"}),
            "a-b:3");
  EXPECT_EQ(outline("g.edgelist", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n"),
            "(0, 0)-(0, 1) (0, 1)-(1, 1)");
}

TEST(EdgeList, WordsOfAHeaderMayBeVertices) {
  EXPECT_EQ(outline("g.edges", "u v\n"), "u-v");
  EXPECT_EQ(outline("g.edges", "a b\nu v\nc d\n"), "a-b c-d u-v");
  EXPECT_EQ(outline("g.txt", "source target\ntarget a\n"), "a-target source-target");
  EXPECT_EQ(outline("g.txt", "x y\ny z\n"), "x-y y-z");
  EXPECT_EQ(outline("g.txt", "u v\n1 2\n2 3\n"), "1-2 2-3");
  EXPECT_EQ(outline("g.txt", "source target\na b\n"), "a-b");
  const std::string late = "source target\n" + repeated("a b\n", 200) + "target a\n";
  EXPECT_THAT(refusal("g.txt", late), HasSubstr("--no-header"));
  EXPECT_EQ(outline("g.txt", late, {.header = false}), "a-b a-target source-target");
  EXPECT_EQ(outline("g.txt", late, {.header = true}), "a-b a-target");
}

TEST(EdgeList, NamesTheLineOfAnError) {
  EXPECT_THAT(refusal("g.edges", "a b\r\n\r\nb c -1\r\n"),
              HasSubstr("g.edges:3: the length -1 is negative"));
  EXPECT_THAT(refusal("g.edges", "a b nan\nb c 1\n"), HasSubstr("g.edges:1: the length 'nan'"));
  EXPECT_THAT(refusal("g.edges", "a b 1\nb c #N/A\n"), HasSubstr("g.edges:2: the length '#N/A'"));
  EXPECT_THAT(refusal("g.edges", "a b 1e300\n"), HasSubstr("overflow"));
  EXPECT_THAT(refusal("g.edges", " \n"), HasSubstr("empty"));
  EXPECT_THAT(refusal("g.edges", "# nothing\n"), HasSubstr("no vertices"));
  EXPECT_THAT(refusal("g.txt", "# Nodes: 9 Edges: 9\n1 2\n"),
              HasSubstr("g.txt:1: the header promises 9"));
}

TEST(EdgeList, FurtherColumnsNeedAFlag) {
  const std::string list = "1 2 5 1700000000\n";
  EXPECT_THAT(refusal("g.txt", list), HasSubstr("--length 3"));
  EXPECT_EQ(outline("g.txt", list, {.length = "3"}), "1-2:5");
  EXPECT_EQ(outline("g.txt", list, {.unit_lengths = true}), "1-2");
}

TEST(EdgeList, SaysWhatItMerges) {
  const Graph graph = graph_of("g.txt", "# Directed graph\na b 3\nb a 2\na a\n");
  EXPECT_EQ(outline(graph), "a-b:2");
  for (const char* part : {"directions", "1 loop", "merged"})
    EXPECT_THAT(notes_of(graph), HasSubstr(part));
}

TEST(EdgeTable, FindsItsColumns) {
  for (const char* header :
       {"Source,Target,Length", "FROM,TO,length", "u,v,Length (m)", "Bus 1,Bus 2,LENGTH",
        "from_node,to_node,length", "here,there,length"}) {
    EXPECT_EQ(outline("g.csv", concat(header, "\na,b,2\nb,c,3\n")), "a-b:2 b-c:3") << header;
  }
  EXPECT_EQ(outline("g.csv", ",length,note,v,u\n0,2,\"x, y\nz\",b,a\n"), "a-b:2");
  EXPECT_EQ(outline("g.csv", "# source,target,id,length\na,b,7,2\n"), "a-b:2");
  EXPECT_EQ(outline("g.csv", "source,target\n#1,a\nb,#2\nsource,target\n"), "#1-a #2-b");
  const std::string unknown = "id,left,right,km\n1,a,b,2\n";
  EXPECT_THAT(refusal("g.csv", unknown), HasSubstr("--from-column"));
  EXPECT_EQ(
      outline("g.csv", unknown, {.length = "km", .from_column = "Left", .to_column = "right"}),
      "a-b:2");
  EXPECT_EQ(outline("g.csv", unknown, {.from_column = "2", .to_column = "3"}), "a-b");
}

TEST(EdgeTable, UsesWeightsOnlyWhenAsked) {
  const std::string table = "Source,Target,Weight\na,b,4\n";
  EXPECT_EQ(outline("g.csv", table), "a-b");
  EXPECT_THAT(notes_of(graph_of("g.csv", table)), HasSubstr("--length Weight"));
  EXPECT_EQ(outline("g.csv", table, {.length = "weight"}), "a-b:4");
  EXPECT_THAT(refusal("g.csv", table, {.length = "km"}), HasSubstr("'Weight'"));
}

TEST(EdgeTable, AsksAboutAnUnknownFirstRow) {
  const std::string table = "Hero,Villain\nAnn,Bob\nBob,Cy\n";
  EXPECT_THAT(refusal("g.csv", table), HasSubstr("--header or --no-header"));
  EXPECT_EQ(outline("g.csv", table, {.header = true}), "Ann-Bob Bob-Cy");
  EXPECT_EQ(outline("g.csv", table, {.header = false}), "Ann-Bob Bob-Cy Hero-Villain");
  EXPECT_EQ(outline("g.csv", "Ann,Bob\nBob,Cy\n"), "Ann-Bob Bob-Cy");
  EXPECT_EQ(outline("g.csv", "Hero,Villain\n1,2\n2,3\n"), "1-2 2-3");
  EXPECT_THAT(refusal("g.txt", "My roads\n1 2\n2 3\n"), HasSubstr("--header"));
  EXPECT_EQ(outline("g.txt", "Roads of town\n\n1 2 3\n2 3 4\n"), "1-2:3 2-3:4");
}

TEST(EdgeTable, AsksAboutAnUnclearSeparator) {
  const std::string list = "a,1 b,2\nb,2 c,3\n";
  EXPECT_THAT(refusal("g.txt", list), HasSubstr("--separator"));
  EXPECT_EQ(outline("g.txt", list, {.separator = ' '}), "a,1-b,2 b,2-c,3");
  EXPECT_EQ(outline("g.txt", "Ann Lee,Bob\nBob,Cy Orr\nCy Orr,Ann Lee\n"),
            "Ann Lee-Bob Ann Lee-Cy Orr Bob-Cy Orr");
}

TEST(EdgeTable, ReadsNumbersAsSpreadsheetsSpellThem) {
  EXPECT_EQ(outline("g.csv", "u;v;length\na;b;1,5\nb;c;1.234\nc;d;2 000,25\n"),
            "a-b:1.5 b-c:1234 c-d:2000.25");
  EXPECT_EQ(outline("g.csv", "u;v;length\na;b;1,234\n"), "a-b:1.234");
  EXPECT_EQ(outline("g.csv", "u;v;length\na;b;1.234\nb;c;0.5\n"), "a-b:1.234 b-c:0.5");
  EXPECT_EQ(outline("g.csv", "u,v,length\na,b,\"1,234\"\nb,c,2.5\n"), "a-b:1234 b-c:2.5");
  EXPECT_EQ(outline("g.txt", "a b 1,5\nb c 2\n"), "a-b:1.5 b-c:2");
  for (const char* open :
       {"u;v;length\na;b;1.234\n", "a\tb\t1,234\n", "a\tb\t1.234\nb\tc\t2,5\n"}) {
    EXPECT_THAT(refusal("g.csv", open), HasSubstr("--decimal")) << open;
  }
  EXPECT_EQ(outline("g.tsv", "a\tb\t1,234\n", {.decimal = '.'}), "a-b:1234");
  EXPECT_EQ(outline("g.tsv", "a\tb\t1.234\nb\tc\t2,5\n", {.decimal = ','}), "a-b:1234 b-c:2.5");
}

TEST(EdgeTable, RefusesBrokenRows) {
  EXPECT_THAT(refusal("g.csv", "u,v,length\na,b,1,5\n"), HasSubstr("g.csv:2: the row has 4 cells"));
  EXPECT_THAT(refusal("g.csv", "u,v,length\na,b,1\nTotal,,1\n"), HasSubstr("g.csv:3:"));
  EXPECT_THAT(refusal("g.csv", "u,v\na,\"b\nc,d\n"), HasSubstr("g.csv:2: a quote is not closed"));
  EXPECT_THAT(refusal("g.csv", "u,v\na,#REF!\n"), HasSubstr("#REF!"));
}

TEST(EdgeTable, EveryWayOfSavingGivesTheSameGraph) {
  const std::vector<std::string> names{"a",   "007", "7",   "Zoë",      "New York",
                                       "x#1", "1,5", "a;b", "5\" nail", "to"};
  Random random(4);
  const auto pick = [&](std::size_t count) {
    return static_cast<std::size_t>(random.below(count));
  };
  for (int round = 0; round < 400; ++round) {
    const char separator = ",;\t| "[pick(5)];
    const std::string line_end = std::vector<std::string>{"\n", "\r\n", "\r"}[pick(3)];
    const std::string gap = separator + std::string(pick(2), ' ');
    const bool quote_all = pick(2) == 0;
    const auto cell = [&](const std::string& text) {
      if (!quote_all && text.find_first_of({separator, '"'}) == std::string::npos) return text;
      std::string quoted = "\"";
      for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
      return quoted + '"';
    };
    std::string text = concat(pick(2) == 0 ? "\ufeff" : "",
                              pick(2) == 0 ? "Cable report" + line_end + line_end : "",
                              cell("Source"), gap, cell("TARGET"), gap, cell("Length"), line_end);
    GraphBuilder expected;
    for (std::size_t rows = 1 + pick(6); rows > 0; --rows) {
      const std::string& u = names[pick(names.size())];
      const std::string& v = names[pick(names.size())];
      const std::size_t whole = pick(50);
      expected.add_edge(expected.vertex(u), expected.vertex(v), static_cast<double>(whole) + 0.25);
      text +=
          concat(cell(u), gap, cell(v), gap, cell(concat(whole, separator == ';' ? ",25" : ".25")),
                 pick(3) == 0 ? gap : "", line_end, pick(4) == 0 ? line_end : "");
    }
    ASSERT_EQ(outline("g.CSV", text), outline(expected.build())) << text;
  }
}

TEST(EdgeList, ALongListKeepsEveryNameAndTheShortestLength) {
  Random random(7);
  const auto name = [&](int kinds) {
    const int number = random.below(random.chance(0.3) ? 4 : 150);
    const char* stems[] = {"", "0", "1000000", "n", "ten-bytes-", "a-long-name-", "\u00e9t\u00e9"};
    return concat(stems[random.below(kinds)], number);
  };
  for (const int kinds : {1, 7}) {
    std::string text;
    std::map<std::pair<std::string, std::string>, int> shortest;
    for (int row = 0; row < 4000; ++row) {
      const std::string u = name(kinds);
      const std::string v = name(kinds);
      const int length = 1 + random.below(90);
      text += concat(u, ' ', v, ' ', length, '\n');
      if (u == v) continue;
      int& least = shortest.try_emplace(std::minmax(u, v), length).first->second;
      least = std::min(least, length);
    }
    const Graph graph = graph_of("g.edges", text);
    ASSERT_EQ(graph.edge_count(), shortest.size());
    for (Vertex u = 0; u < graph.vertex_count(); ++u) {
      const auto around = graph.neighbours(u);
      ASSERT_TRUE(std::is_sorted(around.begin(), around.end()));
      for (std::size_t i = 0; i < around.size(); ++i) {
        ASSERT_EQ(graph.length(u, i),
                  shortest.at(std::minmax(graph.name(u), graph.name(around[i]))));
      }
    }
  }
}

TEST(EdgeList, NotesNamesThatLookAlike) {
  for (const std::string slip : {"BERN", "Bern.", "\uff22\uff45\uff52\uff4e"}) {
    const Graph graph = graph_of("g.edges", "Bern Thun\nThun " + slip + '\n');
    EXPECT_EQ(graph.vertex_count(), 3);
    EXPECT_THAT(notes_of(graph), HasSubstr("'Bern' and '" + slip + "' look alike"));
  }
  EXPECT_EQ(notes_of(graph_of("g.edges", "a A\n007 7\nBern Berne\n")), "");
}

// A blank at the start of each line sends every row through the general splitter.
TEST(EdgeList, SimpleRowsMeanWhatOtherRowsMean) {
  Random random(11);
  const std::vector<std::string> names{"1",   "22",   "0",      "07",  "12345678", "123456789",
                                       "a",   "from", "\"q\"",  "#h",  "x#",       "{y}",
                                       "(z)", "-4",   "\u00fc", "a\1b"};
  const std::vector<std::string> lengths{"", "", "1", "2.5", "10.", "1e2", "+3", "007", "0.125"};
  const auto outcome = [](const std::string& text) {
    std::string edges;
    const std::string cause = refusal([&] { edges = outline("g.txt", text); });
    return cause == "accepted" ? edges : cause.substr(cause.find("g.txt"));
  };
  int accepted = 0;
  for (int round = 0; round < 300; ++round) {
    const char separator = " \t,;"[round % 4];
    std::string simple =
        round % 3 == 0 ? concat("from", separator, "to", separator, "length\n") : "";
    simple += concat("5", separator, "6", separator, "1\n6", separator, "7", separator, "2\n");
    std::string indented = simple;
    for (int row = 0; row < 12; ++row) {
      const std::string& length = lengths[random.below(lengths.size())];
      const std::string line = concat(
          names[random.below(names.size())], separator, names[random.below(names.size())],
          length.empty() ? "" : concat(separator, length), random.chance(0.02) ? "x\n" : "\n");
      simple += line;
      indented += ' ' + line;
    }
    const std::string expected = outcome(indented);
    ASSERT_EQ(outcome(simple), expected) << simple;
    accepted += expected.starts_with("g.txt") ? 0 : 1;
  }
  EXPECT_GT(accepted, 150);
}

TEST(Sensors, JoinsThoseWithinTheRadius) {
  for (const char* table : {"id x_location y_location\na 0 0\nb 3 4\nc 9 9\n",
                            "a 0 0\nb 3 4\nc 9 9\n", "Y;X;Name\n0;0;a\n4,0;3,0;b\n9;9;c\n"}) {
    EXPECT_EQ(outline("s.txt", table, {.radius = 5}), "a-b:5 c") << table;
  }
  EXPECT_THAT(refusal("s.csv", "id,x,y\na,0,0\n"), HasSubstr("--radius"));
  EXPECT_THAT(refusal("s.csv", "x,y\n0,0\n1,1\n"), HasSubstr("--radius"));
  EXPECT_THAT(refusal("s.csv", "id,x,y\na,0,0\na,1,1\n", {.radius = 1}), HasSubstr("s.csv:3:"));
  const Graph globe =
      graph_of("s.csv", "name,lat,lon\na,50,8\nb,50.001,8\nc,51,8\n", {.radius = 200});
  ASSERT_EQ(globe.edge_count(), 1U);
  EXPECT_NEAR(globe.length(0, 0), 111.2, 0.1);
}

}  // namespace
}  // namespace minmove::reading
