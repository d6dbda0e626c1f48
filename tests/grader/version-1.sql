-- A database as release 1.0.0 wrote it. Every later release must open it, so it never changes.
PRAGMA application_id = 1664315495;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE migrations (
    version     INTEGER PRIMARY KEY,
    applied_at  INTEGER NOT NULL,
    applied_by  TEXT NOT NULL
);
INSERT INTO migrations VALUES(1,1797729249,'c3p 1.0.0');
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
INSERT INTO revisions VALUES('b202dcb75f38c718dd48e6f906cc33fd242f4094','sample',replace('name: sample\ndeadline: 2026-03-01\nlate: {per_day: 10%}\nsuites:\n  - name: echo\n    points: 10\n    tests: tests/*.txt\n    check: stdout\n    command: ./run.sh {input}\n  - name: more\n    points: 20\n    tests: more/*.txt\n    check: stdout\n    command: ./run.sh {input}\n    visibility: hidden\n','\n',char(10)),30.0,0,1772409599,0,86400,0.10000000000000000555,1.0,NULL);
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
INSERT INTO revision_tests VALUES('b202dcb75f38c718dd48e6f906cc33fd242f4094',0,'echo','one','f9e16b28f4dc44fc22cbc7b2c621ac231d92d799',10.0,0);
INSERT INTO revision_tests VALUES('b202dcb75f38c718dd48e6f906cc33fd242f4094',1,'more','two','47f06426967a5841cf34e60c3c5008b2fd14fb1c',20.0,1);
CREATE TABLE revision_uses (
    assignment   TEXT NOT NULL,
    number       INTEGER NOT NULL,
    revision     TEXT NOT NULL REFERENCES revisions,
    recorded_at  INTEGER NOT NULL,
    PRIMARY KEY (assignment, number, revision)
) WITHOUT ROWID;
INSERT INTO revision_uses VALUES('sample',1,'b202dcb75f38c718dd48e6f906cc33fd242f4094',1797729249);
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
INSERT INTO student_records VALUES('sample','sample-a',1,'f5cb1342a4f7c7f76d6f306b838806aaa3d74cf3','sample-a','Sample A',NULL,NULL,NULL,NULL,'sample-a',1797729249);
INSERT INTO student_records VALUES('sample','sample-b',1,'f32b17800bf073a2b480996c565f70453aa0dfa4','sample-b','Sample B',NULL,NULL,NULL,NULL,'sample-b',1797729249);
INSERT INTO student_records VALUES('sample','sample-c',1,'d927f22c602dbee36f69452bf2eb89d64793d3d2','sample-c','Sample C',NULL,NULL,NULL,NULL,NULL,1797729249);
CREATE TABLE blobs (
    id     TEXT PRIMARY KEY,
    bytes  BLOB NOT NULL
);
INSERT INTO blobs VALUES('ba7be6ae3325e350aa2560634f6d35759a05708e',X'23212f62696e2f73680a63617420222431220a');
INSERT INTO blobs VALUES('a6952c9c9456b147f86de406d8d9a411e9d1d500',X'23212f62696e2f73680a6578697420310a');
INSERT INTO blobs VALUES('b9f356d92a035c3a0013870f620862d05bf142df',X'23212f62696e2f73680a6563686f206f6e650a');
CREATE TABLE submission_files (
    submission  TEXT NOT NULL,
    path        BLOB NOT NULL,
    kind        INTEGER NOT NULL,  -- 0 file, 1 executable, 2 link, 3 folder
    blob        TEXT NOT NULL REFERENCES blobs,
    PRIMARY KEY (submission, path)
) WITHOUT ROWID;
INSERT INTO submission_files VALUES('368f63aacb5e5f4bca901d150806a960ec043448',X'72756e2e7368',1,'b9f356d92a035c3a0013870f620862d05bf142df');
INSERT INTO submission_files VALUES('831800ee6200a671d0806f79d68aad4683e7ca8f',X'72756e2e7368',1,'a6952c9c9456b147f86de406d8d9a411e9d1d500');
INSERT INTO submission_files VALUES('8833b91030d8275617c3dcfa8e793903454942c1',X'72756e2e7368',1,'ba7be6ae3325e350aa2560634f6d35759a05708e');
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
INSERT INTO attempts VALUES('c0f39bce480d410b451ceb451c53df8acabaf1a0','sample','sample-a',1,'8833b91030d8275617c3dcfa8e793903454942c1','class/sample-a',NULL,NULL,1797729249);
INSERT INTO attempts VALUES('ff78eda78521559f0345ffaeae9cce3e7ee65e44','sample','sample-b',1,'831800ee6200a671d0806f79d68aad4683e7ca8f','class/sample-b',NULL,NULL,1797729249);
INSERT INTO attempts VALUES('fba738fce48917e98369c94f24df127a9973b35e','sample','sample-b',2,'368f63aacb5e5f4bca901d150806a960ec043448','class/sample-b',NULL,NULL,1797729250);
CREATE TABLE attempt_times (
    attempt       TEXT NOT NULL REFERENCES attempts,
    number        INTEGER NOT NULL,
    source        TEXT NOT NULL,  -- given, roster, git, files, now; or marked-late, with no time
    submitted_at  INTEGER NOT NULL,
    recorded_at   INTEGER NOT NULL,
    PRIMARY KEY (attempt, number, source, submitted_at)
) WITHOUT ROWID;
INSERT INTO attempt_times VALUES('c0f39bce480d410b451ceb451c53df8acabaf1a0',1,'given',1772323199,1797729249);
INSERT INTO attempt_times VALUES('fba738fce48917e98369c94f24df127a9973b35e',1,'given',1772582399,1797729250);
INSERT INTO attempt_times VALUES('ff78eda78521559f0345ffaeae9cce3e7ee65e44',1,'given',1772323199,1797729249);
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
INSERT INTO outcomes VALUES('8912c691d9da92a60ab7b35f847c707d4e099aaa','8e6bdf53f78d8a01ed40f44a3149920013d09478','build',1,'pass',1.0,1,0.0,0,NULL,1797729249,'','',X'',X'',X'');
INSERT INTO outcomes VALUES('10953984ef650001989b633b09ceb42f7cbf9fb3','013f024d30ce8ed6be119d4867054efb02046906','build',1,'pass',1.0,1,0.0,0,NULL,1797729249,'','',X'',X'',X'');
INSERT INTO outcomes VALUES('e162e4d84662e9211a00476970e3d88959a80c8c','8e6bdf53f78d8a01ed40f44a3149920013d09478','47f06426967a5841cf34e60c3c5008b2fd14fb1c',1,'pass',1.0,1,0.0027820000000000001845,1552384,NULL,1797729249,'','',X'74776f0a',X'',X'');
INSERT INTO outcomes VALUES('4333c8a61a0b1c8708d45655f7df12b02a4b7c61','8e6bdf53f78d8a01ed40f44a3149920013d09478','f9e16b28f4dc44fc22cbc7b2c621ac231d92d799',1,'pass',1.0,1,0.0033330000000000000251,1552384,NULL,1797729249,'','',X'6f6e650a',X'',X'');
INSERT INTO outcomes VALUES('dae022ef1bab7b9f3491706f1cc7e444de6df3de','013f024d30ce8ed6be119d4867054efb02046906','f9e16b28f4dc44fc22cbc7b2c621ac231d92d799',1,'crash',0.0,1,0.0020360000000000000493,1490944,NULL,1797729249,'the command failed with exit status 1',replace('first difference at line 1 (- expected, + printed):\n- one','\n',char(10)),X'',X'',X'');
INSERT INTO outcomes VALUES('57dd7d748ed46c56e09d9b983b139e934d397daf','013f024d30ce8ed6be119d4867054efb02046906','47f06426967a5841cf34e60c3c5008b2fd14fb1c',1,'crash',0.0,1,0.0021730000000000000183,1490944,NULL,1797729249,'the command failed with exit status 1',replace('first difference at line 1 (- expected, + printed):\n- two','\n',char(10)),X'',X'',X'');
INSERT INTO outcomes VALUES('4e0556d69f21ca248d3077d41316f0d84ca24ae9','275b61187540a8c1cccb30a9f5e1e38fa0f31e36','build',1,'pass',1.0,1,0.0,0,NULL,1797729250,'','',X'',X'',X'');
INSERT INTO outcomes VALUES('8090eba04812a06268ea850395402b17e3762916','275b61187540a8c1cccb30a9f5e1e38fa0f31e36','f9e16b28f4dc44fc22cbc7b2c621ac231d92d799',1,'pass',1.0,1,0.00251199999999999991,1490944,NULL,1797729250,'','',X'6f6e650a',X'',X'');
INSERT INTO outcomes VALUES('3dcdb6e54ea2841e58fa3e75c7bbce7b8d91dfd2','275b61187540a8c1cccb30a9f5e1e38fa0f31e36','47f06426967a5841cf34e60c3c5008b2fd14fb1c',1,'wrong',0.0,1,0.0023839999999999998345,1490944,NULL,1797729250,'the command printed the wrong output',replace('first difference at line 1 (- expected, + printed):\n- two\n+ one','\n',char(10)),X'6f6e650a',X'',X'');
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
INSERT INTO gradings VALUES('b0e5459b1f6f2962e567bc67f00d4550307feafe','c0f39bce480d410b451ceb451c53df8acabaf1a0',1,'3fa140db6819ed6adabb97584ec4ed483a600642','b202dcb75f38c718dd48e6f906cc33fd242f4094','8912c691d9da92a60ab7b35f847c707d4e099aaa',1,30.0,1797729249);
INSERT INTO gradings VALUES('48ea6a8d6395a912a83077e2c77f1e2f2d5192d4','ff78eda78521559f0345ffaeae9cce3e7ee65e44',1,'fa5633ef6e6a95e11e7a20e7a8bec8307e74d980','b202dcb75f38c718dd48e6f906cc33fd242f4094','10953984ef650001989b633b09ceb42f7cbf9fb3',1,0.0,1797729249);
INSERT INTO gradings VALUES('03bcb372abc1e34cf51778e57254691e21c81e49','fba738fce48917e98369c94f24df127a9973b35e',1,'ab60777c695f4b76a6c3a8e55ec6f5c40d5e8f92','b202dcb75f38c718dd48e6f906cc33fd242f4094','4e0556d69f21ca248d3077d41316f0d84ca24ae9',1,10.0,1797729250);
CREATE TABLE grading_results (
    grading   TEXT NOT NULL REFERENCES gradings,
    position  INTEGER NOT NULL,
    outcome   TEXT NOT NULL REFERENCES outcomes,
    PRIMARY KEY (grading, position)
) WITHOUT ROWID;
INSERT INTO grading_results VALUES('03bcb372abc1e34cf51778e57254691e21c81e49',0,'8090eba04812a06268ea850395402b17e3762916');
INSERT INTO grading_results VALUES('03bcb372abc1e34cf51778e57254691e21c81e49',1,'3dcdb6e54ea2841e58fa3e75c7bbce7b8d91dfd2');
INSERT INTO grading_results VALUES('48ea6a8d6395a912a83077e2c77f1e2f2d5192d4',0,'dae022ef1bab7b9f3491706f1cc7e444de6df3de');
INSERT INTO grading_results VALUES('48ea6a8d6395a912a83077e2c77f1e2f2d5192d4',1,'57dd7d748ed46c56e09d9b983b139e934d397daf');
INSERT INTO grading_results VALUES('b0e5459b1f6f2962e567bc67f00d4550307feafe',0,'4333c8a61a0b1c8708d45655f7df12b02a4b7c61');
INSERT INTO grading_results VALUES('b0e5459b1f6f2962e567bc67f00d4550307feafe',1,'e162e4d84662e9211a00476970e3d88959a80c8c');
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
INSERT INTO decisions VALUES('21baa750804765cbcf3bb36fcc85d9138fea63d6','sample','sample-b',1,'extend-by',86400.0,'','root',1797729250);
INSERT INTO decisions VALUES('a3e547988bec11ab4249c3573ee8a0c5fbc47831','sample','sample-a',1,'add',-1.0,'Sample','root',1797729250);
CREATE INDEX attempts_by_student ON attempts (assignment, student, number);
CREATE INDEX outcomes_by_key ON outcomes (build_key, test_key, number);
CREATE INDEX gradings_by_attempt ON gradings (attempt, number);
CREATE INDEX decisions_by_student ON decisions (assignment, student, number);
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
COMMIT;
