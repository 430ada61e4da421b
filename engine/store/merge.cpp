// Rows pass through two connections and not through ATTACH, so that there is no limit on the
// number of inputs, and one of an older format is read through its views.

#include "store/merge.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <cmath>

#include "core/text.hpp"
#include "store/codecs.hpp"
#include "store/lookup.hpp"
#include "store/rule_writer.hpp"

namespace cnrg {
namespace {

using Access = Connection::Access;

Statement inserter(Connection& db, std::string_view table, int columns,
                   std::string_view on_conflict) {
  return db.prepare(fmt::format("INSERT INTO {} VALUES ({}) ON CONFLICT DO {}", table,
                                join(std::vector<std::string>(columns, "?"), ", "), on_conflict));
}

void copy_table(Connection& into, Connection& from, std::string_view table,
                std::string_view on_conflict = "NOTHING") {
  Statement rows = from.prepare(fmt::format("SELECT * FROM {}", table));
  Statement insert = inserter(into, table, rows.column_count(), on_conflict);
  while (rows.next()) insert.run_with_row(rows);
}

/// Copies one job at a time, with all that belongs to it.
class JobCopier {
 public:
  JobCopier(Connection& into, Connection& from)
      : into_(into),
        from_(from),
        job_(inserter(into, "jobs", 12, R"(UPDATE
            SET (run_id, seconds, bytes, note, error) =
                (excluded.run_id, excluded.seconds, excluded.bytes, excluded.note, NULL)
            WHERE error IS NOT NULL AND excluded.error IS NULL)")),
        clash_(into.prepare("SELECT 1 FROM jobs WHERE id = ? AND key != ?")),
        read_blob_(from.prepare("SELECT * FROM blobs WHERE id = ?")),
        blob_(inserter(into, "blobs", 3, "UPDATE SET data = excluded.data")),
        rules_(into),
        read_scores_(from.prepare("SELECT * FROM scores WHERE job_id = ? AND part = ?")),
        score_(inserter(into, "scores", 5, "NOTHING")),
        known_score_(
            into.prepare("SELECT value FROM scores WHERE job_id = ? AND part = ? AND metric = ?")) {
  }

  /// `row` stands on a row of `jobs`. Returns whether it was new.
  bool copy(const Statement& row) {
    const Id id = row.integer(0);
    if (clash_.bind(id, Bytes{row.text(2)}).next()) refuse_clash(id);
    const bool added = job_.run_with_row(row) > 0;
    for (read_scores_.bind(id, row.text(1)); read_scores_.next();) {
      if (score_.run_with_row(read_scores_) == 0) check_same_score();
    }
    if (added && row.text(1).empty() && row.is_null(11)) {
      copy_blob(id);
      if (row.text(5) == "extract") rules_.add(id, stored_rules(from_, id));
    }
    return added;
  }

  /// A source or its labels, which have no job and so no full key.
  void copy_input(Id id) {
    if (into_.integer("SELECT count(*) FROM blobs WHERE id = ?", id) == 0) return copy_blob(id);
    const std::string ours = Lookup(into_).blob(id);
    const std::string theirs = Lookup(from_).blob(id);
    if (!checksum_matches(ours)) return copy_blob(id);
    if (ours == theirs || !checksum_matches(theirs)) return;
    // Another version of zstd may pack the same content differently.
    const bool labels = ours.starts_with(static_cast<char>(BlobKind::labels));
    if (ours[0] != theirs[0] || (labels ? decode_labels(ours) != decode_labels(theirs)
                                        : decode_graph(ours) != decode_graph(theirs)))
      refuse_clash(id);
  }

 private:
  [[noreturn]] void refuse_clash(Id id) const {
    throw InputError(fmt::format(
        "{}: the id {} names one thing here, and another in what was merged before; "
        "nothing of this file was merged. Keep the two apart, or run one with another seed",
        from_.path().string(), id));
  }

  void copy_blob(Id id) {
    for (read_blob_.bind(id); read_blob_.next();) {
      if (!checksum_matches(read_blob_.text(2))) {
        throw InputError(fmt::format("{}: {} {} is damaged; run `cnrg verify` on that file",
                                     from_.path().string(), read_blob_.text(1), id));
      }
      blob_.run_with_row(read_blob_);
    }
  }

  void check_same_score() {
    known_score_.bind(read_scores_.integer(0), read_scores_.text(1), read_scores_.text(2)).next();
    const double known = known_score_.real(0);
    known_score_.reset();
    // Machines with different mathematics libraries may differ in the last digits.
    if (std::abs(known - read_scores_.real(3)) <= 1e-6 * (1 + std::abs(known))) return;
    throw InputError(
        fmt::format("{}: job {} has {} = {} here, but {} in what was merged before; nothing of "
                    "this file was merged",
                    from_.path().string(), read_scores_.integer(0), read_scores_.text(2),
                    read_scores_.real(3), known));
  }

  Connection& into_;
  Connection& from_;
  Statement job_;
  Statement clash_;
  Statement read_blob_;
  Statement blob_;
  RuleWriter rules_;
  Statement read_scores_;
  Statement score_;
  Statement known_score_;
};

}  // namespace

std::uint64_t merge_database(Connection& into, Connection& from, const Cancel& cancel) {
  const Transaction snapshot(from, Access::read);
  Transaction transaction(into, Access::write);
  JobCopier copier(into, from);
  for (Statement blobs =
           from.prepare("SELECT source_id FROM datasets UNION SELECT labels_id FROM datasets");
       blobs.next();) {
    copier.copy_input(blobs.integer(0));
  }
  for (const std::string_view table :
       {"runs", "specs", "datasets", "cells", "part_sets", "spec_models", "spec_options",
        "source_values", "t_quantiles"}) {
    copy_table(into, from, table);
  }
  copy_table(
      into, from, "experiments",
      "UPDATE SET spec_id = excluded.spec_id, since = excluded.since WHERE excluded.since > since");
  std::uint64_t added = 0;
  for (Statement jobs = from.prepare("SELECT * FROM jobs"); jobs.next();) {
    cancel.check();
    added += copier.copy(jobs) ? 1 : 0;
  }
  transaction.commit();
  return added;
}

std::vector<std::string> clashing_experiments(Connection& a, Connection& b) {
  std::vector<std::string> names;
  for (Statement own = a.prepare("SELECT name, spec_id FROM experiments"); own.next();) {
    if (b.integer("SELECT count(*) FROM experiments WHERE name = ? AND spec_id != ?", own.text(0),
                  own.integer(1)) > 0)
      names.emplace_back(own.text(0));
  }
  return names;
}

void copy_jobs(Connection& into, Connection& from, std::span<const Id> ids, const Cancel& cancel) {
  const Transaction snapshot(from, Access::read);
  Transaction transaction(into, Access::write);
  copy_table(into, from, "runs");
  JobCopier copier(into, from);
  Statement jobs = from.prepare("SELECT * FROM jobs WHERE id = ?");
  for (const Id id : ids) {
    cancel.check();
    for (jobs.bind(id); jobs.next();) copier.copy(jobs);
  }
  transaction.commit();
}

}  // namespace cnrg
