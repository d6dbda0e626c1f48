// The subcommands that serve a course before any work is handed in. docs/instructor.md describes
// the folders that they read. None of them opens the database.
#pragma once

#include "grader/command/command.h"

CommandFunction init_command, verify_command, check_command;
