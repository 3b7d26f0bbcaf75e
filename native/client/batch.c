/* Recognises continuous integration and batch schedulers, whose jobs should leave no process behind for long. */
#include "client.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const SIGNS[] = {
    "CI", "GITHUB_ACTIONS", "GITLAB_CI", "JENKINS_URL", "TF_BUILD", "TEAMCITY_VERSION", "BUILDKITE",
    "CODEBUILD_BUILD_ID", "SLURM_JOB_ID", "PBS_JOBID", "LSB_JOBID", "_CONDOR_JOB_AD", "_CONDOR_SCRATCH_DIR",
    "FLUX_JOB_ID", "OAR_JOB_ID", "COBALT_JOBID", "AWS_BATCH_JOB_ID", NULL};

static bool is_set(const char *name) {
    const char *value = getenv(name);
    return value && *value && strcmp(value, "0") != 0 && strcasecmp(value, "false") != 0;
}

bool is_batch_job(void) {
    for (const char *const *name = SIGNS; *name; name++) {
        if (is_set(*name)) {
            return true;
        }
    }
    /* Grid Engine's name for a job is too common to count alone. */
    return is_set("JOB_ID") && is_set("SGE_ROOT");
}
