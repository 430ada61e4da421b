# A shared university cluster. Copy this file, fill in your site's names, and pass its path to
# `cnrg submit --cluster`. A key left empty takes the cluster's default.
partition:        # as `sinfo` lists them
account:          # the project to charge
time: 4h          # of each task; one that needs longer saves, is requeued and goes on
memory: 16GiB     # of each task
cpus: 8           # of each task
shards: 32        # tasks in the array
throttle:         # how many of them may run at once

# Shell lines that run before the program, such as `module load gcc/12`.
setup: []

# More sbatch options, such as `--qos=long` or `--mail-type=FAIL`.
options: []
