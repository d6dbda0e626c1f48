-- The grader's statements. store.c finds each by the name above it.

-- name: begin
BEGIN IMMEDIATE;

-- name: begin-reading
BEGIN;

-- name: commit
COMMIT;

-- name: identity
SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
FROM pragma_application_id, pragma_user_version;

-- name: add-migration
INSERT INTO migrations VALUES (?1, unixepoch(), ?2);

-- name: add-revision
INSERT OR IGNORE INTO revisions
VALUES (?1, ?2, ?3, ?4, ?5, iif(?6, ?7, NULL), ?8, ?9, ?10, ?11, nullif(?12, 0));

-- name: add-revision-test
INSERT OR IGNORE INTO revision_tests VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7);

-- name: use-revision
INSERT INTO revision_uses
SELECT ?1, (SELECT coalesce(max(number), 0) + 1 FROM revision_uses WHERE assignment = ?1), ?2,
       unixepoch()
WHERE NOT EXISTS (SELECT 1 FROM assignments WHERE id = ?2);

-- name: add-source
WITH last AS (SELECT number, path, starter FROM assignment_sources WHERE assignment = ?1
              ORDER BY number DESC, recorded_at DESC, path LIMIT 1)
INSERT INTO assignment_sources
SELECT ?1, coalesce((SELECT number FROM last), 0) + 1, ?2, ?3, unixepoch()
WHERE NOT EXISTS (SELECT 1 FROM last WHERE path = ?2 AND starter = ?3);

-- name: sources
SELECT path FROM assignment_sources WHERE assignment = ?1
ORDER BY number DESC, recorded_at DESC, path;

-- name: starters
SELECT DISTINCT starter FROM assignment_sources WHERE assignment = ?1;

-- name: students
SELECT student, identifier, name, email, login, platform, platform_id, alias
FROM students WHERE assignment = ?1 ORDER BY student COLLATE NOCASE, student;

-- name: add-student
WITH last AS (SELECT number, content FROM student_records WHERE assignment = ?1 AND student = ?2
              ORDER BY number DESC, recorded_at DESC, content LIMIT 1)
INSERT INTO student_records
SELECT ?1, ?2, coalesce((SELECT number FROM last), 0) + 1, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10,
       unixepoch()
WHERE ?3 IS NOT (SELECT content FROM last);

-- name: add-blob
INSERT OR IGNORE INTO blobs VALUES (?1, ?2);

-- name: add-file
INSERT OR IGNORE INTO submission_files VALUES (?1, ?2, ?3, ?4);

-- name: files
SELECT path, kind, bytes FROM submission_files JOIN blobs ON blobs.id = blob
WHERE submission = ?1 ORDER BY path;

-- name: attempts
SELECT id, number, submission, refusal, refusal_verdict FROM attempts
WHERE assignment = ?1 AND student = ?2 ORDER BY number, recorded_at, id DESC;

-- name: add-attempt
INSERT INTO attempts VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, unixepoch());

-- name: add-time
-- ?4 says whether this time may replace one that is known. A guess may not: the same files are no
-- later for having been copied or graded again.
WITH last AS (SELECT submitted_at FROM attempt_times
              WHERE attempt = ?1 AND (source = 'marked-late') = (?2 = 'marked-late')
              ORDER BY number DESC, recorded_at DESC, submitted_at LIMIT 1)
INSERT INTO attempt_times
SELECT ?1, (SELECT coalesce(max(number), 0) + 1 FROM attempt_times WHERE attempt = ?1), ?2, ?3,
       unixepoch()
WHERE NOT EXISTS (SELECT 1 FROM last WHERE NOT ?4 OR submitted_at = ?3);

-- name: outcomes
SELECT test_key, id, verdict, fraction, reusable FROM outcomes
WHERE build_key = ?1 ORDER BY test_key, number, recorded_at, id;

-- name: add-outcome
INSERT INTO outcomes
SELECT ?1, ?2, ?3, coalesce(max(number), 0) + 1, ?4, ?5, ?6, ?7, ?8, nullif(?14, -1), unixepoch(),
       ?9, ?10, ?11, ?12, ?13
FROM outcomes WHERE build_key = ?2 AND test_key = ?3;

-- name: last-grading
SELECT number, content FROM gradings WHERE attempt = ?1
ORDER BY number DESC, recorded_at DESC, id LIMIT 1;

-- name: add-grading
INSERT INTO gradings VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, unixepoch());

-- name: add-grading-result
INSERT INTO grading_results VALUES (?1, ?2, ?3);

-- name: add-decision
INSERT INTO decisions
SELECT ?1, ?2, ?3, coalesce(max(number), 0) + 1, ?4, ?5, ?6, ?7, unixepoch()
FROM decisions WHERE assignment = ?2 AND student = ?3;

-- name: assignments
SELECT assignment, id, max_score, deadline, counts_best FROM assignments ORDER BY assignment;

-- name: revision-tests
SELECT suite, test, hidden, max_points FROM revision_tests WHERE revision = ?1 ORDER BY position;

-- name: grades
SELECT student, score, max_score, status, test_points, late_penalty, adjustment, is_adjusted,
       attempt_number, attempts, submitted_at, late_seconds, grading,
       (SELECT submission FROM attempts WHERE id = attempt)
FROM grades WHERE assignment = ?1 ORDER BY student COLLATE NOCASE, student;

-- name: decisions
SELECT kind, value, reason, author, recorded_at FROM decisions
WHERE assignment = ?1 AND student = ?2 ORDER BY number, recorded_at, id;

-- name: build
SELECT verdict, summary, detail, output FROM gradings JOIN outcomes ON outcomes.id = build
WHERE gradings.id = ?1;

-- name: results
-- A suite that is hidden now stays hidden in a grading made before it was.
SELECT suite, test,
       hidden OR suite IN (SELECT suite FROM revision_tests WHERE revision = ?2 AND hidden),
       grading_details.verdict, points, max_points, summary, iif(test_key = 'build', '', detail),
       cpu_seconds, outcome, outcomes.instructions, test_key
FROM grading_details JOIN outcomes ON outcomes.id = outcome
WHERE grading = ?1 ORDER BY position;

-- name: outputs
SELECT output, errors, program_output FROM outcomes WHERE id = ?1;

-- name: add-explanation
INSERT OR IGNORE INTO explanations VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, unixepoch());

-- name: explanation
SELECT program, input, given, summary, detail, expected, actual, verdict, original_lines
FROM explanations WHERE outcome = ?1 ORDER BY length(program), length(input), id LIMIT 1;

-- name: history
SELECT attempts.number, origin, attempts.recorded_at, gradings.recorded_at, complete, points,
       max_score
FROM attempts
LEFT JOIN gradings ON attempt = attempts.id
LEFT JOIN revisions ON revisions.id = revision
WHERE attempts.assignment = ?1 AND student = ?2
ORDER BY attempts.number, gradings.number;
