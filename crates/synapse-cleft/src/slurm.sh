# Submits the merge, to follow the job array $1 if there is one.
submit_merge() {
    {
        echo '#!/bin/bash'
        printf 'cd %q && exec %q merge part-*.json --output %q\n' "$parts" "$synapse" "$result"
    } | sbatch --job-name=synapse-merge ${options[@]+"${options[@]}"} \
        ${1:+"--dependency=afterok:$1" --kill-on-invalid-dep=yes}
}

mkdir -p "$parts"

if [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    missing=
    for ((shard = 0; shard < shards; shard++)); do
        [[ -e $parts/part-$shard.json ]] || missing+=${missing:+,}$shard
    done
    array=
    [[ -z $missing ]] || array=$(SYNAPSE_MERGE_SUBMITTED=1 sbatch --parsable "--array=$missing" "$0")
    submit_merge "${array%%;*}"
    exit
fi

if [[ -z ${SYNAPSE_MERGE_SUBMITTED:-} && $SLURM_ARRAY_TASK_ID == "${SLURM_ARRAY_TASK_MIN:-}" ]]; then
    submit_merge "$SLURM_ARRAY_JOB_ID" || echo "The merge was not submitted: run this script with bash later." >&2
fi

# A part appears whole or not at all, and a shard that was killed resumes from its checkpoint.
part=$parts/part-$SLURM_ARRAY_TASK_ID.json
[[ -e $part ]] || exec "$synapse" "${task[@]}" - --shard "$SLURM_ARRAY_TASK_ID/$shards" --output "$part" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" <<<"$scenario"
