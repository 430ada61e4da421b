//   branches ─► limiter ─┬─► cluster ─► extract ─┬─► generate ─► score
//                        ├─► fit ────────────────┘
//                        └─► summarize                 (each hands its record to the writer)
//
// The limiter admits one branch for each thread. A thread takes its newest task first, so it
// follows a grammar down to its scores and frees it, while an idle thread steals the oldest.
// Memory is thus bounded by the threads, and the last branch still spreads over all of them.

#include "run/flow.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/flow_graph.h>
#include <deque>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "experiment/cost.hpp"
#include "experiment/units.hpp"
#include "run/memory_gate.hpp"
#include "run/resources.hpp"
#include "run/work.hpp"
#include "store/blob.hpp"

namespace cnrg {
namespace {

namespace flow = tbb::flow;

/// After this many, failures and warnings are left to the database.
constexpr std::uint64_t messages_shown = 10;

struct OpenBranch {
  explicit OpenBranch(Work found) : work(std::move(found)) {}
  Work work;
  std::atomic<std::size_t> tasks = 0;
};

struct Task {
  std::shared_ptr<OpenBranch> branch;
  std::uint32_t index = 0;
  const Metric* metric = nullptr;
  std::shared_ptr<const Product> input;
  /// Why the input, which is stored and sound, could not be loaded.
  std::string no_input{};

  const Work& work() const { return branch->work; }
  const Cell& cell() const { return work().job(index).cell; }
};

struct Outcome {
  Record record;
  std::shared_ptr<const Product> product{};
  /// The stored result is bad, which alone turns a finished job into a failed one.
  bool damaged = false;
};

class Flow {
 public:
  explicit Flow(const FlowContext& context)
      : context_(context),
        memory_(context.plan.spec().limits.memory_bytes.value_or(usable_memory() / 5 * 4)),
        gate_(memory_),
        limiter_(graph_, context.options.threads) {
    for (std::size_t stage = 0; stage < stage_count; ++stage) {
      stages_.emplace_back(graph_, flow::unlimited, [this](const Task& task) { handle(task); });
    }
  }

  FlowCounts run(std::span<const std::size_t> branches) {
    std::size_t next = 0;
    flow::input_node<std::size_t> source(graph_, [&](tbb::flow_control& control) -> std::size_t {
      if (next < branches.size() && !context_.stop) return branches[next++];
      control.stop();
      return 0;
    });
    flow::function_node<std::size_t> opener(graph_, flow::unlimited, [this](std::size_t branch) {
      guard([&] {
        start({std::make_shared<OpenBranch>(
                   Work(context_.plan, branch, &context_.lookup, context_.options.retry_failed)),
               0, nullptr, nullptr});
      });
    });
    make_edge(source, limiter_);
    make_edge(limiter_, opener);
    source.activate();
    graph_.wait_for_all();
    if (fault_) std::rethrow_exception(fault_);
    return counts_;
  }

 private:
  /// An exception that left a node would cancel the graph under the other jobs' feet.
  template <class Step>
  void guard(Step step) {
    try {
      step();
    } catch (const Cancelled&) {
      // Nothing of the job is stored, and the next run does it.
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!fault_) fault_ = std::current_exception();
      context_.stop = true;
    }
  }

  void start(const Task& task) {
    ++task.branch->tasks;
    stages_[index_of(task.metric != nullptr ? Stage::score : task.cell().stage)].try_put(task);
  }

  void handle(const Task& task) {
    if (!context_.stop) guard([&] { advance(task); });
    if (--task.branch->tasks == 0) limiter_.decrementer().try_put(flow::continue_msg());
  }

  void advance(const Task& task) {
    const Work& work = task.work();
    const bool runs = work.fate(task.index, task.metric) == Fate::run;
    Outcome outcome{{task.cell(), task.metric}};
    std::string no_input;
    if (runs || work.result_needed(task.index)) {
      outcome = attempt(task, runs);
      const bool failed = !outcome.record.error.empty();
      if (runs || outcome.damaged) {
        conclude(task, std::move(outcome.record), runs);
        if (failed) return skip_dependants(task);
      } else if (failed) {
        no_input = "could not load its input: " + outcome.record.error;
      }
    }
    if (task.metric != nullptr) return;
    for (const std::uint32_t child : work.job(task.index).children) {
      if (work.pending(child)) start({task.branch, child, nullptr, outcome.product, no_input});
    }
    for (const Metric* metric : task.cell().metrics) {
      if (work.fate(task.index, metric) == Fate::run)
        start({task.branch, task.index, metric, outcome.product, no_input});
    }
  }

  void run_job(const Task& task, Outcome& outcome, const Cancel& cancel) const {
    const Cell& cell = task.cell();
    if (!task.no_input.empty()) throw std::runtime_error(task.no_input);
    if (task.metric != nullptr) {
      outcome.record.scores = score(cell, *task.input, *task.metric, cancel);
      return;
    }
    if (const Graph& source = cell.source->graph(); cell.stage == Stage::generate)
      check_sample_fits(*cell.model, source.node_count(), source.edge_count(), memory_);
    outcome.product = perform(cell, task.input.get(), cancel);
    outcome.record.keep(*outcome.product, task.input.get());
  }

  /// Runs the job, or loads what it once made. A failure goes into the record.
  Outcome attempt(const Task& task, bool runs) {
    const MemoryGate::Pass pass(gate_,
                                static_cast<std::uint64_t>(guess_bytes(task.cell(), task.metric)),
                                Cancel(context_.stop));
    const Limits& limits = context_.plan.spec().limits;
    const Cancel cancel = limits.for_job(context_.stop);
    const Stopwatch clock;
    std::string error;
    bool damaged = false;
    try {
      Outcome outcome{{task.cell(), task.metric}};
      if (!runs) return {outcome.record, context_.lookup.restore(task.cell())};
      run_job(task, outcome, cancel);
      outcome.record.seconds = clock.seconds();
      if (cancel.overdue()) throw TimedOut();
      outcome.record.note_ignored();
      outcome.record.check();
      return outcome;
    } catch (const Cancelled&) {
      throw;
    } catch (const StoreError&) {
      throw;
    } catch (const TimedOut&) {
      error = fmt::format("passed the time limit, limits.job_time, of {}",
                          format_duration(limits.job_seconds.value_or(0)));
    } catch (const std::bad_alloc&) {
      error = "ran out of memory";
    } catch (const std::exception& failure) {
      error = failure.what();
      damaged = dynamic_cast<const DamagedBlob*>(&failure) != nullptr;
    }
    if (task.metric != nullptr) error = fmt::format("{}: {}", task.metric->name, error);
    return {{task.cell(), task.metric, clock.seconds(), error}, nullptr, damaged};
  }

  void conclude(const Task& task, Record record, bool ran) {
    const bool failed = !record.error.empty();
    if (failed && context_.options.fail_fast) context_.stop = true;
    if (ran) context_.progress.job_ended(guess_seconds(task.cell(), record.metric), failed);
    if (failed || record.warns) tell(task.cell(), record);
    context_.writer.add(std::move(record));
    const std::lock_guard lock(mutex_);
    ++(!ran ? counts_.unreadable : failed ? counts_.failed : counts_.succeeded);
  }

  void tell(const Cell& cell, const Record& record) {
    const bool failed = !record.error.empty();
    const std::uint64_t before = (failed ? failures_told_ : warnings_told_)++;
    if (before < messages_shown) {
      context_.progress.say(printable(fmt::format("{}: {} of {}: {}", failed ? "failed" : "warning",
                                                  stage_name(record.stage()), describe(cell),
                                                  failed ? record.error : record.note)));
    } else if (before == messages_shown) {
      context_.progress.say(failed ? "more failures are in the failures view"
                                   : "more warnings are in the notes view");
    }
  }

  void skip_dependants(const Task& task) {
    if (task.metric != nullptr) return;
    task.work().for_each_under(task.index, [&](std::uint32_t index, const Metric* metric) {
      if ((index == task.index && metric == nullptr) ||
          task.work().fate(index, metric) != Fate::run)
        return;
      context_.progress.job_skipped(guess_seconds(task.work().job(index).cell, metric));
      const std::lock_guard lock(mutex_);
      ++counts_.skipped;
    });
  }

  const FlowContext& context_;
  std::uint64_t memory_;
  MemoryGate gate_;
  std::mutex mutex_;
  FlowCounts counts_;
  std::exception_ptr fault_;
  std::atomic<std::uint64_t> failures_told_ = 0;
  std::atomic<std::uint64_t> warnings_told_ = 0;
  flow::graph graph_;
  flow::limiter_node<std::size_t> limiter_;
  std::deque<flow::function_node<Task>> stages_;
};

}  // namespace

FlowCounts run_flow(const FlowContext& context, std::span<const std::size_t> branches) {
  FlowCounts counts;
  with_threads(context.options.threads, [&] { counts = Flow(context).run(branches); });
  return counts;
}

}  // namespace cnrg
