// Temporary files without names, so that a grader that is killed leaves none behind.
#pragma once

// Opens an empty one under $TMPDIR or /tmp. Gives -1 on failure, with errno set.
int scratch_file(void);
