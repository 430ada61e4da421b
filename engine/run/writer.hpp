#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "store/records.hpp"

namespace cnrg {

/// The one thread that writes. It commits what has come in about once a second, and holds the
/// workers back when they outrun the disk. It is a thread and not a node of the flow graph, so
/// that finished work is committed even while every worker is deep in a long job.
class Writer {
 public:
  /// Sets `stop` if a write fails.
  Writer(Connection& db, Id run_id, std::atomic<bool>& stop);
  Writer(const Writer&) = delete;
  ~Writer();

  /// A record is committed no later than those that come after it.
  void add(Record record);

  /// Commits what is left, and returns how many records were stored in all. Rethrows the failure
  /// of any write.
  std::uint64_t finish();

 private:
  void work();
  void close();

  Connection& db_;
  Id run_id_;
  std::atomic<bool>& stop_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Record> waiting_;
  std::size_t waiting_bytes_ = 0;
  bool closed_ = false;
  std::uint64_t stored_ = 0;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace cnrg
