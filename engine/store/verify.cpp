#include "store/verify.hpp"

#include <fmt/format.h>

#include <array>

#include "store/codecs.hpp"
#include "store/lookup.hpp"
#include "store/rule_writer.hpp"

namespace cnrg {
namespace {

struct Reference {
  std::string_view problem;
  std::string_view offenders;
};

constexpr std::array<Reference, 10> reference_checks{{
    {"has no stored result", R"(SELECT 'job ' || id FROM jobs WHERE part = '' AND error IS NULL
         AND stage != 'summarize' AND id NOT IN (SELECT id FROM blobs))"},
    {"has lost its scores", R"(SELECT 'job ' || id FROM jobs j WHERE error IS NULL
         AND stage NOT IN ('cluster', 'fit')
         AND NOT EXISTS (SELECT 1 FROM scores s WHERE s.job_id = j.id AND s.part = j.part))"},
    {"has lost its input",
     "SELECT 'job ' || id FROM jobs WHERE error IS NULL AND parent_id NOT IN (SELECT id FROM "
     "blobs)"},
    {"has lost its run", "SELECT 'job ' || id FROM jobs WHERE run_id NOT IN (SELECT id FROM runs)"},
    {"belongs to no job", R"(SELECT 'a score of ' || job_id FROM scores s
         WHERE NOT EXISTS (SELECT 1 FROM jobs j WHERE j.id = s.job_id AND j.part = s.part))"},
    {"belongs to no job",
     R"(SELECT kind || ' ' || id FROM blobs b WHERE kind NOT IN ('source', 'labels')
         AND NOT EXISTS (SELECT 1 FROM jobs j WHERE j.id = b.id AND j.part = ''))"},
    {"belongs to no grammar",
     "SELECT 'a rule of ' || id FROM grammars WHERE id NOT IN (SELECT id FROM blobs)"},
    {"has lost its graph or labels", R"(SELECT 'dataset ' || quote(name) FROM datasets
         WHERE source_id NOT IN (SELECT id FROM blobs) OR labels_id NOT IN (SELECT id FROM blobs))"},
    {"has lost its spec",
     "SELECT 'experiment ' || quote(name) FROM experiments WHERE spec_id NOT IN (SELECT id FROM "
     "specs)"},
    {"has lost its dataset or metrics", R"(SELECT 'the cell of job ' || job_id FROM cells c
         WHERE part_set NOT IN (SELECT id FROM part_sets)
         OR NOT EXISTS (SELECT 1 FROM datasets d WHERE d.spec_id = c.spec_id AND d.name = c.dataset))"},
}};

void check_blobs(Connection& db, Verdict& verdict) {
  Lookup lookup(db);
  for (Statement blobs = db.prepare("SELECT id, kind, data FROM blobs"); blobs.next();
       ++verdict.blobs) {
    const Id id = blobs.integer(0);
    const std::string_view kind = blobs.text(1);
    try {
      if (kind == "grammar") {
        if (stored_rules(db, id) != rule_rows(lookup.grammar(id)))
          throw DamagedBlob("it differs from its rows in rule_usage");
      } else if (kind == "source") {
        if (id_of(content_key(decode_graph(blobs.text(2)))) != id)
          throw DamagedBlob("it is another graph");
      } else {
        check_blob(blobs.text(2));
      }
    } catch (const DamagedBlob& damage) {
      verdict.problems.push_back(fmt::format("{} {}: {}", kind, id, damage.what()));
    }
  }
}

}  // namespace

Verdict verify(Connection& db) {
  Verdict verdict;
  try {
    const Transaction snapshot(db, Connection::Access::read);
    for (Statement faults = db.prepare("PRAGMA integrity_check"); faults.next();) {
      if (faults.text(0) != "ok")
        verdict.problems.push_back(fmt::format("SQLite reports: {}", faults.text(0)));
    }
    verdict.jobs = static_cast<std::uint64_t>(db.integer("SELECT count(*) FROM jobs"));
    check_blobs(db, verdict);
    for (const auto& [problem, offenders] : reference_checks) {
      for (Statement rows = db.prepare(offenders); rows.next();)
        verdict.problems.push_back(fmt::format("{} {}", rows.text(0), problem));
    }
  } catch (const StoreError& error) {
    verdict.problems.emplace_back(error.what());
  }
  return verdict;
}

}  // namespace cnrg
