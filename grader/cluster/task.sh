#!/bin/sh
# One task of `c3p-grade run --slurm`. The lines above set `start`, `folder` and `count`, and define
# `grade`, which is the instructor's own command. A task that is run again resumes.
# shellcheck disable=SC2154
shard=$folder/shard-$SLURM_ARRAY_TASK_ID
rm -f "$shard.status"
cd "$start" || exit 2
if [ ! -e "$shard.db" ]; then
    cp "$folder/start.sqlite" "$shard.part" && mv "$shard.part" "$shard.db" || exit 3
fi
grade --shard "$SLURM_ARRAY_TASK_ID/$count" --db "$shard.db" --jobs "${SLURM_CPUS_PER_TASK:-1}"
status=$?
echo "$status" >"$shard.status"
exit "$status"
