#include "run/forecast.hpp"

#include "experiment/cost.hpp"

namespace cnrg {
namespace {

using Counter = std::uint64_t JobForecast::*;

Counter reason_to_run(const Cell& cell, const Stored& stored, const Metric* metric,
                      const History& history) {
  if (stored.state(metric) == Stored::State::failed) return &JobForecast::retried;
  if (stored.state(metric) == Stored::State::outdated) return &JobForecast::algorithm_revised;
  const Id source = id_of(cell.source->key);
  const auto earlier = stored.parts.empty() && !history.empty()
                           ? history.earlier_source(place_of(cell), source)
                           : std::nullopt;
  if (!earlier) return &JobForecast::fresh;
  return *earlier == source ? &JobForecast::algorithm_revised : &JobForecast::input_changed;
}

void count(Forecast& result, const Work& work, std::uint32_t index, const Metric* metric,
           const History& history) {
  const Cell& cell = work.job(index).cell;
  const Stage stage = metric != nullptr ? Stage::score : cell.stage;
  const std::array counts{&result.stages[index_of(stage)], &result.total};
  const Fate fate = work.fate(index, metric);
  static constexpr std::array<Counter, 4> by_fate{&JobForecast::run, &JobForecast::reuse,
                                                  &JobForecast::failed, &JobForecast::skipped};
  for (JobForecast* sum : counts) ++(sum->*by_fate[static_cast<std::size_t>(fate)]);
  if (fate != Fate::run) return;

  const Counter reason = reason_to_run(cell, work.stored(index), metric, history);
  const auto expense = history.expense(
      stage, metric != nullptr ? metric->name : cell.algorithm().name, *cell.source);
  for (JobForecast* sum : counts) {
    ++(sum->*reason);
    sum->guessed_seconds += guess_seconds(cell, metric);
    sum->unseen += expense ? 0 : 1;
    sum->expense.seconds += expense.value_or(Expense()).seconds;
    sum->expense.bytes += expense.value_or(Expense()).bytes;
  }
}

}  // namespace

Forecast forecast(const Plan& plan, std::span<const std::size_t> branches, Lookup* lookup,
                  bool retry_failed, const History& history, const Cancel& cancel) {
  Forecast result;
  for (const std::size_t branch : branches) {
    cancel.check();
    const Work work(plan, branch, lookup, retry_failed);
    work.for_each_under(0, [&](std::uint32_t index, const Metric* metric) {
      count(result, work, index, metric, history);
    });
    if (work.pending(0)) result.pending.push_back(branch);
  }
  return result;
}

}  // namespace cnrg
