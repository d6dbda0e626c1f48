// The archive that every platform's package holds, c3p-package.tar.gz:
//
//     grade.sh             grades one submission
//     bin/, lib/c3p/       this c3p-grade, laid out as an installation
//     tools/               bubblewrap and the RISC-V tools, and every library that any program
//     needs private/             the assignment and the course's secret
//
// With its own C library and loader, it runs on any Linux of this processor, however old.
#pragma once

#include "grader/assignment/assignment.h"
#include "grader/package/bundle.h"

#define PAYLOAD_NAME "c3p-package.tar.gz"

// programs.c: all but private/.
void payload_add_programs(Bundle *bundle, const Assignment *assignment);

// course.c: private/.
void payload_add_course(Bundle *bundle, const Assignment *assignment);

bool assignment_uses_check(const Assignment *assignment, const char *name);
