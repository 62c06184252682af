#include "study/journal.hpp"

#include <gmock/gmock.h>

#include <set>

#include "helpers/instances.hpp"

namespace swarmtsp::test {
namespace {

// As version 0.1.0 writes it. Every later version must read this.
const std::string journal_1 =
    R"({"swarmtsp_journal":1})"
    "\n"
    R"({"best_seconds":0.25,"key":"k1","result":{"agents":3,"algorithm":"as","backend":"cpu",)"
    R"("best_iteration":2,"iterations":5,"length":14.5,"local_search":"none",)"
    R"("parameters":{"beta":5.0},"seconds":0.5,"seed":7,"stopped_by":"iterations",)"
    R"("tour":[0,2,1,3],"tours_built":15},)"
    R"("trace":[{"best":16.0,"iteration":1,"mean":18.0,"seconds":0.125}]})"
    "\n";

TEST(Journals, FormatOneOpensWhole) {
  const Folder folder;
  const Journal journal(folder.write("runs.jsonl", journal_1));
  const auto* saved = journal.find("k1");
  ASSERT_NE(saved, nullptr);
  EXPECT_EQ(saved->result.tour, (Tour{0, 2, 1, 3}));
  EXPECT_THAT(saved->trace, testing::ElementsAre(testing::FieldsAre(1, 0.125, 16, 18)));
  EXPECT_EQ(journal.find("k2"), nullptr);
  Journal(folder.path("copy.jsonl")).add("k1", *saved);
  EXPECT_EQ(folder.read("copy.jsonl"), journal_1);
}

TEST(Journals, ATornLineCostsOnlyItsOwnRun) {
  const Folder folder;
  for (std::size_t size = journal_1.find('\n') + 1; size < journal_1.size() - 1; size += 37) {
    const std::string file =
        folder.write("runs.jsonl", journal_1 + journal_1.substr(23, size - 23));
    {
      Journal journal(file);
      journal.add("k2", *journal.find("k1"));
    }
    EXPECT_NE(Journal(file).find("k2"), nullptr) << size;
  }
}

TEST(Journals, AnotherFileIsLeftAlone) {
  const Folder folder;
  for (const auto& given : {std::pair{"NAME : a.tsp\n", "is not a journal"},
                            {"\xFE\xFF", "is not a journal"},
                            {"{\"swarmtsp_journal\":2}\n", "later version"}}) {
    EXPECT_THAT(error_of([&] { return Journal(folder.write("file", given.first)); }),
                testing::HasSubstr(given.second));
    EXPECT_EQ(folder.read("file"), given.first);
  }
}

TEST(Journals, AKeyChangesWithAllThatDecidesARun) {
  const Instance instance = make_instance("uniform", 9);
  std::vector<Trial> trials = {{make_instance("uniform", 9, 2), {}, ""}};
  for (const Options& options : std::vector<Options>{{},
                                                     {.algorithm = "as"},
                                                     {.preset = "cong"},
                                                     {.parameters = {{"beta", 1}}},
                                                     {.parameters = {{"beta", 2}}},
                                                     {.agents = 3},
                                                     {.local_search = "2opt"},
                                                     {.backend = "cpu"},
                                                     {.seed = 2},
                                                     {.time_limit = 3},
                                                     {.iterations = 3},
                                                     {.target = 3},
                                                     {.tours = 3},
                                                     {.prove = true}}) {
    trials.push_back({instance, options, ""});
  }
  const std::vector<std::string> keys = trial_keys(trials);
  EXPECT_EQ(std::set(keys.begin(), keys.end()).size(), trials.size());
  EXPECT_EQ(trial_keys({{make_instance("uniform", 9), {.threads = 2}, "x"}})[0], keys[1]);
}

}  // namespace
}  // namespace swarmtsp::test
