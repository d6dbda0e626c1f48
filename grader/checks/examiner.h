// The exit statuses of the two helper programs that read a student's stage inside a box:
//
//     interpret check FILE      verifies IR
//     interpret run FILE [COUNT]
//                               runs it; the status is then the program's own, and the number of
//                               instructions run goes to the file COUNT
//     compare STAGE BITS FILE [UNCHECKED]
//                               compares a dump with the one on stdin, or, if it has no types, with
//                               UNCHECKED; BITS are Requirement values
//
// Each explains itself on stderr. Any other status is a fault of the helper.
#pragma once

typedef enum {
    EXAMINED_RIGHT = 0,
    EXAMINED_DIFFERENT = 10,
    EXAMINED_MALFORMED = 11,
} Examined;
