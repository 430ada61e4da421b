#include "run/writer.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

namespace cnrg {
namespace {

/// The first batches are short, so that a run shows results as soon as it starts.
constexpr std::chrono::milliseconds first_batch_time(30);
constexpr std::chrono::milliseconds longest_batch_time(1000);
/// Small enough that the two batches in hand are written well within the time a stop may take.
constexpr std::size_t batch_bytes = std::size_t{16} << 20;

}  // namespace

Writer::Writer(Connection& db, Id run_id, std::atomic<bool>& stop)
    : db_(db), run_id_(run_id), stop_(stop), thread_([this] { work(); }) {}

Writer::~Writer() { close(); }

void Writer::add(Record record) {
  const std::size_t bytes = record.bytes();
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return waiting_bytes_ < batch_bytes || failure_; });
  if (failure_) return;
  waiting_.push_back(std::move(record));
  waiting_bytes_ += bytes;
  if (waiting_bytes_ >= batch_bytes) changed_.notify_all();
}

void Writer::work() {
  try {
    RuleWriter rules(db_);
    auto batch_time = first_batch_time;
    for (bool last = false; !last; batch_time = std::min(2 * batch_time, longest_batch_time)) {
      std::vector<Record> batch;
      {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, batch_time,
                          [&] { return closed_ || waiting_bytes_ >= batch_bytes; });
        batch.swap(waiting_);
        waiting_bytes_ = 0;
        last = closed_;
      }
      changed_.notify_all();
      if (!batch.empty()) store_records(db_, rules, run_id_, batch);
      stored_ += batch.size();
    }
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
    stop_ = true;
    changed_.notify_all();
  }
}

void Writer::close() {
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
  }
  changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

std::uint64_t Writer::finish() {
  close();
  if (failure_) std::rethrow_exception(failure_);
  return stored_;
}

}  // namespace cnrg
