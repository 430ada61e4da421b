#include "store/database.hpp"

#include <gmock/gmock.h>

#include "core/files.hpp"
#include "support/errors.hpp"
#include "support/scratch.hpp"

namespace cnrg::testing {
namespace {

const Log no_log = [](const std::string&) {};

void expect_refused_untouched(const std::filesystem::path& path, const std::string& message) {
  const std::string before = read_file(path);
  EXPECT_THAT(error_of([&] { open_to_read(path); }), ::testing::HasSubstr(message));
  EXPECT_THAT(error_of([&] { const WritableDatabase database(path, no_log, {}); }),
              ::testing::HasSubstr(message));
  EXPECT_EQ(read_file(path), before);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(path.parent_path()), {}), 1);
}

TEST(Database, AFileThatIsNotOursIsRefusedUntouched) {
  const Scratch scratch;
  Connection(scratch / "a.db", Connection::Access::write).execute("CREATE TABLE theirs (x)");
  expect_refused_untouched(scratch / "a.db", "not a cnrg database");
  std::filesystem::remove(scratch / "a.db");
  for (const char* text : {"x", "1 2\n2 3\n"}) {
    write_file(scratch / "a.db", text);
    expect_refused_untouched(scratch / "a.db", "not a cnrg database");
  }
}

TEST(Database, ANewerFormatIsRefusedUntouched) {
  const Scratch scratch;
  WritableDatabase(scratch / "a.db", no_log, {}).connection().execute("PRAGMA user_version = 99");
  expect_refused_untouched(scratch / "a.db", "has format 99");
}

TEST(Database, AnOlderFormatIsMigratedToWriteAndStoodInForToRead) {
  const Scratch scratch;
  const auto path = scratch / "a.db";
  WritableDatabase(path, no_log, {})
      .connection()
      .execute("INSERT INTO t_quantiles VALUES (1, 12.7)");
  const std::string before = read_file(path);
  std::vector<Migration> steps(migrations().begin(), migrations().end());

  steps.push_back({"ALTER TABLE t_quantiles ADD COLUMN later INTEGER DEFAULT 7; not SQL"});
  EXPECT_THROW(WritableDatabase(path, no_log, {}, steps), StoreError);
  EXPECT_EQ(read_file(path), before);

  steps.back() = {"ALTER TABLE t_quantiles ADD COLUMN later INTEGER DEFAULT 7",
                  "CREATE TEMP VIEW t_quantiles AS SELECT *, 7 AS later FROM main.t_quantiles"};
  EXPECT_EQ(open_to_read(path, steps)->integer("SELECT later FROM t_quantiles"), 7);
  EXPECT_EQ(read_file(path), before);

  WritableDatabase migrated(path, no_log, {}, steps);
  EXPECT_EQ(migrated.connection().integer("SELECT later FROM t_quantiles"), 7);
  EXPECT_EQ(migrated.connection().integer("PRAGMA user_version"), std::ssize(steps));
}

TEST(WriteLock, ASecondWriterIsToldWhoHoldsItAndWaits) {
  const Scratch scratch;
  std::optional<WriteLock> first(std::in_place, scratch / "a.db", no_log, Cancel());
  EXPECT_TRUE(WriteLock::holder(scratch / "a.db"));
  std::string told;
  const WriteLock second(scratch / "a.db",
                         [&](const std::string& line) {
                           told = line;
                           first.reset();
                         },
                         {});
  EXPECT_THAT(told, ::testing::HasSubstr("is being written by process"));
}

}  // namespace
}  // namespace cnrg::testing
