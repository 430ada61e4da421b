#include <gmock/gmock.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

#include "core/files.hpp"
#include "core/json.hpp"
#include "core/lazy.hpp"
#include "core/names.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"
#include "core/range_counter.hpp"
#include "core/ranks.hpp"
#include "core/settings.hpp"
#include "core/text.hpp"
#include "support/errors.hpp"
#include "support/scratch.hpp"

namespace cnrg::testing {
namespace {

using ::testing::HasSubstr;

TEST(Names, SuggestTheNearestChoiceOrListThemAll) {
  const std::vector<std::string> choices{"random", "greedy_dl", "greedy_level", "policies"};
  EXPECT_EQ(unknown_name("policy", "greedy", choices),
            R"(unknown policy "greedy"; did you mean "greedy_dl"?)");
  EXPECT_THAT(unknown_name("key", "polices", choices), HasSubstr(R"(mean "policies")"));
  EXPECT_THAT(unknown_name("key", "policy", choices), HasSubstr(R"(mean "policies")"));
  EXPECT_THAT(unknown_name("key", "zebra", choices), HasSubstr("choose from random, greedy_dl"));
  EXPECT_EQ(choose_name("policy", "Greedy-DL", choices), "greedy_dl");
}

TEST(Text, NumbersMustBeWholeWords) {
  EXPECT_EQ(parse_integer("010"), 10);
  for (const char* bad : {"", "4x", "4.0", "+-4", " 4", "99999999999999999999"})
    EXPECT_FALSE(parse_integer(bad)) << bad;
  for (const char* bad : {"nan", "inf", "1e999", "1,5"}) EXPECT_FALSE(parse_number(bad)) << bad;
  EXPECT_EQ(counted(1234567, "job"), "1,234,567 jobs");
  EXPECT_EQ(in_quotes("a\x1b[2J"), R"("a\x1b[2J")");
}

TEST(Json, NumbersKeepEveryDigitAndTextIsEscaped) {
  EXPECT_EQ(exact_number(2149201880.0), "2149201880");
  EXPECT_EQ(exact_number(0.1 + 0.2), "0.30000000000000004");
  EXPECT_EQ(json_string("a\"\\\n"), R"("a\"\\\n")");
  EXPECT_EQ(json_string("a\""), R"("a\"")");
  EXPECT_EQ(json_string("a\\"), R"("a\\")");
  EXPECT_EQ(json_string("a\x1f"), R"("a\u001f")");
  EXPECT_EQ(json_string("a\xff"), "\"a\uFFFD\"");
  EXPECT_EQ(json_string(" a/~"), R"(" a/~")");
}

TEST(Settings, AnOptionAtItsFallbackLeavesTheKeyAlone) {
  constexpr Option option{"share", "", 0.05, 0, 1};
  Settings settings;
  settings.set(option, "5%");
  EXPECT_EQ(settings, Settings());
  settings.set(option, "0.5");
  EXPECT_EQ(settings[option], 0.5);
  EXPECT_THAT(error_of([&] { settings.set(option, "2"); }), HasSubstr("from 0 to 1"));
}

TEST(Ranks, AreTheSmallerValuesLessTheLargerOnes) {
  Rng rng(2);
  for (std::size_t size = 0; size < 70; ++size) {
    std::vector<std::uint64_t> values(size);
    for (std::uint64_t& value : values)
      value = std::uint64_t{rng.below(8)} << rng.below(size % 2 == 0 ? 62 : 5);
    std::vector<double> expected(size, 0);
    for (std::size_t i = 0; i < size; ++i) {
      for (const std::uint64_t other : values)
        expected[i] += other < values[i] ? 1 : other > values[i] ? -1 : 0;
    }
    EXPECT_EQ(centered_ranks(values), expected);
  }
}

TEST(RangeCounter, AgreesWithAScan) {
  Rng rng(1);
  std::vector<std::uint32_t> values(10'000);
  for (auto& value : values) value = rng.below(300);
  RangeCounter counter(values, 4);
  for (int query = 0; query < 200; ++query) {
    const auto [begin, end] = std::minmax({rng.below(10'001), rng.below(10'001)});
    const std::pair range = std::minmax({rng.below(301), rng.below(301)});
    EXPECT_EQ(counter.count(begin, end, range.first, range.second),
              std::count_if(values.begin() + begin, values.begin() + end,
                            [&](auto x) { return range.first <= x && x < range.second; }));
  }
}

TEST(Parallel, ALazyValueWithALoopInsideIsComputedOnce) {
  const Lazy<int> lazy;
  std::atomic<int> inner = 0;
  with_threads(4, [&] {
    parallel_for(64, [&](std::size_t) {
      lazy.get({}, [&](const Cancel&) {
        parallel_for(1000, [&](std::size_t) { ++inner; });
        return 1;
      });
    });
  });
  EXPECT_EQ(inner, 1000);
}

TEST(Parallel, AFailureComesOut) {
  EXPECT_THROW(parallel_for(100,
                            [](std::size_t i) {
                              if (i == 57) throw std::range_error("x");
                            }),
               std::range_error);
}

TEST(Files, AreWrittenThroughLinksAndLeaveNoDraft) {
  const Scratch scratch;
  write_file(scratch / "a/real.txt", "old");
  std::filesystem::create_symlink(scratch / "a/real.txt", scratch / "link.txt");
  write_file(scratch / "link.txt", "new");
  EXPECT_EQ(read_file(scratch / "a/real.txt"), "new");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch / "a"), {}), 1);
  EXPECT_THAT(error_of([&] { read_file(scratch / "none"); }), HasSubstr("No such file"));
  EXPECT_THAT(error_of([&] { read_file(scratch / "a"); }), HasSubstr("directory"));
}

TEST(Lazy, TheWaitForAnotherThreadCanBeStoppedAndIsNotCharged) {
  const Lazy<int> value;
  std::promise<void> started;
  std::promise<void> go;
  std::thread first([&] {
    value.get({}, [&](const Cancel&) {
      started.set_value();
      go.get_future().wait();
      return 7;
    });
  });
  started.get_future().wait();
  const auto never = [](const Cancel&) { return 0; };
  std::atomic<bool> stop = true;
  EXPECT_THROW(value.get(Cancel(stop), never), Cancelled);
  go.set_value();
  first.join();
  EXPECT_EQ(value.get({}, never), 7);

  // The time limit of the job that happens to compute it is not the one that runs.
  stop = false;
  const Cancel job(stop, std::chrono::hours(1));
  Lazy<int>().get(job, [](const Cancel& own) {
    own.excuse(-std::chrono::hours(2));
    EXPECT_TRUE(own.overdue());
    return 0;
  });
  EXPECT_FALSE(job.overdue());
}

}  // namespace
}  // namespace cnrg::testing
