# shellcheck shell=bash
# Starts and stops munged, slurmctld and slurmd, with all of their files in one folder.

DAEMONS=()

# wait_until WHAT COMMAND...
wait_until() {
    local deadline=$((SECONDS + 120))
    until "${@:2}"; do
        ((SECONDS < deadline)) || fail "gave up waiting for $1"
        sleep 0.2
    done
}

all_are_running() {
    local daemon
    for daemon in "${DAEMONS[@]}"; do
        kill -0 "$daemon" 2>/dev/null || return
    done
}

node_is_idle() {
    all_are_running || fail "a daemon stopped:"$'\n'"$(tail -n 20 "${SLURM_CONF%/*}"/*.log)"
    [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]
}

queue_is_empty() {
    [[ -z $(squeue --noheader 2>/dev/null) ]]
}

# start_cluster FOLDER
start_cluster() {
    local folder=$1
    mkdir -p "$folder"/{state,spool}
    (umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
    export SLURM_CONF=$folder/slurm.conf
    sed "s|@FOLDER@|$folder|; s|@USER@|$(id -un)|; s|@HOST@|$(hostname -s)|" \
        "$ROOT/tests/cluster/slurm.conf" >"$SLURM_CONF"
    # --force, since the folder is closed to other users, who need not reach the socket.
    /usr/sbin/munged --foreground --force --key-file "$folder/munge.key" --socket "$folder/munge.socket" \
        --pid-file "$folder/munged.pid" --seed-file "$folder/munged.seed" >"$folder/munged.log" 2>&1 &
    DAEMONS+=($!)
    wait_until munged test -S "$folder/munge.socket"
    /usr/sbin/slurmctld -D >"$folder/slurmctld.log" 2>&1 &
    DAEMONS+=($!)
    /usr/sbin/slurmd -D -N node >"$folder/slurmd.log" 2>&1 &
    DAEMONS+=($!)
    wait_until 'the node' node_is_idle
}

stop_cluster() {
    local i
    if ((${#DAEMONS[@]} == 3)) && all_are_running; then
        scancel --partition grading
        (wait_until 'the last job' queue_is_empty)
    fi
    for ((i = ${#DAEMONS[@]} - 1; i >= 0; i--)); do
        kill "${DAEMONS[i]}" 2>/dev/null
        wait "${DAEMONS[i]}"
    done
}
