#include "run/work.hpp"

namespace cnrg {
namespace {

Fate decide(Stored::State state, Fate parent, bool retry_failed) {
  if (state == Stored::State::done) return Fate::reuse;
  if (state == Stored::State::failed && !retry_failed) return Fate::failed;
  return parent == Fate::failed || parent == Fate::skipped ? Fate::skipped : Fate::run;
}

}  // namespace

Work::Work(const Plan& plan, std::size_t branch, Lookup* lookup, bool retry_failed)
    : retry_failed_(retry_failed),
      jobs_(plan.jobs(plan.branches()[branch])),
      stored_(jobs_.size()),
      states_(jobs_.size()) {
  std::vector<Key> keys;
  for (const Job& job : jobs_) keys.push_back(job.cell.key);
  if (lookup != nullptr) stored_ = lookup->find(keys);
  states_[0].fate = decide(stored_[0].state(), Fate::reuse, retry_failed);
  for (std::uint32_t index = 0; index < size(); ++index) {
    for (const std::uint32_t child : jobs_[index].children) {
      states_[child].fate = decide(stored_[child].state(), fate(index), retry_failed);
    }
  }
  for (std::uint32_t index = size(); index-- > 0;) {
    State& state = states_[index];
    for (const Metric* metric : jobs_[index].cell.metrics)
      state.result_needed |= fate(index, metric) == Fate::run;
    for (const std::uint32_t child : jobs_[index].children) {
      state.result_needed |= fate(child) == Fate::run;
      state.pending |= pending(child);
    }
    state.pending |= state.result_needed || state.fate == Fate::run;
  }
}

Fate Work::fate(std::uint32_t index, const Metric* metric) const {
  if (metric == nullptr) return states_[index].fate;
  return decide(stored_[index].state(metric), states_[index].fate, retry_failed_);
}

void Work::for_each_under(std::uint32_t index,
                          const std::function<void(std::uint32_t, const Metric*)>& visit) const {
  for (std::vector<std::uint32_t> waiting{index}; !waiting.empty();) {
    const std::uint32_t at = waiting.back();
    waiting.pop_back();
    visit(at, nullptr);
    for (const Metric* metric : jobs_[at].cell.metrics) visit(at, metric);
    waiting.insert(waiting.end(), jobs_[at].children.begin(), jobs_[at].children.end());
  }
}

}  // namespace cnrg
