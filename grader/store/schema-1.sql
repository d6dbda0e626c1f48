-- Version 1 of the grades database. docs/database.md describes it.
--
-- Rows are only ever added. Each is identified by a hash of its content or by a random id, never by
-- a counter, so `c3p-grade merge` can join two databases. Where rows supersede each other,
-- the one with the highest `number` holds, then the latest. Times are seconds since 1970, in UTC.

CREATE TABLE migrations (
    version     INTEGER PRIMARY KEY,
    applied_at  INTEGER NOT NULL,
    applied_by  TEXT NOT NULL
);

CREATE TABLE revisions (
    id           TEXT PRIMARY KEY,
    assignment   TEXT NOT NULL,
    definition   TEXT NOT NULL,
    max_score    REAL NOT NULL,
    counts_best  INTEGER NOT NULL,
    deadline     INTEGER,
    late_grace   INTEGER NOT NULL,
    late_period  INTEGER NOT NULL,
    late_rate    REAL NOT NULL,
    late_limit   REAL NOT NULL,
    late_cutoff  INTEGER
);

CREATE TABLE revision_tests (
    revision    TEXT NOT NULL REFERENCES revisions,
    position    INTEGER NOT NULL,
    suite       TEXT NOT NULL,
    test        TEXT NOT NULL,
    test_key    TEXT NOT NULL,
    max_points  REAL NOT NULL,
    hidden      INTEGER NOT NULL,
    PRIMARY KEY (revision, position)
) WITHOUT ROWID;

CREATE TABLE revision_uses (
    assignment   TEXT NOT NULL,
    number       INTEGER NOT NULL,
    revision     TEXT NOT NULL REFERENCES revisions,
    recorded_at  INTEGER NOT NULL,
    PRIMARY KEY (assignment, number, revision)
) WITHOUT ROWID;

-- Where an assignment was when it was run, for `explain`, and the files that students began with.
CREATE TABLE assignment_sources (
    assignment   TEXT NOT NULL,
    number       INTEGER NOT NULL,
    path         BLOB NOT NULL,
    starter      TEXT NOT NULL,  -- as `submission` in submission_files
    recorded_at  INTEGER NOT NULL,
    PRIMARY KEY (assignment, number, path, starter)
) WITHOUT ROWID;

CREATE TABLE student_records (
    assignment   TEXT NOT NULL,
    student      TEXT NOT NULL,
    number       INTEGER NOT NULL,
    content      TEXT NOT NULL,
    identifier   TEXT,
    name         TEXT,
    email        TEXT,
    login        TEXT,
    platform     TEXT,
    platform_id  TEXT,
    alias        TEXT,
    recorded_at  INTEGER NOT NULL,
    PRIMARY KEY (assignment, student, number, content)
) WITHOUT ROWID;

CREATE TABLE blobs (
    id     TEXT PRIMARY KEY,
    bytes  BLOB NOT NULL
);

CREATE TABLE submission_files (
    submission  TEXT NOT NULL,
    path        BLOB NOT NULL,
    kind        INTEGER NOT NULL,  -- 0 file, 1 executable, 2 link, 3 folder
    blob        TEXT NOT NULL REFERENCES blobs,
    PRIMARY KEY (submission, path)
) WITHOUT ROWID;

CREATE TABLE attempts (
    id               TEXT PRIMARY KEY,
    assignment       TEXT NOT NULL,
    student          TEXT NOT NULL,
    number           INTEGER NOT NULL,
    submission       TEXT NOT NULL,
    origin           TEXT NOT NULL,
    refusal          TEXT,
    refusal_verdict  TEXT,
    recorded_at      INTEGER NOT NULL
);
CREATE INDEX attempts_by_student ON attempts (assignment, student, number);

CREATE TABLE attempt_times (
    attempt       TEXT NOT NULL REFERENCES attempts,
    number        INTEGER NOT NULL,
    source        TEXT NOT NULL,  -- given, roster, git, files, now; or marked-late, with no time
    submitted_at  INTEGER NOT NULL,
    recorded_at   INTEGER NOT NULL,
    PRIMARY KEY (attempt, number, source, submitted_at)
) WITHOUT ROWID;

CREATE TABLE outcomes (
    id              TEXT PRIMARY KEY,
    build_key       TEXT NOT NULL,
    test_key        TEXT NOT NULL,  -- 'build' for the build itself
    number          INTEGER NOT NULL,
    verdict         TEXT NOT NULL,
    fraction        REAL NOT NULL,
    reusable        INTEGER NOT NULL,
    cpu_seconds     REAL NOT NULL,
    memory_bytes    INTEGER NOT NULL,
    instructions    INTEGER,  -- of a pass in a suite that counts them
    recorded_at     INTEGER NOT NULL,
    summary         TEXT NOT NULL,
    detail          TEXT NOT NULL,
    output          BLOB NOT NULL,
    errors          BLOB NOT NULL,
    program_output  BLOB NOT NULL
);
CREATE INDEX outcomes_by_key ON outcomes (build_key, test_key, number);

-- A failed test, shrunk. The one with the shortest program holds.
CREATE TABLE explanations (
    id              TEXT PRIMARY KEY,
    outcome         TEXT NOT NULL REFERENCES outcomes,
    program         TEXT NOT NULL,
    input           TEXT NOT NULL,
    given           TEXT NOT NULL,  -- the stage that was fed, or ''
    verdict         TEXT NOT NULL,
    summary         TEXT NOT NULL,
    detail          TEXT NOT NULL,
    expected        TEXT NOT NULL,
    actual          TEXT NOT NULL,
    original_lines  INTEGER NOT NULL,
    recorded_at     INTEGER NOT NULL
);
CREATE INDEX explanations_by_outcome ON explanations (outcome);

CREATE TABLE gradings (
    id           TEXT PRIMARY KEY,
    attempt      TEXT NOT NULL REFERENCES attempts,
    number       INTEGER NOT NULL,
    content      TEXT NOT NULL,
    revision     TEXT NOT NULL REFERENCES revisions,
    build        TEXT NOT NULL REFERENCES outcomes,
    complete     INTEGER NOT NULL,  -- 0 if any verdict is grader-error
    points       REAL NOT NULL,
    recorded_at  INTEGER NOT NULL
);
CREATE INDEX gradings_by_attempt ON gradings (attempt, number);

CREATE TABLE grading_results (
    grading   TEXT NOT NULL REFERENCES gradings,
    position  INTEGER NOT NULL,
    outcome   TEXT NOT NULL REFERENCES outcomes,
    PRIMARY KEY (grading, position)
) WITHOUT ROWID;

-- What an instructor decided for one student.
CREATE TABLE decisions (
    id           TEXT PRIMARY KEY,
    assignment   TEXT NOT NULL,
    student      TEXT NOT NULL,
    number       INTEGER NOT NULL,
    kind         TEXT NOT NULL,  -- add, set (points); extend-by (seconds), extend-until (a time)
    value        REAL NOT NULL,
    reason       TEXT NOT NULL,
    author       TEXT NOT NULL,
    recorded_at  INTEGER NOT NULL
);
CREATE INDEX decisions_by_student ON decisions (assignment, student, number);

-- The views hold the course policy, so that a query and an export cannot disagree.

CREATE VIEW assignments AS
SELECT revisions.*
FROM (SELECT revision, row_number() OVER (
          PARTITION BY assignment ORDER BY number DESC, recorded_at DESC, revision) AS place
      FROM revision_uses) AS uses
JOIN revisions ON revisions.id = uses.revision
WHERE place = 1;

CREATE VIEW students AS
SELECT assignment, student, identifier, name, email, login, platform, platform_id, alias
FROM (SELECT *, row_number() OVER (
          PARTITION BY assignment, student ORDER BY number DESC, recorded_at DESC, content) AS place
      FROM student_records)
WHERE place = 1;

-- Each attempt with its grading: the last complete one, so that a failed run spoils nothing.
CREATE VIEW attempt_scores AS
WITH facts AS (
    SELECT attempts.*, assignments.id AS current_revision, counts_best,
           late_grace, late_period, late_rate, late_limit, late_cutoff,
           (SELECT id FROM gradings WHERE attempt = attempts.id
            ORDER BY complete DESC, number DESC, recorded_at DESC, id LIMIT 1) AS grading,
           (SELECT submitted_at FROM attempt_times
            WHERE attempt = attempts.id AND source <> 'marked-late'
            ORDER BY number DESC, recorded_at DESC, submitted_at LIMIT 1) AS submitted_at,
           EXISTS (SELECT 1 FROM attempt_times
                   WHERE attempt = attempts.id AND source = 'marked-late') AS marked_late,
           deadline AS course_deadline,
           CAST(coalesce((SELECT iif(kind = 'extend-by', deadline + value, value) FROM decisions
                          WHERE assignment = attempts.assignment AND student = attempts.student
                            AND kind IN ('extend-by', 'extend-until') AND deadline IS NOT NULL
                          ORDER BY number DESC, recorded_at DESC, id LIMIT 1),
                         deadline) AS INTEGER) AS due_at
    FROM attempts JOIN assignments USING (assignment)
), lateness AS (
    SELECT *, CASE WHEN submitted_at > due_at + late_grace THEN submitted_at - due_at
                   WHEN submitted_at IS NULL AND marked_late AND due_at <= course_deadline THEN 1
                   ELSE 0 END AS late_seconds
    FROM facts
), penalties AS (
    SELECT *, iif(late_seconds > late_cutoff, 1.0, min(
                  late_limit, late_rate * ((late_seconds + late_period - 1) / late_period))) AS penalty
    FROM lateness
)
SELECT penalties.id AS attempt, penalties.assignment, student, penalties.number, submission, origin,
       penalties.recorded_at, submitted_at, due_at, late_seconds, penalty, grading,
       penalties.counts_best,
       coalesce(complete, 0) AS complete, revision = current_revision AS is_current,
       points, points * (1 - penalty) AS score, max_score
FROM penalties
LEFT JOIN gradings ON gradings.id = grading
LEFT JOIN revisions ON revisions.id = revision;

-- The best or the last attempt. Last goes by the time handed in, if every attempt has one.
CREATE VIEW counted_attempts AS
SELECT *
FROM (SELECT *, row_number() OVER (
          PARTITION BY assignment, student
          ORDER BY complete DESC, grading IS NULL, iif(counts_best, round(score, 6), 0) DESC,
                   iif(all_timed, submitted_at, 0) DESC, number DESC, recorded_at DESC, attempt
      ) AS place
      FROM (SELECT *, count(*) OVER own AS attempts,
                   count(*) OVER own = count(submitted_at) OVER own AS all_timed,
                   max(number) OVER own > max(iif(complete, number, 0)) OVER own AS is_waiting
            FROM attempt_scores WINDOW own AS (PARTITION BY assignment, student)))
WHERE place = 1;

-- `set` replaces the score and every adjustment before it. `add` adds to whatever stands.
CREATE VIEW adjustments AS
SELECT assignment, student,
       (SELECT value FROM decisions AS later
        WHERE later.assignment = decisions.assignment AND later.student = decisions.student
          AND kind = 'set'
        ORDER BY number DESC, recorded_at DESC, id LIMIT 1) AS set_score,
       total(iif(kind = 'add' AND NOT EXISTS (
           SELECT 1 FROM decisions AS later
           WHERE later.assignment = decisions.assignment AND later.student = decisions.student
             AND later.kind = 'set' AND later.number > decisions.number), value, 0)) AS added
FROM decisions WHERE kind IN ('add', 'set')
GROUP BY assignment, student;

CREATE VIEW grades AS
SELECT students.student, students.assignment,
       iif(attempt IS NOT NULL AND NOT complete AND set_score IS NULL, NULL,
           round(max(0, coalesce(set_score, score, 0) + coalesce(added, 0)), 6)) AS score,
       coalesce(counted.max_score, assignments.max_score) AS max_score,
       CASE WHEN attempt IS NULL THEN 'missing'
            WHEN is_waiting THEN 'unfinished'
            WHEN NOT is_current THEN 'outdated'
            ELSE 'graded' END AS status,
       round(coalesce(points, 0), 6) AS test_points,
       coalesce(penalty, 0) AS late_penalty,
       round(coalesce(set_score - coalesce(score, 0), 0) + coalesce(added, 0), 6) AS adjustment,
       added IS NOT NULL AS is_adjusted,
       counted.number AS attempt_number, coalesce(attempts, 0) AS attempts,
       submitted_at, coalesce(late_seconds, 0) AS late_seconds, attempt, grading
FROM students
JOIN assignments USING (assignment)
LEFT JOIN counted_attempts AS counted USING (assignment, student)
LEFT JOIN adjustments USING (assignment, student);

CREATE VIEW grading_details AS
SELECT gradings.id AS grading, position, suite, test, hidden, verdict,
       fraction * max_points AS points, max_points, outcome, instructions
FROM gradings
JOIN grading_results ON grading_results.grading = gradings.id
JOIN revision_tests USING (revision, position)
JOIN outcomes ON outcomes.id = outcome;

CREATE VIEW results AS
SELECT student, assignment, suite, test, verdict, grading_details.points AS points, max_points
FROM counted_attempts JOIN grading_details USING (grading);
