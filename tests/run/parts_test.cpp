#include <gmock/gmock.h>

#include <thread>

#include "core/files.hpp"
#include "core/platform.hpp"
#include "method/process.hpp"
#include "run/memory_gate.hpp"
#include "run/progress.hpp"
#include "slurm/job_scripts.hpp"
#include "support/errors.hpp"
#include "support/scratch.hpp"

namespace cnrg::testing {
namespace {

using ::testing::HasSubstr;

TEST(MemoryGate, NeverLetsInMoreThanTheBudgetExceptForOneJobAlone) {
  MemoryGate gate(100);
  std::atomic<std::uint64_t> used = 0;
  std::atomic<int> excesses = 0;
  std::vector<std::thread> threads;
  for (const std::uint64_t bytes : {10U, 40U, 40U, 60U, 250U}) {
    threads.emplace_back([&, bytes] {
      for (int round = 0; round < 50; ++round) {
        const MemoryGate::Pass pass(gate, bytes, {});
        excesses += (used += bytes) > std::max<std::uint64_t>(100, bytes) ? 1 : 0;
        std::this_thread::sleep_for(std::chrono::microseconds(100));
        used -= bytes;
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(excesses, 0);

  const MemoryGate::Pass full(gate, 100, {});
  const std::atomic<bool> stop = true;
  EXPECT_THROW(MemoryGate::Pass(gate, 1, Cancel(stop)), Cancelled);
}

TEST(ControlGroups, TheTightestLimitOnTheWayUpHolds) {
  const Scratch root;
  EXPECT_FALSE(control_group_limits(root / "").cpus);
  write_file(root / "proc/self/cgroup", "0::/job/step\n");
  write_file(root / "sys/fs/cgroup/job/cpu.max", "250000 100000\n");
  write_file(root / "sys/fs/cgroup/job/memory.max", "max\n");
  write_file(root / "sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
  write_file(root / "sys/fs/cgroup/job/step/memory.max", "4096\n");
  EXPECT_EQ(control_group_limits(root / "").cpus, 2.5);
  EXPECT_EQ(control_group_limits(root / "").bytes, 4096U);

  write_file(root / "proc/self/cgroup", "4:cpu,cpuacct:/box\n3:memory:/box\n");
  write_file(root / "sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_quota_us", "50000\n");
  write_file(root / "sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_period_us", "100000\n");
  write_file(root / "sys/fs/cgroup/memory/box/memory.limit_in_bytes", "9223372036854771712\n");
  EXPECT_EQ(control_group_limits(root / "").cpus, 0.5);
  EXPECT_FALSE(control_group_limits(root / "").bytes);
}

TEST(Progress, TimeLeftGoesByCostAndNotByCount) {
  EXPECT_EQ(describe_progress({2000, 100, 1500, 25, 2}, 10),
            " 25%  1,500/2,000 jobs  2 failed  150 jobs/s  30 s left");
  EXPECT_EQ(describe_progress({1, 100, 0, 0, 0}, 10), "  0%  0/1 job");
}

TEST(Process, AShellGetsBackEveryQuotedWord) {
  for (const std::string word : {"", "a b", "it's", "$(x) `y` \\ \" *", "two\nlines", "~", "#"}) {
    EXPECT_EQ(run_process(std::vector<std::string>{"sh", "-c", "printf %s. " + shell_quoted(word)})
                  .output,
              word + ".");
  }
}

TEST(Process, GivesTheStatusOrIsKilledAtTheDeadline) {
  const ProcessResult result = run_process(
      std::vector<std::string>{"sh", "-c", "head -c 300000 /dev/zero; echo bad >&2; exit 3"});
  EXPECT_EQ(result.status, 3);
  EXPECT_EQ(result.output.size(), 300'000U);
  EXPECT_EQ(result.errors, "bad\n");
  const std::atomic<bool> stop = false;
  EXPECT_THROW(run_process(std::vector<std::string>{"sleep", "1000"},
                           Cancel(stop, Cancel::Clock::duration())),
               TimedOut);
  EXPECT_THAT(error_of([] { run_process(std::vector<std::string>{"no-such-program"}); }),
              HasSubstr("cannot run"));
}

TEST(JobScripts, SayWhatTheProfileSays) {
  Submission submission;
  submission.profile = parse_cluster_profile(
      "partition: long\naccount: lab 7\ntime: 90m\nmemory: 2GiB\ncpus: 6\nsetup: module load "
      "gcc\noptions: [--qos=x]",
      "p.yaml");
  submission.database = "/study/a.db";
  submission.shard_count = 9;
  submission.shards = {1, 2, 3, 7, 9};
  for (const char* line :
       {"#SBATCH --partition=long\n", "#SBATCH --account=\"lab 7\"\n", "#SBATCH --time=1:30:00\n",
        "#SBATCH --mem=2048M\n", "#SBATCH --cpus-per-task=6\n", "#SBATCH --qos=x\n",
        "#SBATCH --array=1-3,7,9\n", "\nmodule load gcc\nexec "}) {
    EXPECT_THAT(array_script(submission), HasSubstr(line));
  }
  submission.database = "/study/a\nrm x";
  EXPECT_THROW(array_script(submission), InputError);
  EXPECT_THAT(error_of([] { parse_cluster_profile("cpus: 1\npartiton: x", "p.yaml"); }),
              HasSubstr("p.yaml:2: unknown key"));
  EXPECT_EQ(load_cluster_profile("typical").time, "4:00:00");
}

TEST(ClusterProfile, RefusesAnOptionThatClashesHoweverItIsSpelt) {
  const auto read = [](const std::string& option) {
    parse_cluster_profile("options: |-\n  " + option + "\ntime: 1h\nmemory: 1GiB", "p.yaml");
  };
  for (const char* option :
       {"--array=1-4%2", "--array 1-4", "-a1", "-a 1", "--arr=1", "--qos=x  -o log",
        "--comment='a b' --signal=TERM", "-c8", "--ntasks=4", "--no-requeue", "-W",
        "--open-mode=truncate", "-t 5", "--mem-per-cpu=1G", "--mem=1G"}) {
    EXPECT_THAT(error_of([&] { read(option); }), HasSubstr(" clashes with ")) << option;
  }
  for (const char* option :
       {"--qos=long", "--partition=p", "--time-min=5", "--mem-bind=local", "--ntasks=1",
        "--wait-all-nodes=1", "--comment \"no --array here\"", "--nice # not -a",
        "--comment=a\\ -a", "--job-name=mine", "-d afterok:7", "--comment=\\"}) {
    EXPECT_NO_THROW(read(option)) << option;
  }
}

}  // namespace
}  // namespace cnrg::testing
